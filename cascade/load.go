package cascade

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/sealed"
)

// maxLoads bounds the files of one page, as sheets that each import the next twice would take for ever.
const maxLoads = 256

// Load compiles the stylesheets of a document, in order: each <style>, each <link>, and what they import. site holds
// the site's files, and path is the document's place in it, such as "blog/index.html". site may be nil if the
// document links to nothing. No other host is contacted.
//
// As in a browser, a sheet that cannot be read is skipped and a broken one is read as far as it goes. So the links can
// be used even with an error, which names each such sheet.
func (c *Cascade) Load(doc Document, site fs.FS, path string) ([]*Link, error) {
	page := sealed.Open(doc).Document
	if page == nil {
		return nil, errNoDocument
	}
	l := loader{Cascade: c, site: site}
	address := &url.URL{Path: "/" + strings.TrimPrefix(path, "/")}
	var links []*Link
	for _, e := range page.Stylesheets(nil) {
		base, err := address.Parse(e.Base)
		if err != nil {
			base = address
		}
		var link *Link
		switch {
		case e.Off:
		case e.Atom == atom.Style:
			link = l.compile(e.Text, path, base, nil)
			link.FirstLine = page.Line(e.End)
		default:
			link = l.link(e.Value("href"), base, nil)
		}
		if link != nil {
			link.Media, link.Owner = e.Media, sealed.Seal[Element](e.Element)
			links = append(links, link)
		}
	}
	return links, errors.Join(l.errs...)
}

type loader struct {
	*Cascade
	site  fs.FS
	loads int
	errs  []error
}

// link returns nil for a sheet that cannot be read, or is among its own importers.
func (l *loader) link(href string, base *url.URL, importers []string) *Link {
	u, err := base.Parse(strings.TrimSpace(href))
	var data []byte
	switch l.loads++; {
	case err != nil:
	case u.Scheme != "" || u.Host != "":
		err = errors.New("it is not a file of the site")
	case l.site == nil:
		err = errors.New("site is nil")
	case slices.Contains(importers, u.Path):
		return nil
	case l.loads > maxLoads:
		err = fmt.Errorf("the page has more than %d stylesheets", maxLoads)
	default:
		data, err = fs.ReadFile(l.site, strings.TrimPrefix(u.Path, "/"))
	}
	if err != nil {
		l.errs = append(l.errs, fmt.Errorf("cascade: stylesheet %.80q: %w", href, err))
		return nil
	}
	css, _ := syntax.Decode(string(data), "", "")
	return l.compile(css, strings.TrimPrefix(u.Path, "/"), u, append(slices.Clip(importers), u.Path))
}

func (l *loader) compile(css, file string, base *url.URL, importers []string) *Link {
	link := &Link{Sheet: l.Compile(css), File: file}
	if err := link.Sheet.Err(); err != nil {
		l.errs = append(l.errs, fmt.Errorf("%w (in a stylesheet of %q)", err, file))
	}
	for _, rule := range link.Sheet.imports {
		link.Imports = append(link.Imports, l.link(rule.URL, base, importers))
	}
	return link
}
