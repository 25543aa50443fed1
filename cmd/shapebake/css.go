package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

const cssAbout = `Usage:
  shapebake css [flags] PAGE...

Writes one stylesheet with the bakes of some sample pages, given as files of one
site or as URLs. Link it after your own: it shapes every element that is like
one of theirs, also those that a script makes. Run it again when your CSS changes.`

const cssExamples = `  shapebake css -o public/shapes.css public/index.html public/admin.html
  shapebake css --pixel '.btn, .card' http://localhost:3000/ > shapes.css`

func runCSS(ctx context.Context, args []string, con console) error {
	line := newBakingCommandLine(cssAbout, cssExamples)
	out := line.String("o", "", "write to `FILE` (default: standard output)")
	root := line.String("root", "", "the site's folder `DIR` (default: the nearest that holds the pages' stylesheets)")
	base, header := addBaseFlag(line), addHeaderFlag(line)
	operands, err := line.parse(args, con.out)
	if err != nil {
		return err
	}
	if len(operands) == 0 {
		return usagef("name at least one page")
	}
	if !line.typed("o") {
		*out = "" // A config file's "out" is the folder that build writes.
	}
	via, err := header.transportFor(operands...)
	if err != nil {
		return err
	}
	config, err := line.config()
	if err != nil {
		return err
	}
	first, pages, err := samplePages(ctx, via, operands, *root, *base, config, con)
	if first.source != nil {
		defer first.source.Close()
	}
	if ctx.Err() != nil {
		return errInterrupted
	} else if err != nil {
		return err
	}

	css, warnings := first.baker.Stylesheet(ctx, pages...)
	if ctx.Err() != nil {
		return errInterrupted
	}
	printWarnings(con.err, warnings, namingPage(first.URL.Path, first.label, first.others))
	if *out == "" {
		_, err = con.out.Write(css)
		return err
	}
	if err := site.ReplaceFile(*out, bytes.NewReader(css)); err != nil {
		return fmt.Errorf("cannot write %s: %w", *out, site.Cause(err))
	}
	return nil
}

// samplePages reads pages that one Baker can bake, that of the first.
func samplePages(ctx context.Context, via http.RoundTripper, operands []string, root, base string, config middleware.Config, con console) (first subject, pages []middleware.Page, err error) {
	if root == "" {
		root = commonRoot(ctx, operands, base)
	}
	// A file's subject has a folder to read from, which a URL's can do without.
	slices.SortStableFunc(operands, func(a, b string) int { return countIf(isURL(a)) - countIf(isURL(b)) })
	for i, operand := range operands {
		var page subject
		if isURL(operand) {
			page, err = subjectAtURL(ctx, via, operand, root, base, config)
		} else {
			page, err = subjectInFile(ctx, operand, root, base, config, con.in)
		}
		if i == 0 {
			first = page
		} else if page.source != nil {
			page.source.Close()
		}
		if err != nil {
			return first, nil, err
		}
		pages = append(pages, page.Page)
	}
	return first, pages, nil
}

// commonRoot returns the nearest folder that holds the site of each file, or "" if there is no file.
func commonRoot(ctx context.Context, operands []string, base string) (root string) {
	for _, operand := range operands {
		if isURL(operand) || operand == "-" {
			continue
		}
		page, err := locatePage(ctx, operand, "", base, nil)
		if err != nil {
			continue // Reading it will tell.
		}
		own, _ := filepath.Abs(page.root)
		for root = cmp.Or(root, own); root != filepath.Dir(root); root = filepath.Dir(root) {
			if _, inside := site.Within(root, own); inside {
				break
			}
		}
	}
	return root
}

func countIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
