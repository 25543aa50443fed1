package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// keep requires that a selector goes on matching at, the subject or an ancestor. Of one that follows a state, only the
// rest is required, as the bake follows that state too. It returns that rest, or nil if there is none to write.
func (f *groundsFinder) keep(s *selector.Complex, at *dom.Element, varies bool) *selector.Complex {
	if _, ok := s.CSS(); !ok {
		return nil
	}
	if varies {
		f.confineThemes(s)
		s = s.Without(f.isState)
		if answer, varies := f.matcher.Probe(s, at); answer == cond.False || varies {
			return nil
		}
	}
	ancestors := 0
	if at != f.subject {
		ancestors = 1
	}
	if len(s.Compounds) > 1 || ancestors > 0 && !isFrame(at) && !testsOnlyTheTag(s) {
		test := cascaded.Test{Selector: cascaded.SelectorOf(s), Ancestors: ancestors}
		if f.has[test] = nil; test.IsOwn() {
			f.has[test] = s
		}
		return s
	}
	for part := range s.Subject().Required() {
		if part.Kind != selector.Type && (part.Kind != selector.Pseudo || part.Name != "root") {
			f.has[cascaded.Test{Selector: cascaded.SimpleSelector(part), Ancestors: ancestors}] = nil
		}
	}
	return s
}

func testsOnlyTheTag(s *selector.Complex) bool {
	return len(s.Compounds) == 1 && !slices.ContainsFunc(s.Subject().Parts, func(part selector.Simple) bool { return part.Kind != selector.Type })
}

func isFrame(e *dom.Element) bool { return e.Depth <= 1 }

func (f *groundsFinder) isState(part *selector.Simple) bool {
	return part.Kind == selector.Pseudo && part.Name != "root" || part.Toggle != selector.Fixed || f.themeHosts(part) != nil
}

// themeHosts lists those of html and body on which a class or attribute is followed as a theme switch.
func (f *groundsFinder) themeHosts(part *selector.Simple) (tags []string) {
	if part.Toggle != selector.Fixed || part.Kind != selector.Class && part.Kind != selector.Attribute {
		return nil
	}
	for _, host := range [...]*dom.Element{f.doc.Root, f.doc.Root.LastChild} {
		if _, varies := f.matcher.Probe(selectorOf(*part), host); varies {
			tags = append(tags, host.Tag)
		}
	}
	return tags
}

func selectorOf(parts ...selector.Simple) *selector.Complex {
	return &selector.Complex{Compounds: []selector.Compound{{Parts: parts}}}
}

// confineThemes requires that a selector's theme switches stay as they are wherever they are not followed, as on a
// <section data-theme=dark>.
func (f *groundsFinder) confineThemes(s *selector.Complex) {
	for part, compound := range s.Parts() {
		hosts := f.themeHosts(part)
		if hosts == nil || isOnlyForFrames(compound) {
			continue
		}
		own := cascaded.Test{Selector: cascaded.SimpleSelector(part)}
		if compound == s.Subject() && !lacks(f.subject, part) {
			f.has[own] = nil
		} else if compound == s.Subject() {
			f.lack(own)
		}
		count := 0
		for at := f.subject.Parent; at != nil; at = at.Parent {
			if !lacks(at, part) && !slices.Contains(hosts, at.Tag) {
				count++
			}
		}
		elsewhere := selector.Simple{Kind: selector.Not, Detail: new(selector.Detail)}
		for _, tag := range hosts {
			elsewhere.Args = append(elsewhere.Args, selectorOf(selector.Simple{Kind: selector.Type, Name: tag}))
		}
		f.countAbove(cascaded.SelectorOf(selectorOf(*part, elsewhere)), count)
	}
}

func isOnlyForFrames(compound *selector.Compound) bool {
	for part := range compound.Required() {
		if part.Kind == selector.Type && (part.Name == "html" || part.Name == "body") || part.Kind == selector.Pseudo && part.Name == "root" {
			return true
		}
	}
	return false
}

// countAbove requires that so many ancestors match a selector, and no more.
func (f *groundsFinder) countAbove(s cascaded.Selector, count int) {
	if count > 0 {
		f.has[cascaded.Test{Selector: s, Ancestors: count}] = nil
	}
	f.lack(cascaded.Test{Selector: s, Ancestors: count + 1})
}

// watchSetters watches the rules that set an input on the element, and on its ancestors if it may inherit that.
func (f *groundsFinder) watchSetters(name string, rules []*sheet.Rule) {
	inherits := f.mayInherit(name)
	contested := inherits && f.settersAbove(name) > 1
	for _, rule := range rules {
		if f.changesNothing(rule, name) {
			continue
		}
		for _, s := range rule.Selectors {
			if s.Styles(f.element.Pseudo()) || inherits && !s.PseudoElement {
				f.watch(newWatched(s.Originating(), f.Aspects))
			}
			if inherits && !s.PseudoElement {
				f.watchAbove(s, contested)
			}
		}
	}
}

// settersAbove counts the rules that set an input on each ancestor inside the body.
func (f *groundsFinder) settersAbove(name string) (count int) {
	for at := f.parent; at != nil && !isFrame(at.element); at = at.parent {
		at.prepare()
		for _, m := range at.normal {
			count += min(1, len(declarationsOf(m.rule, name)))
		}
	}
	return count
}

// watchAbove watches a selector on all ancestors. Where rules contest an input, it matters which ancestors match.
func (f *groundsFinder) watchAbove(s *selector.Complex, contested bool) {
	mayMatch := !f.failsByName(s, true)
	for at := f.subject.Parent; at != nil && mayMatch; at = at.Parent {
		answer, varies := f.matcher.Probe(s, at)
		if answer == cond.False && !varies {
			continue
		}
		rest := f.keep(s, at, varies)
		if rest == nil || isOnlyForFrames(s.Subject()) {
			return
		}
		if varies && triggerOf(s) == nil && hasToggle(s.Subject()) {
			f.watchDistantToggle(s)
		}
		if !testsOnlyTheTag(rest) && (contested || varies || isFrame(at)) {
			f.keepCount(rest, contested)
		}
		return
	}
	test, _ := f.refute(s, true)
	f.lack(test)
}

func hasToggle(compound *selector.Compound) bool {
	for part := range compound.Required() {
		if part.Toggle == selector.Toggled {
			return true
		}
	}
	return false
}

// watchDistantToggle is for a rule like `.active {}`, which is followed only on the nearest ancestors.
func (f *groundsFinder) watchDistantToggle(s *selector.Complex) {
	for at := f.subject.Parent; at != nil; at = at.Parent {
		if f.subject.Depth-at.Depth > toggledAncestors && f.MatchesAtRest(s, at) {
			return
		}
	}
	f.lack(cascaded.Test{Selector: cascaded.SelectorOf(s), Up: toggledAncestors, Ancestors: 1})
}

// keepCount requires that as many ancestors match as do now. If byPlace, it must be the same ones.
func (f *groundsFinder) keepCount(s *selector.Complex, byPlace bool) {
	written, count := cascaded.SelectorOf(s), 0
	for at := f.subject.Parent; at != nil; at = at.Parent {
		if !f.MatchesAtRest(s, at) {
			continue
		}
		if count++; byPlace && !isFrame(at) {
			f.has[cascaded.Test{Selector: written, Up: int(f.subject.Depth - at.Depth)}] = nil
		}
	}
	f.countAbove(written, count)
}
