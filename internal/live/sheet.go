package live

import (
	"bytes"
	"slices"
	"strings"
	"sync"
)

// Sheet collects the page's one added stylesheet. The zero Sheet is empty.
type Sheet struct {
	seen  map[*Plan]bool
	ids   map[string]bool
	plans []*Plan
	// resting holds rules that stand in for style attributes.
	resting     []string
	support     []string
	refinements []string
	supported   map[string]bool
	screenOnly  []string
}

// Add takes in what an element needs.
func (s *Sheet) Add(p *Plan) {
	if s.seen[p] {
		return
	}
	if s.seen == nil {
		s.seen, s.ids, s.supported = map[*Plan]bool{}, map[string]bool{}, map[string]bool{}
	}
	s.seen[p] = true
	if p.ID != "" && !s.ids[p.ID] {
		s.ids[p.ID] = true
		s.plans = append(s.plans, p)
	}
	for _, text := range p.support {
		switch {
		case s.supported[text]:
		case slices.Contains(p.refinements, text):
			s.refinements = append(s.refinements, text)
		default:
			s.support = append(s.support, text)
		}
		s.supported[text] = true
	}
	for _, variable := range p.screenOnly {
		if at, found := slices.BinarySearch(s.screenOnly, variable); !found {
			s.screenOnly = slices.Insert(s.screenOnly, at, variable)
		}
	}
}

// AddResting takes in an element's declarations too, for a page that forbids style attributes. It returns the id
// that the element needs for them.
func (s *Sheet) AddResting(p *Plan) string {
	s.Add(p)
	id := NewID(p.Declarations)
	if !s.ids[id] {
		s.ids[id] = true
		s.resting = append(s.resting, selectID(id)+"{"+p.Declarations+"}")
	}
	return id
}

// WantsFirstLayer reports whether the sheet should come before the author's, whose layers then beat its defaults
// and lose to its important declarations.
func (s *Sheet) WantsFirstLayer() bool {
	return len(s.resting) > 0 || slices.ContainsFunc(s.support, func(text string) bool { return strings.HasPrefix(text, "@layer") })
}

// CSS returns the stylesheet in ASCII, or "" if none is needed.
func (s *Sheet) CSS() string {
	w := newSheetWriter()
	defer w.release()
	for _, text := range s.support {
		w.WriteString(text)
	}
	if len(s.resting) > 0 {
		w.WriteString("@layer shapebake{" + strings.Join(s.resting, "") + "}")
	}
	// Alike images side by side compress better.
	slices.SortStableFunc(s.plans, func(a, b *Plan) int { return strings.Compare(a.longest, b.longest) })
	uses, written := usesOfShared(s.plans), map[string]bool{}
	for _, p := range s.plans {
		w.sharedValues(p, uses, written)
		w.rules(p, uses)
	}
	w.enter(nil)
	w.write(s.refinements...) // last, near the start tags that repeat their words
	if len(s.screenOnly) > 0 {
		// Important declarations in a layer beat the rules of states, wherever those stand.
		w.WriteString("@media print,(forced-colors:active){@layer{[data-pixel],[data-squircle]{")
		w.WriteString(strings.Join(s.screenOnly, ":initial!important;") + ":initial!important}}}")
	}
	return w.String()
}

func selectID(id string) string { return "[data-baked~=" + id + "]" }

type sheetWriter struct {
	bytes.Buffer
	// open holds the at-rules that are not closed yet.
	open []string
}

var spareWriters = sync.Pool{New: func() any { return new(sheetWriter) }}

func newSheetWriter() *sheetWriter { return spareWriters.Get().(*sheetWriter) }

func (w *sheetWriter) release() {
	w.Reset()
	w.open = nil
	spareWriters.Put(w)
}

func (w *sheetWriter) write(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

func usesOfShared(plans []*Plan) map[string]int {
	uses := map[string]int{}
	for _, p := range plans {
		for _, r := range p.rules {
			for _, s := range r.settings {
				if s.shared != "" {
					uses[s.shared]++
				}
			}
		}
	}
	return uses
}

// sharedValues names those of a plan's long values that several rules have, unless they are written already.
func (w *sheetWriter) sharedValues(p *Plan, uses map[string]int, written map[string]bool) {
	separator := ":root{"
	for _, r := range p.rules {
		for _, s := range r.settings {
			if uses[s.shared] > 1 && !written[s.shared] {
				written[s.shared] = true
				w.enter(nil)
				w.write(separator, s.shared, ":", s.value)
				separator = ";"
			}
		}
	}
	if separator == ";" {
		w.WriteByte('}')
	}
}

func (w *sheetWriter) enter(atRules []string) {
	common := 0
	for common < min(len(atRules), len(w.open)) && atRules[common] == w.open[common] {
		common++
	}
	w.WriteString(strings.Repeat("}", len(w.open)-common))
	for _, atRule := range atRules[common:] {
		w.write(atRule, "{")
	}
	w.open = atRules
}

func (w *sheetWriter) rules(p *Plan, uses map[string]int) {
	subject := selectID(p.ID)
	for _, r := range p.rules {
		w.enter(r.atRules)
		w.WriteString(subject)
		if r.where != "*" {
			w.write(":where(", r.where, ")")
		}
		separator := "{"
		for _, s := range r.settings {
			if uses[s.shared] > 1 {
				w.write(separator, s.variable, ":var(", s.shared, ")!important")
			} else {
				w.write(separator, s.variable, ":", s.value, "!important")
			}
			separator = ";"
		}
		w.WriteByte('}')
	}
}
