package selector

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// A name that a browser does not know makes it drop the whole rule, so these lists follow Chromium.
var (
	pseudoClasses = setOf(`active any-link autofill checked default defined disabled empty enabled focus focus-visible
		focus-within fullscreen hover in-range indeterminate invalid link modal open optional out-of-range
		placeholder-shown popover-open read-only read-write required root target user-invalid user-valid valid
		-webkit-any-link -webkit-autofill`)
	// :visited is here because browsers hide it from everything that a bake could set.
	inertPseudoClasses = setOf(`visited host picture-in-picture past current future xr-overlay active-view-transition
		target-current target-before target-after interest-source interest-target has-slotted window-inactive horizontal
		vertical decrement increment start end double-button single-button no-button corner-present -webkit-full-screen
		-webkit-full-screen-ancestor -webkit-full-page-media -webkit-drag`)
	inertFunctions = setOf(`host host-context state active-view-transition-type`)

	legacyPseudoElements = setOf(`before after first-line first-letter`)
	pseudoElements       = setOf(`backdrop marker placeholder selection file-selector-button cue target-text
		spelling-error grammar-error details-content picker-icon checkmark scroll-marker scroll-marker-group column
		search-text view-transition part slotted highlight picker scroll-button view-transition-group
		view-transition-image-pair view-transition-old view-transition-new view-transition-group-children`)

	// positions are the pseudo-classes that are short for :nth-*(1).
	positions = map[string][]string{
		"first-child": {"nth-child"}, "last-child": {"nth-last-child"}, "only-child": {"nth-child", "nth-last-child"},
		"first-of-type": {"nth-of-type"}, "last-of-type": {"nth-last-of-type"},
		"only-of-type": {"nth-of-type", "nth-last-of-type"},
	}
)

// pseudo reads the pseudo-class or pseudo-element that values start with, and returns how many it used, or 0.
func (p *parser) pseudo(c *Complex, values []syntax.Value) int {
	used := 2
	if len(values) > 1 && values[1].Kind == syntax.Colon {
		used = 3
	}
	if len(values) < used || values[used-1].Kind != syntax.Ident && values[used-1].Kind != syntax.Function {
		return 0
	}
	v := values[used-1]
	name := strings.ToLower(v.Text)
	var ok bool
	switch {
	case used == 3 || v.Kind == syntax.Ident && legacyPseudoElements[name]:
		ok = c.addPseudoElement(name)
	case v.Kind == syntax.Function:
		ok = p.function(c, name, v.Children)
	default:
		ok = p.pseudoClass(c, name)
	}
	if !ok {
		return 0
	}
	return used
}

// addPseudoElement reports whether a browser knows the name.
func (c *Complex) addPseudoElement(name string) bool {
	switch c.Generated = ""; {
	case c.PseudoElement:
	case name == "before":
		c.Generated = Before
	case name == "after":
		c.Generated = After
	}
	c.PseudoElement, c.Specificity = true, c.Specificity.plus(typeWeight)
	return legacyPseudoElements[name] || pseudoElements[name] || strings.HasPrefix(name, "-webkit-")
}

// addLogical adds :is(), :where(), :not() or :-webkit-any().
func (c *Complex) addLogical(name string, list List) {
	s, weight := Simple{Kind: Is, Detail: &Detail{Args: list}}, list.highestSpecificity()
	switch name {
	case "not":
		s.Kind = Not
	case "where":
		weight = 0
	case "-webkit-any":
		weight = classWeight
	}
	c.add(s, weight)
}

func (p *parser) pseudoClass(c *Complex, name string) bool {
	switch {
	case pseudoClasses[name]:
		c.add(Simple{Kind: Pseudo, Name: strings.TrimPrefix(name, "-webkit-")}, classWeight)
	case inertPseudoClasses[name]:
		c.add(Simple{Kind: Never, Name: name}, classWeight)
	case name == "scope":
		p.sawScope = true
		c.add(Simple{Kind: Scope}, classWeight)
	case positions[name] != nil:
		weight := classWeight
		for _, function := range positions[name] {
			c.add(nth(function, 0, 1), weight)
			weight = 0
		}
	default:
		return false
	}
	return true
}

func nth(name string, a, b int) Simple {
	return Simple{Kind: Nth, Name: name, Detail: &Detail{
		Text: fmt.Sprintf(":%s(%dn%+d", name, a, b), A: a, B: b,
		FromEnd: strings.Contains(name, "last"), OfType: strings.HasSuffix(name, "type"),
	}}
}

func (p *parser) function(c *Complex, name string, args []syntax.Value) bool {
	switch name {
	case "is", "where", "not", "-webkit-any":
		list, ok := p.list(args, !p.Strict && (name == "is" || name == "where"), false)
		c.addLogical(name, list)
		return ok
	case "has":
		return p.has(c, args)
	case "nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type":
		return p.nth(c, name, args)
	case "lang", "dir":
		args = syntax.Significant(args)
		if len(args) != 1 || args[0].Kind != syntax.Ident {
			return false
		}
		value := strings.ToLower(args[0].Text)
		s := Simple{Kind: Dir, Name: value, Detail: &Detail{Text: ":" + name + "(" + syntax.EscapeIdent(value) + ")"}}
		if name == "lang" {
			s.Kind, s.test = Lang, &valueTest{operator: "|=", value: value, ignoreCase: true}
		}
		c.add(s, classWeight)
		return true
	}
	c.add(Simple{Kind: Never}, classWeight)
	return inertFunctions[name]
}

func (p *parser) has(c *Complex, args []syntax.Value) bool {
	if p.inHas {
		return false
	}
	p.inHas = true
	list, ok := p.list(args, false, true)
	p.inHas = false
	for _, relative := range list {
		if first := &relative.Compounds[0]; first.Combinator == NoCombinator {
			first.Combinator = Descendant
		}
	}
	c.add(Simple{Kind: Has, Detail: &Detail{Args: list}}, list.highestSpecificity())
	return ok
}

func (p *parser) nth(c *Complex, name string, args []syntax.Value) bool {
	var among List
	if of := slices.IndexFunc(args, func(v syntax.Value) bool { return v.IsIdent("of") }); of >= 0 {
		var ok bool
		if among, ok = p.list(args[of+1:], false, false); !ok || strings.HasSuffix(name, "type") {
			return false
		}
		args = args[:of]
	}
	a, b, ok := syntax.ParseAnB(args)
	s := nth(name, a, b)
	s.Args = among
	c.add(s, classWeight.plus(among.highestSpecificity()))
	return ok
}
