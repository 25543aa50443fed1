package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

// subject is a page to explain, with a Baker that can read its stylesheets.
type subject struct {
	middleware.Page
	baker *middleware.Baker
	// source is the site's folder, or nil.
	source *site.Site
	// label is what the user called the page, and others names the files that it links to.
	label  string
	others fileNamer
}

func subjectInFile(ctx context.Context, file, root, base string, config middleware.Config, stdin io.Reader) (subject, error) {
	page, err := locatePage(ctx, file, root, base, stdin)
	if err != nil {
		return subject{}, err
	}
	source, baker, err := openSite(page.root, base, config)
	if err != nil {
		return subject{}, err
	}
	return subject{middleware.Page{HTML: page.html, URL: source.URL(page.name)}, baker, source, page.label, filesUnder(page.root, base)}, nil
}

// subjectAtURL reads stylesheets from root first, if there is one.
func subjectAtURL(ctx context.Context, via http.RoundTripper, address, root, base string, config middleware.Config) (s subject, err error) {
	s.others = asURLPaths
	if root == "" {
		s.baker, err = middleware.New(config)
	} else {
		s.source, s.baker, err = openSite(root, base, config)
	}
	if err != nil {
		return s, err
	}
	if s.Page, err = download(ctx, via, address, s.baker.Limits().BodyBytes); err == nil {
		s.label = s.URL.String()
	}
	return s, err
}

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
