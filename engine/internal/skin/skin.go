// Package skin restyles a box before it is painted, so that a site which was not designed for a look gets all of it.
// Each skin is a pure function of a style, in a file of its own. docs/skins.md gives the rules.
package skin

import (
	"slices"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

var skins = [...]func(restyled) restyled{style.Arcade: arcade, style.Bevel: bevel, style.Soft: soft}

// restyled is a style under a skin, with what its bake must have beside a painter's drawing. A skin gets its own copy,
// and replaces a slice that it wants to change.
type restyled struct {
	style.Style
	// ink is the colour of the outline. It is zero if there is none.
	ink ink
	// margin is how far that reaches out of the box, in px.
	margin float64
	// movesOutline is set when the CSS outline, which is mostly a focus ring, has made way for ours.
	movesOutline bool
	restsOn      style.Aspects
	needs        paint.Features
}

// Bake hands a style to a painter as its skin wants it.
func Bake(s *style.Style, options paint.Options, draw func(*style.Style, paint.Options) paint.Result) paint.Result {
	if s.Skin.Name == style.NoSkin {
		return draw(s, options)
	}
	r := skins[s.Skin.Name](restyled{Style: *s})
	result := draw(&r.Style, options)
	if len(result.Declarations) > 0 {
		result.Technique = s.Skin.Name.String() + " skin, " + result.Technique
		result.RestsOn, result.Needs = result.RestsOn|r.restsOn, result.Needs|r.needs
		r.declare(&result)
	}
	return result
}

func (r *restyled) declare(result *paint.Result) {
	add := func(property paint.Property, value string) {
		result.Declarations = append(slices.Clip(result.Declarations), paint.Declaration{Property: property, Value: value})
	}
	if r.movesOutline {
		add("outline-offset", px(r.Outline.Offset).String())
		result.RestsOn |= style.OutlineLine
	}
	switch {
	case r.ink == ink{}:
	case result.RestsOn.Has(style.ShadowColors):
		// The drawing holds the ink's value, and so those of the colours that it comes from.
		add(inkVariable, r.ink.value.String())
		result.RestsOn |= r.ink.from
	default:
		add(inkVariable, r.ink.css)
		result.RestsOn |= r.ink.mirrored(r.Frozen)
	}
}
