package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// aspectsOf tells what a declaration can change.
func aspectsOf(d *sheet.Declaration) (aspects style.Aspects) {
	if d.Property == nil {
		if d.Name == property.TransitionProperty {
			return style.Transitions
		}
		return 0
	}
	sides := 0
	for _, l := range d.Property.Reach() {
		if aspects |= cascaded.AspectsOf(l); cascaded.AspectsOf(l).Has(style.BorderColors) {
			sides++
		}
	}
	if aspects.Has(style.Layers|style.Contents) && !d.Important && !syntax.Read(d.Text, mayBeMoreThanAFill) {
		aspects &^= style.Contents
	}
	if sides > 0 && !aspects.Has(style.Geometry) && (sides < 4 || d.Property.IsLogical() || syntax.Read(d.Text, hasSeveralParts)) {
		aspects |= style.SideColors
	}
	return aspects
}

func hasSeveralParts(values []syntax.Value) bool { return len(syntax.Significant(values)) > 1 }

// mayBeMoreThanAFill reports whether a value of a background property may be more than a colour over the whole box.
func mayBeMoreThanAFill(values []syntax.Value) bool {
	return slices.ContainsFunc(values, func(v syntax.Value) bool {
		if v.Kind == syntax.Ident {
			return slices.Contains([]string{"padding-box", "content-box", "border-area", "text", "inherit"}, v.Keyword())
		}
		return v.Kind == syntax.URL || v.FunctionName() != "" && !isColorFunction(v)
	})
}

// hasImage looks into var() too, for its fallback.
func hasImage(values []syntax.Value) bool {
	return slices.ContainsFunc(values, func(v syntax.Value) bool {
		name := v.FunctionName()
		return v.Kind == syntax.URL || name == "url" || strings.HasSuffix(name, "gradient") || hasImage(v.Children)
	})
}

func holdsImage(d *sheet.Declaration) bool { return syntax.Read(d.Text, hasImage) }

// animatedAspects tells what the keyframes that a value may name can change. No mirror follows their colours, so
// whatever repaints a box must watch those as it does its contents.
func (r *resolver) animatedAspects(d *sheet.Declaration) (aspects style.Aspects) {
	if len(r.animating) == 0 {
		return 0
	}
	var animated property.LonghandSet
	values := syntax.ParseValues(d.Text)
	isAny := slices.ContainsFunc(values, isVar)
	for _, s := range r.animating {
		for name, longhands := range s.Keyframes {
			if isAny || slices.ContainsFunc(values, func(v syntax.Value) bool { return v.Text == name }) {
				animated.AddAll(&longhands)
			}
		}
		r.space.Spend(len(s.Keyframes))
	}
	for l := range property.Longhand(property.Count) {
		if animated.Has(l) {
			aspects |= cascaded.AspectsOf(l)
		}
	}
	if aspects.Has(style.LiveColors) {
		aspects = aspects&^style.LiveColors | style.Contents
	}
	return aspects
}
