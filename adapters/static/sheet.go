package static

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"net/url"
	"regexp"
	"slices"

	"github.com/shapebake/shapebake/middleware"
)

// Sheet describes the site sheet that a [Build] wrote.
type Sheet struct {
	// Name is that of its file, at the top of the output. It is empty if no page needed one.
	Name             string
	Bytes, GzipBytes int
	// Variants counts the different lists of stylesheets among the pages. The sheet has rules for each.
	Variants int
}

// sheetName matches the file of a site sheet, and what another tool has compressed it to.
var sheetName = regexp.MustCompile(`^shapebake-[0-9a-f]{16}\.css(\.gz|\.br|\.zst)?$`)

// linkingBaker bakes a page by linking it to the site sheet.
type linkingBaker struct {
	*middleware.Baker
	sheet   *middleware.SiteSheet
	address *url.URL
}

func (b linkingBaker) Bake(ctx context.Context, page middleware.Page) middleware.Result {
	return b.sheet.Link(ctx, page, b.address)
}

// writeSheet comes before any page is written, so that none links a file which is not there yet.
func (b *build) writeSheet(ctx context.Context) error {
	sheet := b.baker.NewSiteSheet(ctx, b.readPages())
	if ctx.Err() != nil || sheet.Pages == 0 {
		return ctx.Err()
	}
	sum := sha256.Sum256(sheet.CSS)
	name := fmt.Sprintf("shapebake-%x.css", sum[:8])
	// Whoever may read a page may read the sheet.
	like, err := b.source.Root.Lstat(b.pages[0])
	if err != nil {
		return readError(err)
	}
	if err := b.out.write(name, bytes.NewReader(sheet.CSS), like, true); err != nil {
		return err
	}
	packed, err := gzipEncoding.compress(sheet.CSS)
	b.summary.Sheet = Sheet{Name: name, Bytes: len(sheet.CSS), GzipBytes: len(packed), Variants: sheet.Variants}
	b.pageBaker = linkingBaker{b.baker, sheet, b.source.URL(name)}
	return err
}

// readPages yields the pages one at a time, so that a large site need not fit in memory.
func (b *build) readPages() iter.Seq[middleware.Page] {
	return func(yield func(middleware.Page) bool) {
		for _, name := range b.pages {
			html, _, err := b.read(name)
			if err != nil {
				continue // The page's own job reports it.
			}
			if b.minifier != nil {
				html = b.minifier.Page(html)
			}
			if !yield(middleware.Page{HTML: html, URL: b.source.URL(name)}) {
				return
			}
		}
	}
}

// removeOldSheets is for a build that has written every page, after which none links them.
func (b *build) removeOldSheets() {
	for _, name := range b.out.sheets {
		if isCurrent := b.summary.Sheet.Name != "" && slices.Contains(withSiblings(b.summary.Sheet.Name), name); isCurrent {
			continue
		}
		if err := b.out.root.Remove(name); err != nil {
			b.fail(name, b.out.writeError(name, err))
		}
	}
}

func withSiblings(name string) []string {
	names := []string{name}
	for _, e := range encodings {
		names = append(names, name+e.ext)
	}
	return names
}
