package splice

import (
	"regexp"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
)

// The patterns allow for the spaces that a formatter adds. Ids of seven characters are those of earlier releases.
var (
	bakedDeclarations     = regexp.MustCompile(`(?s);?\s*--bake:\s*1([nuv]?)\s*;.*--baked:\s*1`)
	remainsOfDeclarations = regexp.MustCompile(`--baked?\s*:\s*\d|var\(\s*--sb-[a-z]+\s*,\s*revert-layer`)
	bakedIDs              = regexp.MustCompile(`^_([0-9a-z]{4}|[0-9a-z]{7})?( _[0-9a-z]{4}| _[0-9a-z]{7})*( role| aria-hidden)?$`)
)

// Strip removes every earlier bake, also from elements that are no longer marked.
func (x *Edits) Strip() {
	for e := range x.doc.Elements() {
		if !dom.MayHaveBake(x.doc.Source[e.Start:e.End]) {
			continue
		}
		if e.Atom == atom.Style && e.Value("data-baked") == "1" {
			if length := strings.Index(x.doc.Source[e.End:], styleEnd); length >= 0 {
				x.remove(e.Start, e.End+length+len(styleEnd))
			}
			continue
		}
		if (e.Atom == atom.Link || e.Atom == atom.Meta) && e.Value("data-baked") == "1" {
			x.remove(e.Start, e.End)
			continue
		}
		x.stripDeclarations(e)
		if found := bakedIDs.FindStringSubmatch(e.Value("data-baked")); found != nil {
			x.removeAttribute(e, "data-baked")
			x.removeAttribute(e, strings.TrimSpace(found[3]))
		}
	}
}

// Remains lists the elements that hold a bake which [Edits.Strip] did not know, as an edit has damaged it or a newer
// release wrote it. doc has been stripped.
func Remains(doc *dom.Document) (found []*dom.Element) {
	for e := range doc.Elements() {
		if e.Has("data-baked") || remainsOfDeclarations.MatchString(e.Value("style")) {
			found = append(found, e)
		}
	}
	return found
}

func (x *Edits) stripDeclarations(e *dom.Element) {
	span, _ := e.Span("style")
	value := x.doc.Source[span.ValueStart:span.ValueEnd]
	found := bakedDeclarations.FindStringSubmatchIndex(value)
	if found == nil {
		return
	}
	start, end, form := span.ValueStart+found[0], span.ValueStart+found[1], value[found[2]:found[3]]
	before, after := value[:found[0]], strings.Trim(value[found[1]:], "; \t\r\n")
	switch {
	case after != "" || span.Quote == 0:
		// Someone wrote more after the bake, which stays.
		x.remove(start, end)
	case form == "n" && before == "":
		x.removeAttribute(e, "style")
	case form == "v" && before == "":
		x.remove(span.NameEnd, span.End)
	case form == "u" && !strings.ContainsAny(before, " \t\r\n\f>") && !strings.HasPrefix(before, "'") && !strings.HasPrefix(before, `"`):
		x.remove(span.ValueStart-1, span.ValueStart)
		x.remove(start, span.End)
	default:
		x.remove(start, end)
	}
}

func (x *Edits) removeAttribute(e *dom.Element, name string) {
	if span, ok := e.Span(name); ok {
		if x.doc.Source[span.Start-1] == ' ' {
			span.Start--
		}
		x.remove(span.Start, span.End)
	}
}
