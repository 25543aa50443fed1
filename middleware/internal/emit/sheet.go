package emit

import (
	"cmp"
	"crypto/sha256"
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Sheet collects one added stylesheet. The zero Sheet is empty.
type Sheet struct {
	// Unless switches all shapes off.
	Unless []cascaded.Test
	// MirrorsAll is for a sheet that many pages share. It also has every colour rule for classes that they lack.
	MirrorsAll bool
	// Layer is the author's first, for a sheet that [Sheet.WantsFirstLayer] and comes too late. A layer inside that
	// ranks as low.
	Layer string

	seen       map[*Bake]bool
	identities map[string]bool
	// shapes have grounds, and icons have none.
	shapes, icons []*shape
	// twins are written as an earlier shape is, but may have other classes and colours.
	twins []*shape
	// bare have an inline bake that needs no rule of its own.
	bare []*shape
	// added holds the serials of all.
	added record
	// unknown holds the elements' classes that no grounds list, and read the attributes that those are from.
	unknown strings.Builder
	read    map[string]bool
}

// Add takes in what an element needs.
func (s *Sheet) Add(b *Bake) {
	if s.seen[b] {
		return
	}
	if s.seen == nil {
		s.seen, s.identities, s.read = map[*Bake]bool{}, map[string]bool{}, map[string]bool{}
	}
	s.seen[b] = true
	for _, part := range b.shapes {
		switch {
		case part.subject.CSS == "":
			s.bare = append(s.bare, part)
		case s.identities[part.identity]:
			s.twins = append(s.twins, part)
		case part.Grounds == nil:
			s.icons = append(s.icons, part)
		default:
			s.shapes = append(s.shapes, part)
		}
		s.identities[part.identity], s.added = true, s.added.number(part.serial)
	}
}

// Spare keeps guards from catching the classes of a baked element and of its ancestors. A bake knows only those that
// rules are for, so that elements which differ in others can share it.
func (s *Sheet) Spare(e *dom.Element) {
	for ; e != nil && len(s.shapes) > 0; e = e.Parent {
		classes := e.Value("class")
		if classes == "" || s.read[classes] {
			continue
		}
		s.read[strings.Clone(classes)] = true // The page's bytes may not last.
		for class := range dom.Words(classes) {
			if !s.shapes[0].Grounds.Catalog.Knows(class) {
				s.unknown.WriteString(" " + class)
			}
		}
	}
}

// WantsFirstLayer reports whether the sheet should come before the author's, whose layers then beat its defaults
// and lose to its important declarations.
func (s *Sheet) WantsFirstLayer() bool {
	return len(s.bare)+len(s.icons) > 0 || slices.ContainsFunc(s.shapes, func(s *shape) bool {
		return s.needsAppliers() || slices.Contains(s.Drawing.Properties, paint.ImageRendering)
	})
}

// Printed is a sheet as text.
type Printed struct {
	// CSS is in ASCII, and empty if no stylesheet is needed.
	CSS string
	// words are those of the families in its guards.
	words  []string
	finder ascii.Finder
}

// Bytes estimates the memory that it holds.
func (p *Printed) Bytes() int { return 256 + len(p.CSS) + 96*len(p.words) }

// Cache returns what it has for a key, or else calls compute.
type Cache func(key [32]byte, compute func() *Printed) *Printed

// CSS prints the sheet.
func (s *Sheet) CSS() string {
	return s.CachedCSS(func(_ [32]byte, compute func() *Printed) *Printed { return compute() })
}

// CachedCSS prints once for all the sheets that have the very same bakes.
func (s *Sheet) CachedCSS(cache Cache) string {
	for spared := ""; ; {
		key := record(nil).text(string(s.added), s.Layer, spared).flag(s.MirrorsAll).tests(s.Unless)
		printed := cache(sha256.Sum256(key), func() *Printed {
			f := &families{spared: spared}
			css := printRules(s.rules(f))
			slices.Sort(f.words)
			printed := &Printed{CSS: css, words: slices.Clone(slices.Compact(f.words))}
			for _, word := range printed.words {
				printed.finder.Add(word)
			}
			return printed
		})
		clashes := printed.finder.Find(s.unknown.String())
		if len(clashes) == 0 {
			return printed.CSS
		}
		for _, i := range clashes {
			spared += " " + printed.words[i]
		}
	}
}

func (s *Sheet) rules(f *families) (rules []rule) {
	var support, layered []string
	for _, part := range slices.Concat(s.bare, s.icons, s.shapes) {
		support, layered = append(support, part.Drawing.support...), append(layered, part.Drawing.layered...)
	}
	rules = append([]rule{{prelude: s.layer(), rules: wholeRules(layered)}}, wholeRules(support)...)
	rules = append(rules, iconRules(s.icons)...)
	// Gzip looks back only 32 KB, so the shapes of one component stay together, whichever browsers they are for.
	shapes := slices.SortedStableFunc(slices.Values(s.shapes), func(a, b *shape) int {
		return cmp.Or(slices.Compare(a.Grounds.Triggers, b.Grounds.Triggers), cmp.Compare(a.In, b.In))
	})
	for len(shapes) > 0 {
		// A stream's parts may have been baked with different stylesheets.
		catalog := shapes[0].Grounds.Catalog
		isSame := func(s *shape) bool { return s.Grounds != nil && s.Grounds.Catalog.Digest == catalog.Digest }
		rules = append(rules, s.shapeRules(catalog, filter(shapes, isSame), filter(s.twins, isSame), f)...)
		shapes = slices.DeleteFunc(shapes, isSame)
	}
	return rules
}

func wholeRules(texts []string) (rules []rule) {
	slices.Sort(texts)
	for _, text := range slices.Compact(texts) {
		rules = append(rules, rule{prelude: verbatim(text)})
	}
	return rules
}

func (s *Sheet) layer() layer {
	if s.Layer != "" {
		return layer{s.Layer, "shapebake"}
	}
	return layer{"shapebake"}
}

func filter(shapes []*shape, keeps func(*shape) bool) []*shape {
	return slices.DeleteFunc(slices.Clone(shapes), func(s *shape) bool { return !keeps(s) })
}

// onScreen leaves out print and forced colours, which drop backgrounds and need the plain border back.
var onScreen = []cond.AtRule{{Kind: cond.Media, Query: "screen and (forced-colors:none)"}}

// weight matches nothing, and gives every guard a specificity that only a [cascaded.Resolved.Stubborn] rule has.
var weight = test{Selector: cascaded.Selector{CSS: strings.Repeat("#_", cascaded.StubbornIDs) + ":not(*)"}}

func (in Browsers) atRules() []cond.AtRule {
	return [...][]cond.AtRule{
		WithBorderShape: {{Kind: cond.Supports, Query: paint.HasBorderShape.Test()}}, WithoutBorderShape: {lacksBorderShape},
	}[in]
}

func (s *Sheet) shapeRules(catalog *cascaded.Catalog, shapes, twins []*shape, f *families) []rule {
	all := slices.Concat(shapes, twins)
	scope := scopeOf(all)
	// An element inside another inherits none of its bake.
	reset := rule{prelude: where(scope)}
	for _, part := range shapes {
		for _, p := range part.Drawing.Properties {
			if !isCustom(p) && !slices.Contains(part.direct, p) {
				reset.declarations = addMissing(reset.declarations, declaration{name: variableFor(p), value: "initial"})
			}
		}
	}
	m, rules := s.mirrorRules(catalog, all)
	g := newGuards(catalog, all, m, f)
	var kinds [][]guarded
	at := map[string]int{}
	for _, part := range shapes {
		if _, known := at[part.kind]; !known {
			at[part.kind], kinds = len(kinds), append(kinds, nil)
		}
		kinds[at[part.kind]] = append(kinds[at[part.kind]], guarded{shape: part, demands: g.demandsOf(part)})
	}
	merged := make([]guarded, len(kinds))
	for i, kind := range kinds {
		merged[i] = merge(kind)
	}
	names, named := nameValues(merged, scope)
	unless, _ := g.selectorFor([]*demand{{lacks: s.Unless}})
	return appendUnder(append(append(rules, reset), named...), onScreen, rule{
		prelude: compound{is(append(slices.Clip(scope), weight)), unless},
		rules:   g.nest(nil, merged, func(part guarded) rule { return s.ruleFor(part.shape, m, names) }),
	})
}

// mirrorRules returns a nil mirror if no shape reads one.
func (s *Sheet) mirrorRules(catalog *cascaded.Catalog, shapes []*shape) (*mirror, []rule) {
	colored := filter(shapes, func(s *shape) bool { return s.Grounds.Aspects.Has(style.LiveColors) })
	if len(colored) == 0 {
		return nil, nil
	}
	bytes, in := absentBytes, WithoutBorderShape
	if s.MirrorsAll {
		bytes = math.MaxInt
	}
	if slices.ContainsFunc(colored, func(s *shape) bool { return s.In != WithoutBorderShape }) {
		in = AllBrowsers
	}
	m, scope := newMirror(catalog, colored, bytes), scopeOf(colored)
	// The colours are handed over outside the guards too, or they would transition from nothing when one holds again.
	defaults := rule{prelude: where(scope), declarations: m.handOver(true)}
	images, ifRelative := paint.MirroredImages()
	for _, d := range images {
		defaults.declarations = append(defaults.declarations, declaration{name: string(d.Property), value: d.Value})
	}
	defaults.rules = appendUnder(nil, []cond.AtRule{{Kind: cond.Supports, Query: paint.HasRelativeColor.Test()}},
		rule{prelude: nesting{}, declarations: []declaration{{name: string(ifRelative.Property), value: ifRelative.Value}}})
	return m, appendUnder(registrations(), in.atRules(), m.rule(scope), defaults)
}

// ruleFor returns what stands inside a shape's guard.
func (s *Sheet) ruleFor(part *shape, m *mirror, names namedValues) (r rule) {
	if aspects := part.Grounds.Aspects; aspects.Has(style.LiveColors) {
		r.declarations = append(m.handOver(aspects.Has(style.LiveBorders)), m.declarations(part.Grounds.OwnColors, m.ownSides)...)
	}
	states := nested(part.Drawing.states, part.pseudo, func(d declaration) declaration {
		if part.pseudo == "" {
			d = names.shorten(d)
		}
		if at := slices.IndexFunc(part.direct, func(p paint.Property) bool { return variableFor(p) == d.name }); at >= 0 {
			d.name, d.important = string(part.direct[at]), true
		}
		return d
	})
	if r.rules = states; part.pseudo == "" {
		r.declarations, r.rules = append(r.declarations, states[0].declarations...), states[1:]
	}
	if slices.Contains(part.Drawing.Properties, paint.ImageRendering) && part.pseudo == "" { // It is inherited.
		reset := rule{prelude: children{nesting{}}, declarations: []declaration{{name: string(paint.ImageRendering), value: "auto"}}}
		r.rules = append(r.rules, rule{prelude: layer{}, rules: []rule{reset}})
	}
	if part.needsAppliers() {
		// Important declarations in a layer beat the author's important ones.
		r.rules = append(r.rules, rule{prelude: s.layer(), rules: nested(part.Drawing.appliers, part.pseudo, func(d declaration) declaration {
			if slices.Contains(part.direct, paint.Property(d.name)) {
				return declaration{}
			}
			return d
		})})
	}
	return r
}
