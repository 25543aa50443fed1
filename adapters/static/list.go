package static

import (
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/site"
)

// list finds the work to do, and makes the folders that it needs in the output.
func (b *build) list(ctx context.Context) []job {
	var jobs []job
	for folders := []string{"."}; len(folders) > 0 && ctx.Err() == nil; folders = folders[1:] {
		folder := folders[0]
		entries, err := b.enter(folder)
		if err != nil {
			b.fail(folder, err)
			continue
		}
		for _, entry := range entries {
			name := path.Join(folder, entry.Name())
			switch {
			case entry.Name() == ".git" || site.IsTemporary(entry.Name()) || sheetName.MatchString(entry.Name()):
			case entry.IsDir():
				if b.out.inPlace || filepath.Join(b.source.Dir, name) != b.out.dir {
					folders = append(folders, name)
				}
			case entry.Type()&fs.ModeSymlink != 0:
				jobs = append(jobs, job{name, b.link})
			case entry.Type().IsRegular() && site.IsPage(name):
				jobs, b.pages = append(jobs, job{name, b.page}), append(b.pages, name)
			case b.out.inPlace:
			case !entry.Type().IsRegular():
				b.warn(name, "this is a device, pipe or socket, and was not copied", "move it out of the site")
			case !isSibling(entry.Name(), entries):
				jobs = append(jobs, job{name, b.copy})
			}
		}
	}
	return jobs
}

// enter lists a folder of the site, sorted by name, and prepares its place in the output.
func (b *build) enter(folder string) ([]fs.DirEntry, error) {
	dir, err := b.source.Root.Open(folder)
	if err != nil {
		return nil, readError(err)
	}
	defer dir.Close()
	info, err := dir.Stat()
	if err != nil {
		return nil, readError(err)
	}
	entries, err := dir.ReadDir(-1)
	if err != nil {
		return nil, readError(err)
	}
	slices.SortFunc(entries, func(x, y fs.DirEntry) int { return strings.Compare(x.Name(), y.Name()) })
	return entries, b.out.prepareFolder(folder, info.Mode().Perm())
}

// isSibling reports whether name is the precompressed form of a page among entries, whose job takes care of it.
func isSibling(name string, entries []fs.DirEntry) bool {
	ext := path.Ext(name)
	page := strings.TrimSuffix(name, ext)
	if !site.IsPage(page) || !slices.ContainsFunc(encodings, func(e encoding) bool { return e.ext == ext }) {
		return false
	}
	i, found := slices.BinarySearchFunc(entries, page, func(e fs.DirEntry, name string) int {
		return strings.Compare(e.Name(), name)
	})
	return found && entries[i].Type().IsRegular()
}
