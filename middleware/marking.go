package middleware

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// markingRule is a member of one of the config's selector lists.
type markingRule struct {
	cascaded.MarkingRule
	// css is the text of its selector, or "" for *.
	css string
	// text is what the user wrote. It is empty for Config.CornerShape.
	text string
}

// newMarking returns the rules, of which the first that matches counts.
func newMarking(config Config) (rules []markingRule, err error) {
	for _, option := range [...]struct {
		field, list string
		look        style.Look
	}{{"PixelSelector", config.PixelSelector, style.Pixel}, {"SquircleSelector", config.SquircleSelector, style.Squircle}} {
		if strings.TrimSpace(option.list) == "" {
			continue
		}
		members, fault := selector.ParseMembers(option.list)
		if fault >= 0 {
			return nil, fmt.Errorf("shapebake: Config.%s %q is not a selector list: it goes wrong at character %d, before %q",
				option.field, option.list, utf8.RuneCountInString(option.list[:fault])+1, option.list[fault:])
		}
		for _, m := range members {
			rule, ok := newMarkingRule(m.Complex, style.Marker{Look: option.look})
			if rule.text = m.Text; !ok {
				return nil, fmt.Errorf("shapebake: Config.%s has %q, but only elements, ::before and ::after can be marked", option.field, m.Text)
			}
			rules = append(rules, rule)
		}
	}
	if config.CornerShape {
		members, _ := selector.ParseMembers("*,::before,::after")
		for _, m := range members {
			rule, _ := newMarkingRule(m.Complex, style.Marker{Look: style.Squircle, Polyfill: true})
			rules = append(rules, rule)
		}
	}
	return rules, nil
}

func newMarkingRule(c *selector.Complex, marker style.Marker) (rule markingRule, ok bool) {
	rule = markingRule{MarkingRule: cascaded.MarkingRule{Selector: c.Originating(), Pseudo: c.Generated, Marker: marker}}
	if rule.Marker.IfRounded = len(c.Compounds) == 1 && len(c.Subject().Parts) == 0; !rule.Marker.IfRounded {
		if rule.css, ok = rule.Selector.CSS(); !ok {
			return rule, false
		}
	}
	return rule, !c.PseudoElement || c.Generated != ""
}

// markedBox is an element or pseudo-element to bake. rule is nil if an attribute marks it.
type markedBox struct {
	*dom.Element
	rule *markingRule
	// pending is set if only the browser will know whether the rule matches.
	pending bool
	// twin is set only where bakes are written as rules, and landmarks only there under a pixel skin.
	twin      twinKey
	landmarks []cascaded.Landmark
}

// mayBeMarked leaves out what has no box of CSS's, and what its own attribute decides on.
func (j *job) mayBeMarked(e *dom.Element) bool {
	switch e.Atom {
	case atom.Html, atom.Head, atom.Body, atom.Script, atom.Style, atom.Link, atom.Meta, atom.Title, atom.Base, atom.Template, atom.Br, atom.Option:
		return false
	}
	return (e.End == 0 || e.Start >= j.sent) && !e.Shadowed && (!e.Foreign || e.Tag == "svg")
}

// markBySelector adds what the marking rules find to the elements with a marker, in the order of the page.
func (j *job) markBySelector(marked []markedBox) ([]markedBox, error) {
	rules := make([]cascaded.MarkingRule, len(j.marking))
	for i, rule := range j.marking {
		rules[i] = rule.MarkingRule
	}
	marks, err := j.resolver.Mark(rules, func(yield func(*dom.Element) bool) {
		for e := range j.doc.Elements() {
			if j.mayBeMarked(e) && !yield(e) {
				return
			}
		}
	})
	for i, rule := range j.marking {
		if !marks.Matched[i] && rule.text != "" {
			j.unmatched = append(j.unmatched, rule.text)
		}
	}
	for _, mark := range j.withStartTags(marks.Found) {
		marked = append(marked, markedBox{Element: mark.Element, rule: &j.marking[mark.Rule], pending: mark.IsPending})
	}
	slices.SortStableFunc(marked, func(a, b markedBox) int { return a.Originating().Start - b.Originating().Start })
	return marked, err
}
