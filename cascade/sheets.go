package cascade

import (
	"encoding/binary"
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
)

// instance is one use of a sheet in the page's cascade.
type instance struct {
	*linked
	order int32
	when  cond.Node
	// layers is parallel to the sheet's. It is nil for the browser's defaults.
	layers    []*layer
	scopeRoot *dom.Element
}

// sheetSet is the page's stylesheets in cascade order.
type sheetSet struct {
	instances    []*instance
	authorSheets []*sheet.Sheet
	// registering holds the sheets with @property rules, strongest first.
	registering []*sheet.Sheet
	// animating holds those with keyframes that change a box's paint.
	animating     []*sheet.Sheet
	styleTests    []sheet.StyleTest
	conditions    map[*sheet.Condition]cond.Node
	unlayered     *layer
	layersSoFar   int
	knownCatalog  *catalog
	hasContainers bool
	// catalogs holds each that the page has used.
	catalogs []*catalog
}

func (r *resolver) addSheets() {
	r.conditions = map[*sheet.Condition]cond.Node{}
	r.instances = []*instance{{linked: &linked{Sheet: browserSheet(), File: browserFile}, when: cond.True}}
	unlayered := new(layer)
	for _, l := range r.links {
		var scopeRoot *dom.Element
		if l.Owner != nil {
			scopeRoot = l.Owner.Parent
		}
		r.addSheet(&instance{linked: l, when: r.query(l.When), layers: []*layer{unlayered}, scopeRoot: scopeRoot})
	}
	unlayered.rank(firstLayer)
	r.unlayered = unlayered
	slices.Reverse(r.registering)
}

// addSheet adds a sheet after its imports. The first of its layers is set already.
func (r *resolver) addSheet(in *instance) {
	if in.when == cond.False || in.Sheet.IsEmpty() {
		return
	}
	for i, rule := range in.Sheet.Imports {
		r.declareLayers(in, rule.LayersBefore)
		if l := in.Imports[i]; l != nil {
			when := r.space.And(in.when, r.query(rule.When))
			r.addSheet(&instance{linked: l, when: when, layers: []*layer{in.layers[rule.Layer]}, scopeRoot: in.scopeRoot})
		}
	}
	r.declareLayers(in, len(in.Sheet.Layers))
	in.order = int32(len(r.instances))
	r.instances, r.authorSheets = append(r.instances, in), append(r.authorSheets, in.Sheet)
	r.styleTests = append(r.styleTests, in.Sheet.StyleTests...)
	if len(in.Sheet.Keyframes) > 0 {
		r.animating = append(r.animating, in.Sheet)
	}
	if len(in.Sheet.Registered) > 0 && r.space.AtRest(in.when) == cond.True {
		r.registering = append(r.registering, in.Sheet)
	}
}

func (r *resolver) themes() *sheet.Switches {
	var key []byte
	for _, s := range r.authorSheets {
		key = binary.AppendUvarint(key, s.Serial)
	}
	return r.themeCache.GetOrMake(string(key), func() (cachedThemes, int) {
		switches := sheet.FindSwitches(r.authorSheets)
		return cachedThemes{switches, appendSheets(nil, r.links)}, len(key) + switches.Bytes()
	}).Switches
}

func (r *resolver) registration(name string) (sheet.Registration, bool) {
	for _, s := range r.registering {
		if registration, ok := s.Registered[name]; ok {
			return registration, true
		}
	}
	return sheet.Registration{Syntax: "*"}, name == property.AnimationName || name == property.TransitionProperty
}
