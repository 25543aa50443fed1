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

// siteEntry holds bakes that are written alike.
type siteEntry struct {
	bakes  []*Bake
	names  []string
	unless []cascaded.Test
}

// Add takes in a bake for the pages of one name. unless switches it off there.
func (s *SiteSheet) Add(b *Bake, name string, unless []cascaded.Test) {
	key := siteKey{identity: b.identity}
	if b.IsShape() {
		key.catalog, key.unless = b.shapes[0].Grounds.Catalog.Digest, string(record(nil).tests(unless))
	}
	entry := s.byKey[key]
	if entry == nil {
		if s.byKey == nil {
			s.byKey = map[siteKey]*siteEntry{}
		}
		entry = &siteEntry{unless: unless}
		s.byKey[key], s.entries = entry, append(s.entries, entry)
	}
	entry.bakes, entry.names = addMissing(entry.bakes, b), addMissing(entry.names, name)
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
		for _, b := range entry.bakes {
			if b.IsShape() {
				sheet.Add(b.unless(unless))
				continue
			}
			sheet.bare = append(sheet.bare, b.shapes...) // That brings its pictures.
			for _, name := range entry.names {
				icons[name] = append(icons[name], b.shapes...)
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

// unless returns the bake with more tests that switch it off.
func (b *Bake) unless(tests []cascaded.Test) *Bake {
	narrower := &Bake{}
	for _, part := range b.shapes {
		s := *part
		s.lacks = slices.Concat(s.lacks, tests)
		s.identity = s.record().number(s.Grounds.Catalog.Digest).digest()
		narrower.shapes = append(narrower.shapes, &s)
	}
	return narrower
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
