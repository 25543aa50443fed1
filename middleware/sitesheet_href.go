package middleware

import (
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

// hrefFor spells the address of a site sheet as the page spells those of its own files. Relative links let a site move to
// another folder, and links from the root let one page answer for many addresses, as 404.html does. It reports false if
// the browser would not fetch the sheet.
func (j *job) hrefFor(address *url.URL) (href string, ok bool) {
	page := j.pageReference("")
	sheet := page.base.ResolveReference(address)
	page.policies, page.attributes.nonce = j.policy.Policies, j.policy.nonce
	if !j.browserAsksFor(sheet, page, false) {
		return "", false
	}
	base := page.base
	if i := slices.IndexFunc(j.doc.Metadata, func(e *dom.Element) bool { return e.Is(atom.Base) && e.Has("href") }); i >= 0 {
		base = j.pageReference(j.doc.Metadata[i].Value("href")).base
	}
	spellings := []string{relativePath(base, sheet), sheet.EscapedPath(), sheet.String()}
	if linksFromRoot(j.doc) {
		spellings = spellings[1:]
	}
	for _, href := range spellings {
		if u, err := base.Parse(href); err == nil && u.String() == sheet.String() {
			return href, true
		}
	}
	return "", false
}

// linksFromRoot goes by the page's first stylesheet on the site, as the sheet is of use only where that one loads. A
// page that links none goes by its first script.
func linksFromRoot(doc *dom.Document) bool {
	var sheets, scripts []string
	for e := range doc.Elements() {
		if e.Is(atom.Link) && e.IsStylesheet() {
			sheets = append(sheets, e.Value("href"))
		} else if e.Is(atom.Script) {
			scripts = append(scripts, e.Value("src"))
		}
	}
	for _, address := range append(sheets, scripts...) {
		if u, err := url.Parse(strings.TrimSpace(address)); err == nil && u.Scheme == "" && u.Host == "" && u.Path != "" {
			return strings.HasPrefix(u.Path, "/")
		}
	}
	return false
}

func relativePath(from, to *url.URL) string {
	folders := strings.Split(from.EscapedPath(), "/")
	folders, names := folders[:len(folders)-1], strings.Split(to.EscapedPath(), "/")
	for len(folders) > 0 && len(names) > 1 && folders[0] == names[0] {
		folders, names = folders[1:], names[1:]
	}
	return strings.Repeat("../", len(folders)) + strings.Join(names, "/")
}
