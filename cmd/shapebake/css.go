package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

const cssAbout = `Usage:
  shapebake css [flags] PAGE...

Writes one stylesheet with the bakes of some sample pages, given as files of one
site or as URLs. Link it after your own: it shapes every element that is like
one of theirs, also those that a script makes. Run it again when your CSS changes.
If a page is refused or leads to a login, or no element has a bake, it writes
nothing. For a folder of pages, "shapebake build --sheet" also does the linking.`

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

	sheet := first.baker.NewSiteSheet(ctx, slices.Values(pages))
	if ctx.Err() != nil {
		return errInterrupted
	}
	printWarnings(con.err, sheet.Warnings, namingPage(first.URL.Path, first.label, first.others))
	switch {
	case sheet.Refused > 0:
		return fmt.Errorf("nothing is written, as %s could not be baked; follow the cure above, or name only the others", count(sheet.Refused, "page"))
	case sheet.Baked == 0:
		return errNothingToBake
	case *out == "":
		_, err = con.out.Write(sheet.CSS)
		return err
	}
	if err := site.ReplaceFile(*out, bytes.NewReader(sheet.CSS)); err != nil {
		return fmt.Errorf("cannot write %s: %w; it is as it was", *out, site.Cause(err))
	}
	return nil
}

var errNothingToBake = errors.New("nothing is written, as no element of these pages has a bake; mark some, as with --pixel '*', " +
	"or if a script makes them, record them with shapebake serve --record DIR and add --samples DIR")

var (
	loginAddress  = regexp.MustCompile(`(?i)(^|[^a-z])(log[-_]?(in|on)|sign[-_]?in|o?auth|authorize|sso)($|[^a-z])`)
	passwordField = regexp.MustCompile(`(?i)<input[^>]*\stype\s*=\s*["']?password`)
)

// checkRedirect refuses a login page that stands in for the page that was asked for. Other redirects are followed.
func checkRedirect(address string, got middleware.Page) error {
	asked, err := url.Parse(address)
	if err != nil || strings.TrimSuffix(asked.Path, "/") == strings.TrimSuffix(got.URL.Path, "/") {
		return err
	}
	if !loginAddress.MatchString(got.URL.Path) && !passwordField.Match(got.HTML) {
		return nil
	}
	landing := url.URL{Scheme: got.URL.Scheme, Host: got.URL.Host, Path: got.URL.Path}
	return fmt.Errorf("nothing is written, as %s leads to the login page %s; send your session with --header 'Cookie: ...', or name that page itself",
		asked.Redacted(), &landing)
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
			if page, err = subjectAtURL(ctx, via, operand, root, base, config); err == nil {
				err = checkRedirect(operand, page.Page)
			}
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
