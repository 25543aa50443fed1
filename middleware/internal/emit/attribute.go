package emit

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
)

// A script can change a style through element.style, which no class tells of. Guards look for words in the attribute
// itself, as in [style*=overflow]. So the server, too, searches that text: it must know what the browser will find.

// Watches reports whether a style attribute, the element's own or an ancestor's, makes a difference to the bake.
func (b *Bake) Watches(text string, isOwn bool) bool {
	holds := func(word string) bool { return strings.Contains(text, word) }
	return slices.ContainsFunc(b.shapes, func(s *shape) bool {
		return s.Grounds != nil && (isOwn && (s.Grounds.OwnProperties || slices.ContainsFunc(s.words, holds)) || slices.ContainsFunc(s.Grounds.Inputs, holds))
	})
}

func styleWith(word string) cascaded.Selector {
	return cascaded.AttributeValue("style", cascaded.Contains, word)
}

// watchStyleAttributes notices what a script sets. Setting a property that the inline bake has replaces the bake's
// declaration, and setting any makes the browser write the author's own declarations anew.
func (s *shape) watchStyleAttributes(styles []string, inline []paint.Property) {
	text, isPinned := styles[0], s.Grounds.OwnProperties
	kept := slices.DeleteFunc(slices.Clone(inline), func(p paint.Property) bool { return !slices.Contains(s.Drawing.Properties, p) })
	if s.pseudo == "" {
		s.words = cascaded.WordsFor(s.Grounds.Aspects)
	}
	for _, word := range s.words {
		switch at := slices.IndexFunc(inline, func(p paint.Property) bool { return strings.Contains(string(p)+":", word) }); {
		case at >= 0:
			kept = addMissing(kept, inline[at])
		case strings.Contains(text, word):
			isPinned = true
		default:
			s.lacks = append(s.lacks, own(styleWith(word)))
		}
	}
	for _, p := range kept {
		// A browser without corner-shape drops that declaration when it writes the attribute anew.
		if p != paint.CornerShape {
			s.has = append(s.has, own(styleWith(variableFor(p))))
		}
	}
	for _, name := range s.Grounds.Inputs {
		s.watchInput(name+":", styles)
	}
	switch {
	case !isPinned || text == "":
	case s.selection != nil:
		s.has = append(s.has, own(cascaded.AttributeValue("style", cascaded.Equals, text)))
	default:
		s.has = append(s.has, own(cascaded.AttributeValue("style", cascaded.StartsWith, text)))
	}
}

// setsColor does not take border-color for color.
var setsColor = cascaded.Selector{IsSimple: true, CSS: printSelector(is(listOf([]cascaded.Selector{
	cascaded.AttributeValue("style", cascaded.StartsWith, "color:"), styleWith(" color:"),
})))}

// watchInput notices when a style attribute gains or changes an inherited value.
func (s *shape) watchInput(word string, styles []string) {
	sets := styleWith(word)
	if word == "color:" {
		sets, word = setsColor, " color:"
	}
	holds := func(text string) bool { return strings.Contains(" "+text, word) }
	if !holds(styles[0]) {
		s.lacks = append(s.lacks, own(sets))
	}
	above := slices.DeleteFunc(slices.Clone(styles[1:]), func(text string) bool { return !holds(text) })
	seen := map[string]int{}
	for _, text := range above {
		seen[text]++
		s.has = append(s.has, cascaded.Test{Selector: cascaded.AttributeValue("style", cascaded.StartsWith, text), Ancestors: seen[text]})
	}
	s.lacks = append(s.lacks, cascaded.Test{Selector: sets, Ancestors: len(above) + 1})
}
