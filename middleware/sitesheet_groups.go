package middleware

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// sheetGroups gathers the bakes of a site sheet.
type sheetGroups struct {
	byName map[string]*sheetGroup
	// twins holds, by name, the neighbours that twins have on all pages together.
	twins map[string]twins
	// classes are those of the baked elements and their ancestors.
	classes wordSet
}

// sheetGroup is for the pages that have one name.
type sheetGroup struct {
	name string
	// pages leaves out the fragments.
	pages int
	bakes []*emit.Bake
	seen  map[*emit.Bake]bool
	// held has the identities that a page may ask for, and imageless those that one may ask for which forbids images.
	held      wordSet
	imageless map[emit.Browsers]wordSet
	// switches are those that all its pages have.
	switches   []cascaded.Test
	firstLayer string
}

// outcome is what came of a box. bake is nil if it stays plain.
type outcome struct {
	bake     *emit.Bake
	problems int
}

func (b *batch) outcomes() []outcome {
	all := make([]outcome, len(b.boxes))
	for i, box := range b.boxes {
		all[i] = outcome{box.bake, len(box.problems())}
	}
	return all
}

// trial is one baking of a page's boxes and of the samples, whose outcomes follow those of the page.
type trial struct {
	*batch
	samples  *sampled
	outcomes []outcome
}

func (j *job) try(marked []markedBox, around twins) (t trial, err error) {
	t.batch = j.newRulesBatch()
	defer t.edits.Release() // Rules need no edit.
	if t.samples, err = j.bakeSamples(around); err == nil {
		err = t.bake(marked, around)
	}
	if err == nil {
		t.outcomes = append(t.batch.outcomes(), t.samples.outcomes...)
	}
	return t, err
}

func (j *job) tryWithoutImages(marked []markedBox, around twins) (trial, error) {
	defer func(allows bool) { j.policy.allowsImages = allows }(j.policy.allowsImages)
	j.policy.allowsImages = false
	return j.try(marked, around)
}

// take bakes a page with the neighbours that its twins have on the whole site.
func (groups *sheetGroups) take(j *job, marked []markedBox, own twins) error {
	name, joined := j.sheetName(), maps.Clone(own)
	for key := range joined {
		joined[key] = joined[key].join(groups.twins[name][key])
	}
	together, err := j.try(marked, joined)
	if err != nil {
		return err
	}
	// A server that bakes the page knows only its own neighbours, and asks the sheet for the bakes that those give.
	alone := together
	if !maps.EqualFunc(own, joined, surroundings.bakesAs) {
		if alone, err = j.try(marked, own); err != nil {
			return err
		}
	}
	// It may also have a policy that forbids images.
	imageless, err := j.tryWithoutImages(marked, own)
	if err != nil {
		return err
	}
	for _, e := range together.write().elements {
		for ; e != nil; e = e.Parent {
			groups.classes.addWords(e.Value("class"))
		}
	}
	j.noteSamples(together.samples)
	g := groups.of(name, j)
	for i, o := range together.outcomes {
		if o.bake != nil {
			g.add(o, outcomeAt(alone.outcomes, i), outcomeAt(imageless.outcomes, i))
		}
	}
	return nil
}

// outcomeAt allows for a trial in which a sample was skipped.
func outcomeAt(outcomes []outcome, i int) outcome {
	if i < len(outcomes) {
		return outcomes[i]
	}
	return outcome{}
}

func (g *sheetGroup) add(together, alone, imageless outcome) {
	bake := together.bake
	if !g.seen[bake] {
		g.seen[bake], g.bakes = true, append(g.bakes, bake)
		g.held[bake.Identity()], g.held[bake.SelectorIdentity()] = true, true
	}
	if alone.bake != nil && together.problems <= alone.problems {
		g.held[alone.bake.Identity()], g.held[alone.bake.SelectorIdentity()] = true, true
	}
	if left, in := bake.WithoutImages(); left != nil && imageless.bake != nil {
		g.imageless[in][imageless.bake.Identity()], g.imageless[in][imageless.bake.SelectorIdentity()] = true, true
	}
}

func (groups *sheetGroups) of(name string, j *job) *sheetGroup {
	g := groups.byName[name]
	if g == nil {
		g = &sheetGroup{
			name: name, firstLayer: j.resolver.Sheets().FirstLayer(), seen: map[*emit.Bake]bool{},
			held: wordSet{}, imageless: map[emit.Browsers]wordSet{emit.AllBrowsers: {}, emit.WithBorderShape: {}},
		}
		groups.byName[name] = g
	}
	if !j.doc.Fragment {
		if g.pages++; g.pages == 1 {
			g.switches = j.switches
		}
		g.switches = slices.DeleteFunc(slices.Clone(g.switches), func(t cascaded.Test) bool { return !slices.Contains(j.switches, t) })
	}
	return g
}

// sorted returns the groups that the sheet has a use for, the default first. Only a page can tell its name, so a group
// of fragments can be nothing but the default.
func (groups *sheetGroups) sorted(servesEveryPage bool) []*sheetGroup {
	sorted := slices.SortedFunc(maps.Values(groups.byName), func(x, y *sheetGroup) int {
		return cmp.Or(min(len(y.bakes), 1)-min(len(x.bakes), 1), y.pages-x.pages, strings.Compare(x.name, y.name))
	})
	return slices.DeleteFunc(slices.Clone(sorted), func(g *sheetGroup) bool {
		return g.pages == 0 && g != sorted[0] || len(g.bakes) == 0 && !servesEveryPage
	})
}

func (groups *sheetGroups) write(s *SiteSheet) {
	site := &s.baker.site
	rules := emit.SiteSheet{Unless: []cascaded.Test{cascaded.Above(":root" + splice.Outdated(1))}}
	for i, g := range groups.sorted(site.added.text != "" || s.index.Font != "") {
		if len(g.bakes) > 0 {
			s.Variants++
		}
		if s.Pages += g.pages; i == 0 {
			rules.Default, rules.Layer = g.name, g.firstLayer
		}
		s.index.Bakes[g.name] = heldBakes{All: g.held.String()}
		for _, bake := range g.bakes {
			rules.Add(bake, g.name, g.switches)
		}
		// Unless pages that forbid images have given the sheet bakes of their own, they get what is left of these.
		name := strings.TrimSuffix(g.name, withoutImages) + withoutImages
		if groups.byName[name] != nil {
			continue
		}
		s.index.Bakes[name] = heldBakes{All: g.imageless[emit.AllBrowsers].String(), Native: g.imageless[emit.WithBorderShape].String()}
		for _, bake := range g.bakes {
			if left, _ := bake.WithoutImages(); left != nil {
				rules.Add(left, name, g.switches)
			}
		}
	}
	s.index.Default = rules.Default
	s.CSS = writeSiteSheet(s.index, site.added.text, s.baker.font.Faces()+rules.CSS(groups.classes.String()+" "+site.samples.classes))
}
