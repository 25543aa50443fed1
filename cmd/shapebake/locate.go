package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/shapebake/shapebake/internal/site"
)

// locatedPage is a page and its place in a site.
type locatedPage struct {
	html []byte
	// root is the site's folder, name the page's path in it, and label what the user called the page.
	root, name, label string
}

func locatePage(ctx context.Context, file, root, base string, stdin io.Reader) (locatedPage, error) {
	if file == "-" {
		html, err := readInput(ctx, stdin)
		return locatedPage{html, cmp.Or(root, "."), stdinName, stdinName}, err
	}
	if info, err := os.Stat(file); err == nil && info.IsDir() {
		return locatedPage{}, fmt.Errorf("%s is a folder; name one of its pages, such as %s", file, filepath.Join(file, "index.html"))
	}
	html, err := os.ReadFile(file)
	if err != nil {
		return locatedPage{}, fmt.Errorf("cannot read %s: %w", file, site.Cause(err))
	}
	folder, err := site.Resolve(filepath.Dir(file))
	if err != nil {
		return locatedPage{}, err
	}
	resolved := filepath.Join(folder, filepath.Base(file))
	if root == "" {
		root = guessRoot(ctx, resolved, html, base)
		if !filepath.IsAbs(file) {
			root = relativeToWorkingDir(root)
		}
	}
	resolvedRoot, err := site.Resolve(root)
	if err != nil {
		return locatedPage{}, fmt.Errorf("cannot open --root %s: %w", root, site.Cause(err))
	}
	name, ok := site.Within(resolvedRoot, resolved)
	if !ok {
		return locatedPage{}, fmt.Errorf("%s is not inside --root %s; name the folder that holds the whole site", file, root)
	}
	return locatedPage{html, root, name, file}, nil
}

func relativeToWorkingDir(dir string) string {
	if here, err := site.Resolve("."); err == nil {
		if rel, err := filepath.Rel(here, dir); err == nil {
			return rel
		}
	}
	return dir
}
