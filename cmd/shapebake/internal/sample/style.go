package sample

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2/css"
)

// inlineBake matches what a bake has added to a style attribute, also once the browser has written that anew.
var inlineBake = regexp.MustCompile(`(?s)(;| )?--bake:.*--baked: ?1;?`)

// declaration is one of a style attribute, with its semicolon.
type declaration struct {
	property, text string
	// isUnwanted is set if it holds an address or words.
	isUnwanted bool
}

func declarationsOf(style string) (declarations []declaration) {
	var d declaration
	for t := range tokensOf(style) {
		if d.property == "" && (t.kind == css.IdentToken || t.kind == css.CustomPropertyNameToken) {
			d.property = strings.ToLower(t.text)
		}
		d.text += t.text
		d.isUnwanted = d.isUnwanted || t.isAddress() || t.kind == css.StringToken || t.kind == css.CommentToken
		if t.kind == css.SemicolonToken && t.depth == 0 {
			declarations, d = append(declarations, d), declaration{}
		}
	}
	return slices.DeleteFunc(append(declarations, d), func(d declaration) bool { return d.property == "" || d.isUnwanted })
}

func (d declaration) isOf(families ...string) bool {
	return slices.ContainsFunc(families, func(family string) bool { return d.property == family || strings.HasPrefix(d.property, family+"-") })
}

func (d declaration) paints() bool {
	return d.isOf("-", "background", "border", "box-shadow", "color", "corner", "font", "outline")
}

// moves is true of what scripts change from frame to frame, and no shape depends on.
func (d declaration) moves() bool {
	return d.isOf("animation", "bottom", "cursor", "inset", "left", "opacity", "pointer-events", "right", "rotate", "scale", "top",
		"transform", "transition", "translate", "visibility", "will-change")
}

// cleanStyle returns what a sample keeps of a style attribute. One that paints keeps its spelling, as a bake is then for
// that very text. Of <html> and <body> no other is kept: dialogs set theirs to stop the page from scrolling.
func cleanStyle(style string, isRoot bool) string {
	declarations := declarationsOf(inlineBake.ReplaceAllString(style, ""))
	paints := slices.ContainsFunc(declarations, declaration.paints)
	var kept strings.Builder
	for _, d := range declarations {
		if paints || !isRoot && !d.moves() {
			kept.WriteString(d.text)
		}
	}
	return strings.TrimSpace(kept.String())
}
