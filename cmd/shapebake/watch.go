package main

import (
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"
)

// watcher tells whether folders have changed, by listing them when asked. Unlike the system's notifications, that
// works on mounted volumes, survives a generator that deletes the folder, and costs nothing while no tab is open.
type watcher struct {
	dirs, files []string
	// ignored is a folder that is not watched, or "".
	ignored string

	mu   sync.Mutex
	last string
	// restUntil keeps many tabs on a large site from using more than a tenth of a core.
	restUntil time.Time
}

// version is a digest of the names, sizes and dates of all files. Unless exact, it may be a moment old.
func (w *watcher) version(exact bool) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if start := time.Now(); exact || start.After(w.restUntil) {
		w.last = w.scan()
		w.restUntil = start.Add(10 * time.Since(start))
	}
	return w.last
}

func (w *watcher) scan() string {
	digest := fnv.New64a()
	note := func(name string, info fs.FileInfo) {
		if info != nil {
			fmt.Fprintln(digest, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	for _, dir := range w.dirs {
		files := os.DirFS(dir)
		// A file that cannot be read counts as missing.
		_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, _ error) error {
			switch {
			case entry == nil:
			case entry.IsDir() && (isHidden(name) || entry.Name() == "node_modules" || w.ignores(filepath.Join(dir, name))):
				return fs.SkipDir
			case !entry.IsDir() && !isHidden(name):
				info, _ := fs.Stat(files, name)
				note(name, info)
			}
			return nil
		})
	}
	for _, name := range w.files {
		info, _ := os.Stat(name)
		note(name, info)
	}
	return strconv.FormatUint(digest.Sum64(), 36)
}

func (w *watcher) ignores(dir string) bool { return w.ignored != "" && isSameFolder(dir, w.ignored) }

func isSameFolder(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
