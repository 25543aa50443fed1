package emit

import (
	"maps"
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
)

// minNamedBytes is the length from which a value that several rules have is worth a name of its own.
const minNamedBytes = 96

// namedValues holds the variable of each such value.
type namedValues map[string]string

func (n namedValues) shorten(d declaration) declaration {
	if name := n[d.value]; name != "" {
		d.value = "var(" + name + ")"
	}
	return d
}

// nameValues returns rules that say each long value once. A value may read an element's colours, so it is set on its
// users. Images are the same everywhere, and are set on the root.
func nameValues(shapes []guarded) (namedValues, []rule) {
	uses, users, images := map[string]int{}, map[string]*distinct{}, map[string]string{}
	browsers := map[string]Browsers{}
	for _, s := range shapes {
		for _, image := range s.Drawing.images {
			images[image.Variable] = image.URL
		}
		for _, state := range s.Drawing.states {
			for _, d := range state.declarations {
				if len(d.value) < minNamedBytes || s.pseudo != "" {
					continue
				}
				if uses[d.value]++; users[d.value] == nil {
					users[d.value], browsers[d.value] = new(distinct), s.In
				}
				if users[d.value].add(s.anchors.selectors...); browsers[d.value] != s.In {
					browsers[d.value] = AllBrowsers
				}
			}
		}
	}
	root := rule{prelude: test{Selector: cascaded.Selector{CSS: ":root"}}}
	for _, name := range slices.Sorted(maps.Keys(images)) {
		root.declarations = append(root.declarations, declaration{name: name, value: images[name]})
	}
	names, rules := namedValues{}, []rule{root}
	values := slices.Sorted(maps.Keys(uses))
	for _, in := range [...]Browsers{AllBrowsers, WithBorderShape, WithoutBorderShape} {
		var own []rule
		var last []cascaded.Selector
		for _, value := range values {
			if uses[value] < 2 || browsers[value] != in {
				continue
			}
			names[value] = "--s" + paint.Digest(value)[:5] // It need differ only from its users' other names.
			if selectors := users[value].selectors; !slices.Equal(selectors, last) {
				own, last = append(own, rule{prelude: listOf(selectors)}), selectors
			}
			own[len(own)-1].declarations = append(own[len(own)-1].declarations, declaration{name: names[value], value: value})
		}
		rules = appendUnder(rules, in.atRules(), own...)
	}
	return names, rules
}
