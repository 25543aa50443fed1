package emit

import (
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
)

// SiteSheet collects the rules of pages that may differ in their stylesheets. Each such kind of page has a name, which it
// tells in data-baked-for. A bake applies only under the names that it was added for, and is written once
// for all of them. The zero SiteSheet is empty.
type SiteSheet struct {
	// Default is the name of a page that tells none.
	Default string
	// Unless and Layer are as for a [Sheet].
	Unless []cascaded.Test
	Layer  string

	entries []*siteEntry
	byKey   map[siteKey]*siteEntry
}

// nameAttribute may stand on any element of the page.
const nameAttribute = "data-baked-for"

type siteKey struct {
	identity, unless string
	catalog          uint64
}

// siteEntry holds shapes that are written alike.
type siteEntry struct {
	shapes []*shape
	names  []string
	unless []cascaded.Test
}

// Add takes in a bake for the pages of one name. unless switches it off there.
func (s *SiteSheet) Add(b *Bake, name string, unless []cascaded.Test) {
	if s.byKey == nil {
		s.byKey = map[siteKey]*siteEntry{}
	}
	for _, part := range b.shapes {
		key := siteKey{identity: part.identity}
		if part.Grounds != nil {
			key.catalog, key.unless = part.Grounds.Catalog.Digest, string(record(nil).tests(unless))
		}
		entry := s.byKey[key]
		if entry == nil {
			entry = &siteEntry{unless: unless}
			s.byKey[key], s.entries = entry, append(s.entries, entry)
		}
		entry.shapes, entry.names = addMissing(entry.shapes, part), addMissing(entry.names, name)
	}
}

// CSS prints the sheet. classes are those of the baked elements and their ancestors.
func (s *SiteSheet) CSS(classes string) string {
	var all []string
	for _, entry := range s.entries {
		all = addMissing(all, entry.names...)
	}
	sheet := Sheet{MirrorsAll: true, Layer: s.Layer, Unless: append(slices.Clip(s.Unless), s.toldOtherThan(all)...)}
	icons := map[string][]*shape{}
	for _, entry := range s.entries {
		unless := entry.unless
		if len(entry.names) < len(all) {
			unless = slices.Concat(unless, s.toldOtherThan(entry.names))
		}
		for _, part := range entry.shapes {
			if part.Grounds != nil {
				sheet.Add(&Bake{shapes: []*shape{part.unless(unless)}})
				continue
			}
			sheet.bare = append(sheet.bare, part) // That brings its pictures.
			for _, name := range entry.names {
				icons[name] = append(icons[name], part)
			}
		}
	}
	sheet.SpareClasses(classes)
	return sheet.CSS() + printRules(s.iconRules(icons))
}

// iconRules writes the icons of each name apart, as which context an icon needs depends on the others.
func (s *SiteSheet) iconRules(icons map[string][]*shape) (rules []rule) {
	var lists []string
	names := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(icons)) {
		var identities []string
		for _, icon := range icons[name] {
			identities = addMissing(identities, icon.identity)
		}
		key := strings.Join(identities, " ")
		lists, names[key] = addMissing(lists, key), append(names[key], name)
	}
	for _, key := range lists {
		var off []cascaded.Selector
		for _, t := range s.toldOtherThan(names[key]) {
			off = append(off, t.Selector)
		}
		root := compound{test{Selector: cascaded.Selector{CSS: ":root"}}, none(listOf(off))}
		rules = append(rules, rule{prelude: where{root}, rules: iconRules(icons[names[key][0]])})
	}
	return rules
}

// toldOtherThan returns the tests of which one holds unless the page has one of the names. A page that tells two, as
// after a swap that merges heads, has the stylesheets of both, and so needs both.
func (s *SiteSheet) toldOtherThan(names []string) []cascaded.Test {
	told := cascaded.Attribute(nameAttribute).CSS
	var known []cascaded.Selector
	for _, name := range slices.Sorted(slices.Values(names)) {
		known = append(known, cascaded.AttributeValue(nameAttribute, cascaded.Equals, name))
	}
	tests := []cascaded.Test{cascaded.Above(":root:has(" + told + printSelector(not(listOf(known))) + ")")}
	if !slices.Contains(names, s.Default) {
		tests = append(tests, cascaded.Above(":root:not(:has("+told+"))"))
	}
	return tests
}

// unless returns the shape with more tests that switch it off.
func (s *shape) unless(tests []cascaded.Test) *shape {
	narrower := *s
	narrower.lacks = slices.Concat(s.lacks, tests)
	narrower.identity = narrower.record().number(s.Grounds.Catalog.Digest).digest()
	return &narrower
}

// WithoutImages returns what is left of a bake under a policy that forbids data: images, and the browsers that it is
// for. It returns nil if nothing is.
func (b *Bake) WithoutImages() (*Bake, Browsers) {
	needsImage := func(s *shape) bool { return s.Grounds == nil || s.Drawing.hasImages() }
	if !slices.ContainsFunc(b.shapes, needsImage) {
		return b, AllBrowsers
	}
	native := filter(b.shapes, func(s *shape) bool { return s.In == WithBorderShape })
	if len(native) == 0 || slices.ContainsFunc(native, needsImage) {
		return nil, AllBrowsers
	}
	return &Bake{shapes: native}, WithBorderShape
}

// hasImages asks the values themselves, as a box would vanish if a painter failed to tell of an image.
func (d *Drawing) hasImages() bool {
	holdsOne := func(declared declaration) bool { return strings.Contains(declared.value, "data:") }
	return len(d.images) > 0 || slices.ContainsFunc(d.states, func(s stateRule) bool { return slices.ContainsFunc(s.declarations, holdsOne) })
}

// SelectorIdentity is equal for bakes that ask the same of an element. They may differ in what they assume of its
// neighbours, and in what must not be around it.
func (b *Bake) SelectorIdentity() string {
	s := b.shapes[0]
	if s.Grounds == nil || s.selection == nil {
		return b.identity
	}
	r := record(nil).text(s.selection.Identity(), s.pseudo).tests(s.has).settings(s.Grounds.OwnColors)
	for _, trigger := range s.Grounds.Triggers {
		r = r.text(s.Grounds.Catalog.Triggers[trigger].CSS)
	}
	return r.digest()
}

// Join returns bakes that select their own elements as one, for a [Sheet].
func Join(bakes []*Bake) *Bake {
	all := new(Bake)
	for _, b := range bakes {
		all.shapes = append(all.shapes, b.shapes...)
	}
	return all
}

// SpareClasses is [Sheet.Spare] for elements that are no longer at hand.
func (s *Sheet) SpareClasses(classes string) {
	var catalogs []*cascaded.Catalog
	for _, part := range s.shapes {
		catalogs = addMissing(catalogs, part.Grounds.Catalog)
	}
	for class := range dom.Words(classes) {
		if slices.ContainsFunc(catalogs, func(c *cascaded.Catalog) bool { return !c.Knows(class) }) {
			s.unknown.WriteString(" " + class)
		}
	}
}
