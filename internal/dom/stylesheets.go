package dom

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/csp"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Stylesheet is a <style> or <link>, as it stands once the page has loaded.
type Stylesheet struct {
	*Element
	// Base is the href of the <base> before it, and Policies are those in force where it stands.
	Base     string
	Policies csp.Policies
	Media    string
	// Off is set for a sheet that applies only if a script or the visitor switches it on.
	Off bool
	// MediaUnknown is set, with Off, when onload gives a media that only the browser knows.
	MediaUnknown bool

	alternate bool
}

// Stylesheets lists the page's stylesheets in order. policiesAt may be nil. A policy's verdict on the address of a
// link is left to the caller.
func (d *Document) Stylesheets(policiesAt func(*Element) csp.Policies) []Stylesheet {
	var sheets []Stylesheet
	var base, preferred string
	hasBase := false
	for _, e := range d.Metadata {
		switch {
		case e.Is(atom.Base):
			if !hasBase {
				base, hasBase = e.Attr("href")
			}
		case e.Is(atom.Meta):
			if strings.EqualFold(e.Value("http-equiv"), "default-style") {
				preferred = cmp.Or(preferred, e.Value("content"))
			}
		case e.IsStylesheet():
			s := Stylesheet{Element: e, Base: base, Media: e.Value("media")}
			if policiesAt != nil {
				s.Policies = policiesAt(e)
			}
			if s.load() {
				sheets = append(sheets, s)
			}
		}
	}
	switchOff(sheets, preferred)
	return sheets
}

// IsStylesheet reports whether e is a <style> or <link> for CSS, whether or not it applies.
func (e *Element) IsStylesheet() bool {
	kind := e.Value("type")
	if e.Atom != atom.Style {
		rel := ascii.Lower(e.Value("rel"))
		// `rel=preload as=style onload="this.rel='stylesheet'"` loads a sheet without blocking.
		links := HasWord(rel, "stylesheet") || HasWord(rel, "preload") && (strings.Contains(e.Value("onload"), "stylesheet") || e.isLatePreload())
		if !links || !e.Is(atom.Link) || strings.TrimSpace(e.Value("href")) == "" {
			return false
		}
		// Unlike that of a <style>, the type of a <link> is a MIME type, which may have parameters.
		kind, _, _ = strings.Cut(kind, ";")
		kind = strings.TrimSpace(kind)
	}
	return kind == "" || strings.EqualFold(kind, "text/css")
}

// isLatePreload recognises how React announces a suspended part's stylesheet, which a script then links.
func (e *Element) isLatePreload() bool {
	return e.Value("as") == "style" && !e.Holder.Is(atom.Head) && e.doc.isSuspended()
}

// load does what the browser does with the element. It reports false if that gives no sheet.
func (s *Stylesheet) load() bool {
	onload := s.Value("onload")
	if onload != "" && !s.Policies.AllowHandler(onload) {
		onload = ""
	}
	if s.Atom == atom.Link {
		rel := ascii.Lower(s.Value("rel"))
		if onload == "" && !HasWord(rel, "stylesheet") && !s.isLatePreload() {
			return false
		}
		s.alternate, s.Off = HasWord(rel, "alternate"), s.Has("disabled")
	} else if !s.Policies.AllowStyle(s.Value("nonce"), s.Text) {
		return false
	}
	if s.Has("data-precedence") && s.Media == "not all" {
		s.Media = "" // React holds back a suspended part's <style> until it shows that part.
	}
	if !s.Off && onload != "" {
		s.runOnload(onload)
	}
	return true
}

const (
	scriptValue = `\s*(?:["'` + "`" + `]([^"'` + "`" + `]*)["'` + "`" + `]\s*(?:$|[;,)}])|` +
		`(?:this\.)?(?:dataset\.(\w+)|getAttribute\(["']data-([\w-]+)["']\))|(\S))`
	ownProperty = `(?:^|[^\w.-]|this\.)`
)

var (
	// The groups are a string, a data attribute in two spellings, and the start of any other expression.
	setsMedia = regexp.MustCompile(`(?:` + ownProperty + `media\s*=|setAttribute\(["']media["']\s*,)` + scriptValue +
		`|removeAttribute\(["']media["']\)`)
	setsDisabled = regexp.MustCompile(ownProperty + `disabled\s*=\s*(?:true|!0)`)
	upperCase    = regexp.MustCompile(`[A-Z]`)
)

// runOnload does what the usual handlers do, such as that of `media=print onload="this.media='all'"`.
func (s *Stylesheet) runOnload(script string) {
	s.Off = setsDisabled.MatchString(script)
	for _, found := range setsMedia.FindAllStringSubmatch(script, -1) {
		switch data := cmp.Or(upperCase.ReplaceAllString(found[2], "-$0"), found[3]); {
		case found[4] == "=": // a comparison
		case found[4] != "":
			s.MediaUnknown = true
		case data != "":
			s.Media = s.Value("data-" + ascii.Lower(data))
		default:
			s.Media = found[1]
		}
	}
}

// switchOff leaves on the sheets that have a medium, and no title or the preferred one (CSSOM, 6.2).
func switchOff(sheets []Stylesheet, preferred string) {
	for _, s := range sheets {
		if !s.alternate && !s.Off {
			preferred = cmp.Or(preferred, s.Value("title"))
		}
	}
	for i := range sheets {
		s := &sheets[i]
		title, media := s.Value("title"), ascii.Lower(strings.TrimSpace(s.Media))
		// Theme switchers turn a sheet off with one of these two.
		if s.MediaUnknown || media == "none" || media == "not all" {
			s.Off, s.Media = true, ""
		}
		s.Off = s.Off || title == "" && s.alternate || title != "" && title != preferred
	}
}
