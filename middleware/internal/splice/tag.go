package splice

import (
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

const (
	opening = "--bake:1"
	closing = "--baked:1"
)

// Declarations is CSS made ready for a style attribute.
type Declarations struct{ inDoubleQuotes, inSingleQuotes string }

var (
	doubleQuoteEscaper = strings.NewReplacer("&", "&amp;", `"`, "&#34;")
	singleQuoteEscaper = strings.NewReplacer("&", "&amp;", "'", "&#39;")
)

// Escape prepares declarations.
func Escape(css string) Declarations {
	if css == "" {
		return Declarations{}
	}
	css = ";" + css + ";" + closing
	return Declarations{doubleQuoteEscaper.Replace(css), singleQuoteEscaper.Replace(css)}
}

// Bytes is the memory that d holds.
func (d Declarations) Bytes() int { return len(d.inDoubleQuotes) + len(d.inSingleQuotes) }

func (d Declarations) within(quote byte) string {
	if quote == '\'' {
		return d.inSingleQuotes
	}
	return d.inDoubleQuotes
}

// Obstacle tells why a bake could not be added to e's start tag and taken out again, or returns nil.
func (x *Edits) Obstacle(e *dom.Element) *style.Problem {
	if e.Has("data-baked") {
		return &style.Problem{Cause: "it has a data-baked attribute that this version did not write", Cure: "remove or rename the attribute"}
	}
	own := e.Value("style")
	if own == "" {
		return nil
	}
	if strings.Contains(own, "--bake:") {
		return &style.Problem{Cause: "its style attribute holds a bake that is damaged or from a newer version", Cure: "bake the page's source, or upgrade shapebake"}
	}
	span, inTag := e.Span("style")
	raw := x.doc.Source[span.ValueStart:span.ValueEnd]
	if !inTag || span.Quote == 0 && strings.Contains(raw, `"`) && strings.Contains(raw, "'") || swallowsMore(own) {
		return &style.Problem{Cause: "its style attribute has an unclosed bracket, string or comment", Cure: "close it"}
	}
	return nil
}

func swallowsMore(declarations string) bool {
	if !strings.ContainsAny(declarations, `([{"'\/`) {
		return false
	}
	nodes := syntax.ParseBlock(declarations + ";" + closing)
	return len(nodes) == 0 || nodes[len(nodes)-1].Offset != len(declarations)+1
}

// Bake adds declarations and the ids of rules to a start tag, which has no [Edits.Obstacle].
func (x *Edits) Bake(e *dom.Element, d Declarations, ids string, role Role) {
	end := e.NameEnd()
	var own *dom.AttrSpan
	for name, span := range e.Spans() {
		if name == "style" && own == nil {
			found := span
			own = &found
		}
		// What follows `name=` would become its value.
		if span.End > span.ValueStart || span.End == span.NameEnd {
			end = span.End
		}
	}
	switch {
	case d == Declarations{}:
	case own == nil:
		x.insert(end, ` style="`+opening+"n", d.inDoubleQuotes, `"`)
	case own.Quote != 0:
		x.insert(own.ValueEnd, ";"+opening, d.within(own.Quote))
	case own.End == own.NameEnd:
		x.insert(own.End, `=";`+opening+"v", d.inDoubleQuotes, `"`)
	default:
		quote := `"`
		if strings.Contains(x.doc.Source[own.ValueStart:own.ValueEnd], quote) {
			quote = "'"
		}
		x.insert(own.ValueStart, quote)
		x.insert(own.ValueEnd, ";"+opening+"u", d.within(quote[0]), quote)
	}
	name, attribute := role.attribute(e)
	if ids == "" && name != "" {
		ids = "_"
	}
	if ids != "" {
		x.insert(end, ` data-baked="`, ids, name, `"`, attribute)
	}
}

// Role is what a baked element is to a screen reader.
type Role uint8

// The roles.
const (
	// Unchanged is for shapes.
	Unchanged Role = iota
	// Icon is a picture if it has a label, and hidden if not.
	Icon
	// UnhiddenIcon is for pages whose CSS reacts to aria-hidden. Being empty, it is not announced without a label.
	UnhiddenIcon
)

func (r Role) attribute(e *dom.Element) (name, attribute string) {
	switch {
	case r == Unchanged, e.Atom != atom.Span && e.Atom != atom.I && e.Atom != atom.Div && e.Atom != atom.B,
		e.Has("role"), e.Has("aria-hidden"), e.Has("tabindex"), e.FirstChild != nil, e.HasWords:
		return "", ""
	case e.Value("aria-label") != "", e.Value("aria-labelledby") != "", e.Value("title") != "":
		return " role", ` role="img"`
	case r == UnhiddenIcon:
		return "", ""
	}
	return " aria-hidden", ` aria-hidden="true"`
}
