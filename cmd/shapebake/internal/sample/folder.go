package sample

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/shapebake/shapebake/internal/site"
)

// A recording stops at these bounds. An app gets there only if it makes up a class or a style for each item of its data.
const (
	maxKinds       = 15_000
	maxFiles       = 200
	maxFileBytes   = 6 << 20
	maxFolderBytes = 32 << 20
)

// ErrFull is the cause of a page not being recorded because the samples would grow past their bounds.
var ErrFull = errors.New("the samples are full")

// Folder is where samples are kept. It is safe for concurrent use.
type Folder struct {
	dir string
	mu  sync.Mutex
}

// Change is what a page has added to a file. It is zero if the page had nothing new.
type Change struct {
	File            string
	Elements, Rules int
}

// OpenFolder makes dir if there is none.
func OpenFolder(dir string) (*Folder, error) {
	f := &Folder{dir: dir}
	root, err := f.open()
	if err != nil {
		return nil, err
	}
	return f, root.Close()
}

// open is called for each page, so that deleting the folder starts a recording afresh.
func (f *Folder) open() (*os.Root, error) {
	if err := os.MkdirAll(f.dir, 0o777); err != nil { //nolint:gosec // The samples are for the project's repository.
		return nil, fmt.Errorf("cannot make the folder %s: %w", f.dir, site.Cause(err))
	}
	return os.OpenRoot(f.dir)
}

// Add merges a clean page into the samples.
func (f *Folder) Add(page *Page) (Change, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	root, err := f.open()
	if err != nil {
		return Change{}, err
	}
	defer root.Close()
	merged := newFile(page)
	path := filepath.Join(f.dir, merged.name())
	old, err := root.ReadFile(merged.name())
	if err == nil {
		err = merged.read(old)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Change{}, fmt.Errorf("cannot add to %s: %w", path, site.Cause(err))
	}
	kinds, rules := merged.kinds.count(), len(merged.before)+len(merged.after)
	merged.add(page)
	if merged.kinds.count() > maxKinds {
		return Change{}, full("%s would have over %d distinct elements", path, maxKinds)
	}
	content := merged.print()
	if bytes.Equal(content, old) {
		return Change{}, nil
	}
	if err := checkRoom(root, merged.name(), content); err != nil {
		return Change{}, err
	}
	if err := replace(root, merged.name(), content); err != nil {
		return Change{}, fmt.Errorf("cannot write %s: %w", path, site.Cause(err))
	}
	return Change{path, merged.kinds.count() - kinds, len(merged.before) + len(merged.after) - rules}, nil
}

func full(format string, args ...any) error {
	return fmt.Errorf("%w: %s; empty the folder, and record only the screens that have plain boxes", ErrFull, fmt.Sprintf(format, args...))
}

func checkRoom(root *os.Root, name string, content []byte) error {
	if len(content) > maxFileBytes || bytes.Count(content, []byte("\n")) > maxPageElements {
		return full("%s would be over %d MiB or %d lines", name, maxFileBytes>>20, maxPageElements)
	}
	others, _ := fs.Glob(root.FS(), "sample-*.html") // The pattern is valid.
	files, size := 1, int64(len(content))
	for _, other := range others {
		if info, err := root.Lstat(other); err == nil && other != name {
			files, size = files+1, size+info.Size()
		}
	}
	if files > maxFiles || size > maxFolderBytes {
		return full("they would be over %d files or %d MiB", maxFiles, maxFolderBytes>>20)
	}
	return nil
}

// replace never leaves half a file for a bake to read.
func replace(root *os.Root, name string, content []byte) error {
	temporary := "." + rand.Text() + ".tmp"
	err := root.WriteFile(temporary, content, 0o666)
	if err == nil {
		err = root.Rename(temporary, name)
	}
	if err != nil {
		_ = root.Remove(temporary) // It may not have been made.
	}
	return err
}
