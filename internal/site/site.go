// Package site is a folder of pages seen as a web server would see it: files have URLs, and nothing outside the
// folder can be read.
package site

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
)

var (
	errOutside    = errors.New("a symbolic link leads out of the site's folder")
	errNotRegular = errors.New("not a regular file")
)

// Site is an open folder. As an [fs.FS] it is rooted at the URL path "/", so under a base of "/docs/" the file
// a.css has the name "docs/a.css".
type Site struct {
	// Root opens files by their names in the folder.
	Root *os.Root
	// Dir is the folder's absolute path, free of symbolic links.
	Dir  string
	base *url.URL
}

// Open opens the folder dir, which is published at base. See [ParseBase].
func Open(dir, base string) (*Site, error) {
	baseURL, err := ParseBase(base)
	if err != nil {
		return nil, err
	}
	switch info, err := os.Stat(dir); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("the folder %s does not exist", dir)
	case err != nil:
		return nil, err
	case !info.IsDir():
		return nil, fmt.Errorf("%s is a file; name the folder that holds the site", dir)
	}
	resolved, err := Resolve(dir)
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(resolved)
	if err != nil {
		return nil, err
	}
	return &Site{Root: root, Dir: resolved, base: baseURL}, nil
}

// ParseBase reads where a site is published: "", a path such as "/docs/", or a URL such as
// "https://example.org/docs/". The path of the result starts and ends with a slash.
func ParseBase(base string) (*url.URL, error) {
	u, err := url.Parse(base)
	if err != nil || u.Scheme != "" && (u.Host == "" || u.Scheme != "http" && u.Scheme != "https") {
		return nil, fmt.Errorf("the base %q is not an address; write it as /docs/ or https://example.org/docs/", base)
	}
	folder := strings.TrimSuffix(path.Clean("/"+u.Path), "/") + "/"
	return &url.URL{Scheme: u.Scheme, Host: u.Host, Path: folder}, nil
}

// Close releases the folder.
func (s *Site) Close() error { return s.Root.Close() }

// URL returns the address of the file with the given slash-separated name in the folder.
func (s *Site) URL(name string) *url.URL {
	u := *s.base
	u.Path += name
	return &u
}

// Name is the reverse of [Site.URL]. It reports false for a path that is not under the base.
func (s *Site) Name(urlPath string) (string, bool) {
	if urlPath+"/" == s.base.Path || urlPath == s.base.Path {
		return ".", true
	}
	return strings.CutPrefix(urlPath, s.base.Path)
}

// Open implements [fs.FS].
func (s *Site) Open(urlName string) (fs.File, error) {
	name, ok := s.Name(path.Join("/", urlName))
	// A name on disk need not be UTF-8, which ValidPath asks for.
	if !ok || !fs.ValidPath(strings.ToValidUTF8(urlName, "_")) {
		return nil, &fs.PathError{Op: "open", Path: urlName, Err: fs.ErrNotExist}
	}
	info, err := s.Root.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		// os.Root refuses every absolute link, even one that stays inside.
		if name, err = s.Target(name); err == nil {
			info, err = s.Root.Stat(name)
		}
	}
	if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		err = errNotRegular // opening a named pipe would block
	}
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: urlName, Err: Cause(err)}
	}
	file, err := s.Root.Open(name)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// Files returns the same files by their names in the folder, whatever its base.
func (s *Site) Files() fs.FS { return &Site{Root: s.Root, Dir: s.Dir, base: &url.URL{Path: "/"}} }

// Target follows the symbolic links in name, and returns the name in the folder at which they end.
func (s *Site) Target(name string) (string, error) {
	resolved, err := filepath.EvalSymlinks(filepath.Join(s.Dir, name))
	if err != nil {
		return "", err
	}
	target, ok := Within(s.Dir, resolved)
	if !ok {
		return "", errOutside
	}
	return target, nil
}

// IsPage reports whether name is that of an HTML file.
func IsPage(name string) bool {
	ext := path.Ext(name)
	return strings.EqualFold(ext, ".html") || strings.EqualFold(ext, ".htm")
}

// Resolve makes the path of an existing file absolute and free of symbolic links.
func Resolve(file string) (string, error) {
	abs, err := filepath.Abs(file)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(abs)
}

// Within returns the slash-separated name of file in dir, if it is there. Both paths are absolute.
func Within(dir, file string) (string, bool) {
	rel, err := filepath.Rel(dir, file)
	return filepath.ToSlash(rel), err == nil && filepath.IsLocal(rel)
}

// Cause strips the system call and the path from a file error, for messages that name the file themselves.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
