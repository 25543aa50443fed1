package emit

import (
	"maps"
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
)

// minNamedBytes is the length from which a value that several rules have is worth a name of its own.
const minNamedBytes = 48

// bytesPerName is about what it costs to use a name, or to select one user.
const bytesPerName = 16

// colorless holds the variables of the properties that take no colour.
var colorless = func() map[string]bool {
	names := map[string]bool{}
	for _, p := range []paint.Property{
		paint.BorderShape, paint.ClipPath, paint.BackgroundClip, paint.BackgroundOrigin, paint.BackgroundPosition, paint.BackgroundRepeat, paint.BackgroundSize,
	} {
		names[variableFor(p)] = true
	}
	return names
}()

// namedValues holds the variable of each such value.
type namedValues map[string]string

func (n namedValues) shorten(d declaration) declaration {
	if name := n[d.value]; name != "" {
		d.value = "var(" + name + ")"
	}
	return d
}

// nameValues returns rules that say each long value once. One that may read an element's colours is set only on its
// users, as each element that has it must work it out. Images are set on the root.
func nameValues(shapes []guarded, scope list) (namedValues, []rule) {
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
				if !colorless[d.name] {
					users[d.value].add(s.anchors.selectors...)
				}
				if browsers[d.value] != s.In {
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
	// Names that differ only in their ends compress well.
	prefix := "--s" + record(nil).text(values...).digest()[:idLength]
	for _, in := range [...]Browsers{AllBrowsers, WithBorderShape, WithoutBorderShape} {
		own := []rule{{prelude: where(scope)}}
		var last []cascaded.Selector
		for _, value := range values {
			selectors := users[value].selectors
			if (uses[value]-1)*len(value) < (uses[value]+len(selectors)+1)*bytesPerName || browsers[value] != in {
				continue
			}
			names[value] = prefix + strconv.FormatInt(int64(len(names)), 36)
			into := &own[0]
			if selectors != nil {
				if !slices.Equal(selectors, last) {
					own, last = append(own, rule{prelude: listOf(selectors)}), selectors
				}
				into = &own[len(own)-1]
			}
			into.declarations = append(into.declarations, declaration{name: names[value], value: value})
		}
		rules = appendUnder(rules, in.atRules(), own...)
	}
	return names, rules
}
