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
	return paint.Digest(fmt.Sprint(j.resolver.Sheets().Fingerprint(), j.defaults, j.markingText))
}

// heldBakes returns the joined identities of the bakes that the site sheet has for this page. Unless digest is empty,
// the page must name its stylesheets by that, for the site sheet to know which of its rules apply.
func (j *job) heldBakes() (held, digest string) {
	if j.shared == nil {
		return "", ""
	}
	digest = j.sheetsDigest()
	held, known := j.shared.plans[digest]
	if !known {
		j.warnings = append(j.warnings, Warning{
			File: j.shared.file, Cause: "the stylesheet " + j.shared.file + " was made from other CSS or settings than this page's, so it is switched off",
			Cure: "run shapebake css again, with this page among its pages",
		})
	}
	if digest == j.shared.first || !j.policy.allowsSheet || j.doc.Fragment {
		return held, ""
	}
	return held, digest
}

// sampleGroup gathers the pages that have the same stylesheets.
type sampleGroup struct {
	digest string
	pages  int
	twins  twins
	held   map[string]bool
	sheet  emit.Sheet
}

// sampleGroups holds the groups by their digests.
type sampleGroups map[string]*sampleGroup

func (groups sampleGroups) of(j *job) *sampleGroup {
	digest := j.sheetsDigest()
	g := groups[digest]
	if g == nil {
		g = &sampleGroup{digest: digest, twins: twins{}, held: map[string]bool{}}
		g.sheet.MirrorsAll, g.sheet.Unless, groups[digest] = true, j.switches, g
	}
	g.sheet.Unless = slices.DeleteFunc(g.sheet.Unless, func(t cascaded.Test) bool { return !slices.Contains(j.switches, t) })
	return g
}

// take bakes a page. The first round notes its bakes as the page alone would have them. In the final one each element
// has the neighbours of its twins on all pages, and its bake is written.
func (groups sampleGroups) take(j *job, isFinal bool) error {
	if err := j.parse(nil); err != nil {
		return err
	}
	marked, err := j.findBoxes(false)
	if err != nil || j.resolver == nil {
		return err
	}
	g, b := groups.of(j), j.newBatch()
	defer b.edits.Release()
	b.asRules, b.mayGrow = true, true
	around, err := b.twinsOf(marked)
	if err != nil {
		return err
	}
	for key, own := range around {
		g.twins[key] = g.twins[key].Join(own)
	}
	if isFinal {
		around = g.twins
	} else {
		g.pages++
	}
	if err := b.bake(marked, around); err != nil {
		return err
	}
	written := b.write("")
	for i, bake := range written.bakes {
		if g.held[bake.Identity()] = true; isFinal {
			g.sheet.Add(bake)
			g.sheet.Spare(written.elements[i])
		}
	}
	return nil
}

// Stylesheet returns the rules that [EmitRules] gives some sample pages, as one file for a whole site. It mirrors every
// colour rule and follows every state. A page that links it is baked as with EmitRules, and gains only the rules that
// the file lacks. The warnings are not logged.
func (b *Baker) Stylesheet(ctx context.Context, pages ...Page) (css []byte, warnings []Warning) {
	groups := sampleGroups{}
	for _, isFinal := range [...]bool{false, true} {
		for _, page := range pages {
			j := b.newJob(ctx, page)
			if result := j.result(j.guard(func() error { return groups.take(j, isFinal) })); isFinal {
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
		g.sheet.Unless = append(g.sheet.Unless, cascaded.Above(isOther), cascaded.Above(":root"+splice.Outdated(1)))
		rules += g.sheet.CSS() + "\n"
	}
	return []byte(header + "*/\n" + rules), warnings
}
