// Package sitetest makes and reads folders for tests.
package sitetest

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	// Card is a marked element that takes its look from [CardCSS].
	Card = `<div id="card" class="card" data-pixel>x</div>`
	// CardCSS styles [Card].
	CardCSS = ".card{background:rgb(1,2,3);border:4px solid red;border-radius:12px}"
	// InlineCard needs no stylesheet.
	InlineCard = `<div id="card" data-pixel style="background:red;border-radius:12px">x</div>`

	linkPrefix = "-> "
)

// Files maps slash-separated names to contents. A content of "-> target" is a symbolic link.
type Files map[string]string

// Page is a page with a [Card] and a link to a stylesheet, both on its second line.
func Page(href string) string {
	return "<!doctype html>\n" + `<link rel="stylesheet" href="` + href + `">` + Card
}

// IsBaked reports whether a page has a baked element.
func IsBaked(page string) bool { return strings.Contains(page, ` data-baked="_`) }

// New writes files to a new folder, which is removed when the test ends.
func New(t testing.TB, files Files) string {
	t.Helper()
	dir := t.TempDir()
	Write(t, dir, files)
	return dir
}

// Write adds files to dir.
func Write(t testing.TB, dir string, files Files) {
	t.Helper()
	for name, content := range files {
		file := filepath.Join(dir, name)
		Must(t, os.MkdirAll(filepath.Dir(file), 0o755))
		if target, ok := strings.CutPrefix(content, linkPrefix); ok {
			Must(t, os.Symlink(target, file))
		} else {
			Must(t, os.WriteFile(file, []byte(content), 0o644))
		}
	}
}

// Read returns all files under dir.
func Read(t testing.TB, dir string) Files {
	t.Helper()
	files, root := Files{}, os.DirFS(dir)
	Must(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.Type().IsRegular():
			var content []byte
			content, err = fs.ReadFile(root, name)
			files[name] = string(content)
		case entry.Type()&fs.ModeSymlink != 0:
			var target string
			target, err = fs.ReadLink(root, name)
			files[name] = linkPrefix + filepath.ToSlash(target)
		}
		return err
	}))
	return files
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
