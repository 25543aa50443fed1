package fetch

import (
	"bytes"
	"errors"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"strings"

	"github.com/shapebake/shapebake/internal/coding"
)

// maxSymlinks ends a circle of symbolic links.
const maxSymlinks = 16

// readAsset fails with errMissing if Assets has no such file.
func (l *load) readAsset(u *url.URL) (answer, error) {
	name, err := resolveInside(l.options.Assets, path.Clean("/" + u.Path)[1:])
	if err != nil {
		return answer{}, err
	}
	// Opening a named pipe would block.
	info, err := fs.Stat(l.options.Assets, name)
	if err != nil || !info.Mode().IsRegular() {
		return answer{}, missingUnlessDenied(err)
	}
	// The name stands in for an ETag: it changes when a symbolic link is pointed elsewhere.
	now := source{etag: name, modified: settled(info.ModTime()), isAsset: true}
	if old, was := l.cached(u), l.previous.source; old != nil && !was.modified.IsZero() &&
		was.modified.Equal(now.modified) && was.etag == now.etag && int64(len(old.Data)) == info.Size() {
		return l.unchanged(), nil
	}
	if info.Size() > int64(l.options.MaxBytes) {
		return answer{}, coding.ErrTooLarge
	}
	file, err := l.options.Assets.Open(name)
	if err != nil {
		return answer{}, missingUnlessDenied(err)
	}
	defer file.Close()
	data := bytes.NewBuffer(make([]byte, 0, max(0, info.Size())+bytes.MinRead))
	err = coding.ReadAtMost(data, file, l.options.MaxBytes)
	return answer{data: data.Bytes(), source: now}, err
}

// resolveInside replaces the symbolic links in name, and refuses those that leave files. [os.DirFS] would follow them.
func resolveInside(files fs.FS, name string) (string, error) {
	links, ok := files.(fs.ReadLinkFS)
	if !ok {
		return name, nil
	}
	resolved, followed := ".", 0
	for rest := name; rest != ""; {
		var part string
		part, rest, _ = strings.Cut(rest, "/")
		next := path.Join(resolved, part)
		if next == ".." {
			return "", errOutside
		}
		info, err := links.Lstat(next)
		if err != nil {
			return "", missingUnlessDenied(err)
		}
		if info.Mode()&fs.ModeSymlink == 0 {
			resolved = next
			continue
		}
		target, err := links.ReadLink(next)
		if err != nil {
			return "", err
		}
		target = filepath.ToSlash(target)
		if followed++; followed > maxSymlinks || path.IsAbs(target) || filepath.VolumeName(target) != "" {
			return "", errOutside
		}
		rest = target + "/" + rest
	}
	return resolved, nil
}

// missingUnlessDenied counts names that the file system cannot hold as missing, so that the handler is asked.
func missingUnlessDenied(err error) error {
	if errors.Is(err, fs.ErrPermission) {
		return &Error{Cause: "permission to read it is denied", Cure: "make the file readable"}
	}
	return errMissing
}
