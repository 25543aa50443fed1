package cascade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Style is an element's computed style in one state, by the names of physical longhands.
//
// It has color, font-size, line-height, display, box-sizing and box-shadow, and the longhands of background, border,
// border-image, border-radius, corner-shape, outline, padding and overflow, and width and height with their bounds.
//
// `display: none` is passed over, so a hidden element has the style that it would show with.
type Style struct {
	// Values holds CSS with no var(), em or currentcolor left, which package cssom can parse. Viewport units are
	// those of 1280x800.
	Values map[string]string
	// Unknown holds the reason for each longhand that only a browser can compute, such as a width in ch.
	Unknown map[string]string
}

// Condition tells when a [State] applies, in the form of a CSS rule. The zero Condition always holds.
type Condition struct {
	// AtRules must all hold. Each is an @media, @container or @supports with its query.
	AtRules []string
	// Selector must match the element, unless it is empty. It has only what can change, as in ":hover" or
	// "html.dark :focus".
	Selector string
}

// String returns the at-rules and the selector, or "rest".
func (c Condition) String() string {
	if text := strings.TrimSpace(strings.Join(c.AtRules, " ") + " " + c.Selector); text != "" {
		return text
	}
	return "rest"
}

// State is an element's style under a condition.
type State struct {
	When  Condition
	Style Style
}

// Style returns an element's style at rest. It has the longhands of the given properties, or all if none is given.
func (p *Page) Style(e Element, properties ...string) (s Style, err error) {
	longhands, err := longhandsOf(properties)
	if err != nil {
		return s, err
	}
	err = p.compute(e, func(r *resolver, e *dom.Element) { s = r.styleIn(r.space.Rest(), e, longhands) })
	return s, err
}

// States returns an element's style at rest, and then under each condition that changes it. As among CSS rules, the
// last state whose condition holds is the one that shows; but each has a whole style. States may share their maps.
//
// Name the properties that you need, as for [Page.Style]: a condition that changes none of them adds no state. In the
// least likely states past [Options.MaxStates], every longhand is unknown.
func (p *Page) States(e Element, properties ...string) (states []State, err error) {
	longhands, err := longhandsOf(properties)
	if err != nil {
		return nil, err
	}
	err = p.compute(e, func(r *resolver, e *dom.Element) { states = r.listStates(e, longhands) })
	return states, err
}

func longhandsOf(properties []string) ([]property.Longhand, error) {
	if len(properties) == 0 {
		return style.Described, nil
	}
	var longhands []property.Longhand
	for _, name := range properties {
		before := len(longhands)
		if p := property.Lookup(ascii.Lower(name)); p != nil {
			for _, l := range p.Reach() {
				if slices.Contains(style.Described, l) {
					longhands = append(longhands, l)
				}
			}
		}
		if len(longhands) == before {
			return nil, fmt.Errorf("cascade: property %.80q is not one that a Style has", name)
		}
	}
	return longhands, nil
}

func (r *resolver) styleIn(w *cond.World, e *dom.Element, longhands []property.Longhand) Style {
	values, unknown := style.Describe(r.source(e, w), longhands)
	return Style{values, unknown}
}

func (r *resolver) listStates(e *dom.Element, longhands []property.Longhand) []State {
	var styles []Style
	var distinct table[string]
	add := func(s Style) cond.Node {
		var text []byte
		for _, l := range longhands {
			text = appendText(appendText(text, s.Values[l.String()]), s.Unknown[l.String()])
		}
		leaf := distinct.leaf(string(text))
		if int(leaf) == len(styles) {
			styles = append(styles, s)
		}
		return leaf
	}
	unknown := func(why string) cond.Node {
		s := Style{Values: map[string]string{}, Unknown: map[string]string{}}
		for _, l := range longhands {
			s.Unknown[l.String()] = why
		}
		return add(s)
	}
	tree := r.space.Explore(r.options.MaxStates, func(w *cond.World) cond.Node {
		r.space.Spend(4 * len(longhands))
		return add(r.styleIn(w, e, longhands))
	}, func() cond.Node { return unknown("the element has more states than Options.MaxStates") })

	states := []State{{Style: styles[r.space.AtRest(tree)]}}
	for _, override := range r.space.Overrides(tree) {
		for _, when := range cond.Preludes(override.Terms, e.Depth) {
			states = append(states, State{Condition{textsOf(when.AtRules), when.Selector}, styles[override.Leaf]})
		}
	}
	return states
}

func textsOf(atRules []cond.AtRule) (texts []string) {
	for _, a := range atRules {
		texts = append(texts, a.String())
	}
	return texts
}
