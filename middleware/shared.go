package middleware

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// A shared stylesheet starts with a comment that lists what it holds:
//
//	/*! shapebake 1 DIGEST:PLAN,PLAN DIGEST:PLAN */
//
// A digest stands for a page's own stylesheets and the config. The first one's rules apply by default. A page with
// another digest says so, which switches to the rules for that, or to none.
const sharedHeader = "/*! shapebake 1 "

// sharedSheet is what the header tells.
type sharedSheet struct {
	file, first string
	// plans holds the joined identities for each digest.
	plans map[string]string
}

// readShared returns nil for a stylesheet of the author's.
func readShared(file string, data []byte) *sharedSheet {
	rest, ok := bytes.CutPrefix(bytes.TrimPrefix(data, []byte("\ufeff")), []byte(sharedHeader))
	if !ok {
		return nil
	}
	header, _, _ := bytes.Cut(rest, []byte("*/"))
	s := &sharedSheet{file: file, plans: map[string]string{}}
	for i, group := range strings.Fields(string(header)) {
		digest, plans, _ := strings.Cut(group, ":")
		if s.plans[digest] = plans; i == 0 {
			s.first = digest
		}
	}
	return s
}

func (j *job) sheetsDigest() string {
	return paint.Digest(fmt.Sprint(j.resolver.Fingerprint(), j.defaults, j.markingText))
}

// heldPlans tells the shared stylesheet which of its rules are for this page, and returns the plans that they cover.
func (a *additions) heldPlans() string {
	if a.shared == nil || a.sample != nil {
		return ""
	}
	digest := a.sheetsDigest()
	plans, known := a.shared.plans[digest]
	if !known {
		a.warnings = append(a.warnings, Warning{
			File: a.shared.file, Cause: "the stylesheet " + a.shared.file + " was made from other CSS or settings than this page's, so it is switched off",
			Cure: "run shapebake css again, with this page among its pages",
		})
	}
	if digest == a.shared.first || !a.policy.allowsSheet || a.doc.Fragment {
		return plans
	}
	if a.stream != nil {
		a.stream.tellSheets(digest)
	} else if place := a.layout().MainPlace(nil); place.Found() {
		a.edits.AddStyle(splice.Style{Nonce: a.policy.nonce, Place: place, Sheets: digest})
	}
	return plans
}

// sample is what one page gives to a shared stylesheet.
type sample struct {
	// groups is shared by the samples of one round.
	groups map[string]*sampleGroup
	// isFinal is set in the second round, in which each element has the neighbours of its twins on all pages.
	isFinal bool
}

// sampleGroup gathers the pages that have the same stylesheets.
type sampleGroup struct {
	digest string
	pages  int
	twins  twins
	held   map[string]bool
	sheet  emit.Sheet
}

func (s *sample) groupFor(j *job) *sampleGroup {
	digest := j.sheetsDigest()
	g := s.groups[digest]
	if g == nil {
		g = &sampleGroup{digest: digest, twins: twins{}, held: map[string]bool{}}
		g.sheet.Unbounded, g.sheet.Unless, s.groups[digest] = true, j.switches, g
	}
	g.sheet.Unless = slices.DeleteFunc(g.sheet.Unless, func(t cascaded.Test) bool { return !slices.Contains(j.switches, t) })
	return g
}

// take notes a page's plans as the page alone would have them, and in the second round writes them.
func (s *sample) take(g *sampleGroup, a *additions) {
	for _, plan := range a.written.plans {
		if g.held[plan.Identity()] = true; s.isFinal {
			g.sheet.Add(plan)
		}
	}
	if !s.isFinal {
		g.pages++
		for key, around := range a.twins {
			g.twins[key] = g.twins[key].Join(around)
		}
	}
}

// Stylesheet returns the rules that [EmitRules] gives some sample pages, as one file for a whole site. It mirrors every
// colour rule and follows every state. A page that links it is baked as with EmitRules, and gains only the rules that
// the file lacks. The warnings are not logged.
func (b *Baker) Stylesheet(ctx context.Context, pages ...Page) (css []byte, warnings []Warning) {
	groups := map[string]*sampleGroup{}
	for _, isFinal := range [...]bool{false, true} {
		for _, page := range pages {
			j := b.newJob(ctx, page)
			j.sample = &sample{groups, isFinal}
			if result := j.result(j.guard(j.bake)); isFinal {
				warnings = append(warnings, result.Warnings...)
			}
		}
	}
	sorted := slices.SortedFunc(maps.Values(groups), func(x, y *sampleGroup) int {
		if x.pages != y.pages {
			return y.pages - x.pages
		}
		return strings.Compare(x.digest, y.digest)
	})
	header, rules := sharedHeader, ""
	for i, g := range sorted {
		header += g.digest + ":" + strings.Join(slices.Sorted(maps.Keys(g.held)), ",") + " "
		isOther := ":root" + splice.TellsSheets("")
		if i > 0 {
			isOther = ":root:not(" + splice.TellsSheets(g.digest) + ")"
		}
		g.sheet.Unless = append(g.sheet.Unless, cascaded.Test{Selector: isOther, Above: true}, cascaded.Test{Selector: ":root" + splice.Outdated(1), Above: true})
		rules += g.sheet.CSS() + "\n"
	}
	return []byte(header + "*/\n" + rules), warnings
}
