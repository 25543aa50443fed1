package middleware

import (
	"strings"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// obstacle tells why an element must stay plain whatever its painting is, or returns nil.
func (b *batch) obstacle(e *dom.Element, p *painting) *style.Problem {
	switch {
	case e.Shadowed:
		return &style.Problem{Cause: "it is in a shadow root, whose styles are not read", Cure: "mark the shadow host instead"}
	case e.Stray:
		return &strayElement
	case b.awaitsCSS(e, p) && (!p.isEmpty() || len(p.problems) == 0):
		return b.missing
	case b.incomplete && !b.seemsStyled(e, p):
		return &style.Problem{Cause: "it may be styled by a stylesheet that was not read", Cure: "make that stylesheet readable, or name it in Config.IgnoredStylesheets"}
	case p.isEmpty():
		return nil
	case p.isDefault && b.mayGainCSS(e):
		return &style.Problem{Cause: "it has the browser's default look, and a script may be adding its CSS", Cure: "give it a border or background in a stylesheet of the page"}
	case !b.policy.allowsSheet && !b.hasSiteSheet():
		return &style.Problem{Cause: "it needs a <style> element, which the Content-Security-Policy forbids", Cure: "add a nonce to style-src-elem"}
	case b.asRules:
		return nil
	}
	return b.edits.Obstacle(e.Originating())
}

// obstacleToRules tells why a way cannot do without the style attribute, or returns nil.
func obstacleToRules(w way) *style.Problem {
	switch {
	case w.drawing.NeedsAttribute:
		return &style.Problem{
			Cause: "a container query changes how it is drawn, which needs its style attribute, and that is not free",
			Cure:  "move its own inline styles to a class, or allow style attributes, and emit inline",
		}
	case w.isOverridden:
		return &style.Problem{Cause: "its style attribute has an important declaration, which no rule can override", Cure: "remove !important"}
	}
	return nil
}

// mayGainCSS reports whether the page has a script, and the element a class that no stylesheet names.
func (j *job) mayGainCSS(e *dom.Element) bool {
	return !j.resolver.Sheets().KnowClasses(e) && strings.Contains(j.doc.Source, "<script")
}
