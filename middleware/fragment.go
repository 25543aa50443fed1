package middleware

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

func hasStylesheet(doc *dom.Document) bool {
	return slices.ContainsFunc(doc.Metadata, (*dom.Element).IsStylesheet) || strings.Contains(doc.Source, "</style>")
}

// recognizeFragment notes what follows if the response is to be swapped into another page.
func (j *job) recognizeFragment() {
	doc, client := j.doc, clientOf(j.page)
	// Rails wraps a Turbo frame in an <html> with an empty head.
	doc.Fragment = doc.Fragment || !hasStylesheet(doc) && (client.Htmx || strings.Contains(doc.Source, "<turbo-frame"))
	if !doc.Fragment || len(j.fragmentStylesheets) == 0 && !client.Htmx {
		return
	}
	// Its outermost elements will have ancestors and siblings.
	doc.Root.Unseen |= dom.Ancestors
	for e := range doc.Elements() {
		isAroundRows := e.End == 0 && (e.Is(atom.Table) || e.Is(atom.Tbody) || e.Is(atom.Tr)) && e.Parent.Unseen&dom.AnyChildren != 0
		if e.Depth == 1 || isAroundRows || e.Tag == "turbo-stream" {
			e.MayHold(dom.AnyChildren)
		}
	}
}

// missingCSS tells why the browser is likely to have stylesheets that the page does not name, or returns nil.
func (j *job) missingCSS() *style.Problem {
	switch {
	case j.doc.Fragment && len(j.fragmentStylesheets) == 0 && (clientOf(j.page).Htmx || !hasStylesheet(j.doc)):
		addresses := []string{"/app.css"}
		if seen := j.pageLinks.Load(); seen != nil {
			addresses = *seen
		}
		return &style.Problem{
			Cause: "it is in a fragment, whose stylesheets are not known",
			Cure:  "name those of the page in Config.FragmentStylesheets, such as " + strings.Join(addresses, " and "),
		}
	case !j.doc.Fragment && !hasStylesheet(j.doc) && strings.Contains(j.doc.Source, "<script"):
		return &style.Problem{
			Cause: "its page names no stylesheet, so a script may be adding the CSS",
			Cure:  "link the stylesheet in the page; Config.FragmentStylesheets does so for fragments",
		}
	}
	return nil
}

// awaitsCSS reports whether e's look may depend on the stylesheets that [job.missingCSS] tells of.
func (j *job) awaitsCSS(e *dom.Element, p *painting) bool {
	if j.missing == nil || style.LookOf(e.Attr) == style.Icon { // A plain icon is no icon.
		return false
	}
	inline := ascii.Lower(e.Value("style"))
	stylesItself := strings.Contains(inline, "radius") && strings.Contains(inline, "background") && !clientOf(j.page).Htmx
	return !stylesItself && !j.seemsStyled(e, p)
}

// seemsStyled reports whether the readable CSS seems to be all that styles e: something of the author's applies to it,
// and each of its classes is known. It decides what is safe to bake when a stylesheet is missing.
func (j *job) seemsStyled(e *dom.Element, p *painting) bool {
	return (p.isStyled || e.Has("style") || p.isIcon) && j.resolver.Sheets().KnowClasses(e)
}

var strayElement = style.Problem{
	Cause: "a script will move it to a place that the page does not tell", Cure: "send it in place, or mark an element around that place",
}

// headBytes is how much of a page is searched for the links that a warning suggests.
const headBytes = 16 << 10

// learnLinks remembers the stylesheets of the first page that links any, marked or not.
func (b *Baker) learnLinks(page Page) {
	if len(b.fragmentStylesheets) > 0 || b.pageLinks.Load() != nil {
		return
	}
	start := view(page.HTML[:min(len(page.HTML), headBytes)])
	if !strings.Contains(start, "stylesheet") {
		return
	}
	start = start[:strings.LastIndexByte(start, '>')+1]
	doc, err := dom.Parse(start, nil)
	if err != nil {
		return
	}
	defer doc.Release()
	var addresses []string
	for _, e := range doc.Metadata {
		if u, err := resolve(siteRoot.ResolveReference(addressOf(page)), e.Value("href")); err == nil && e.Is(atom.Link) && e.IsStylesheet() && u.Opaque == "" {
			if u.Host == addressOf(page).Host {
				u.Scheme, u.Host = "", ""
			}
			addresses = append(addresses, cmp.Or(u.Redacted(), "/"))
		}
	}
	if addresses != nil {
		b.pageLinks.Store(&addresses)
	}
}
