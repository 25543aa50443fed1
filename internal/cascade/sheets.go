package cascade

import (
	"encoding/binary"
	"slices"

	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom/property"
	"github.com/shapebake/shapebake/internal/cssom/query"
	"github.com/shapebake/shapebake/internal/dom"
)

// instance is one use of a sheet in the page's cascade.
type instance struct {
	*Linked
	order int32
	when  cond.Node
	// layers is parallel to the sheet's. It is nil for the browser's defaults.
	layers    []*layer
	scopeRoot *dom.Element
}

// The tiers below and above the author's layers, which count from firstLayer.
const (
	browserTier int32 = iota
	hintTier
	firstLayer
	inlineTier = 1 << 30
)

type layer struct {
	children []*layer
	byName   map[string]*layer
	// declared orders a layer among its siblings; one that is only mentioned under failing conditions comes last.
	declared int
	tier     int32
}

const dormantLayer = 1 << 30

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
	mentioned     map[string]bool
	layersSoFar   int
	hasContainers bool
}

func (r *Resolver) addSheets() {
	r.conditions, r.mentioned = map[*sheet.Condition]cond.Node{}, map[string]bool{}
	r.instances = []*instance{{Linked: &Linked{Sheet: browserSheet(), File: BrowserFile}, when: cond.True}}
	unlayered := new(layer)
	for _, l := range r.linked {
		var scopeRoot *dom.Element
		if l.Owner != nil {
			scopeRoot = l.Owner.Parent
		}
		r.addSheet(&instance{Linked: l, when: r.query(l.When), layers: []*layer{unlayered}, scopeRoot: scopeRoot})
	}
	unlayered.rank(firstLayer)
	slices.Reverse(r.registering)
}

// addSheet adds a sheet after its imports. The first of its layers is set already.
func (r *Resolver) addSheet(in *instance) {
	if in.when == cond.False || in.Sheet.IsEmpty() {
		return
	}
	for i, rule := range in.Sheet.Imports {
		r.declareLayers(in, rule.LayersBefore)
		if l := in.Imports[i]; l != nil {
			when := r.Space.And(in.when, r.query(rule.When))
			r.addSheet(&instance{Linked: l, when: when, layers: []*layer{in.layers[rule.Layer]}, scopeRoot: in.scopeRoot})
		}
	}
	r.declareLayers(in, len(in.Sheet.Layers))
	in.order = int32(len(r.instances))
	r.instances, r.authorSheets = append(r.instances, in), append(r.authorSheets, in.Sheet)
	r.styleTests = append(r.styleTests, in.Sheet.StyleTests...)
	if len(in.Sheet.Keyframes) > 0 {
		r.animating = append(r.animating, in.Sheet)
	}
	if len(in.Sheet.Registered) > 0 && r.Space.AtRest(in.when) == cond.True {
		r.registering = append(r.registering, in.Sheet)
	}
}

func (r *Resolver) declareLayers(in *instance, upTo int) {
	for _, mention := range in.Sheet.Layers[len(in.layers):upTo] {
		r.Space.Spend(8)
		r.layersSoFar++
		declared := r.layersSoFar
		if mention.Dormant || r.Space.AtRest(in.when) == cond.False {
			declared += dormantLayer
		}
		parent := in.layers[mention.Parent]
		l := parent.byName[mention.Name]
		if l == nil || mention.Name == "" {
			if parent.byName == nil {
				parent.byName = map[string]*layer{}
			}
			l = &layer{declared: declared}
			parent.children, parent.byName[mention.Name] = append(parent.children, l), l
		}
		l.declared = min(l.declared, declared)
		in.layers = append(in.layers, l)
	}
}

// rank numbers a layer after its sub-layers, and returns the next free tier.
func (l *layer) rank(tier int32) int32 {
	slices.SortFunc(l.children, func(a, b *layer) int { return a.declared - b.declared })
	for _, child := range l.children {
		tier = child.rank(tier)
	}
	l.tier = tier
	return tier + 1
}

func (in *instance) tier(rule *sheet.Rule) int32 {
	if in.layers == nil {
		return browserTier
	}
	return in.layers[rule.Layer].tier
}

func (r *Resolver) themes() *sheet.Switches {
	var key []byte
	for _, s := range r.authorSheets {
		key = binary.AppendUvarint(key, s.Serial)
	}
	return r.options.Themes.GetOrMake(string(key), func() (*sheet.Switches, int) {
		switches := sheet.FindSwitches(r.authorSheets)
		return switches, len(key) + switches.Bytes()
	})
}

func (r *Resolver) registration(name string) (sheet.Registration, bool) {
	for _, s := range r.registering {
		if registration, ok := s.Registered[name]; ok {
			return registration, true
		}
	}
	return sheet.Registration{Syntax: "*"}, name == property.AnimationName
}

func (r *Resolver) condition(c *sheet.Condition) cond.Node {
	if c == nil {
		return cond.True
	}
	when, ok := r.conditions[c]
	if !ok {
		when = r.Space.And(r.condition(c.Outer), r.query(c.Query))
		r.conditions[c] = when
	}
	return when
}

func (r *Resolver) query(q query.Query) cond.Node {
	switch q.Op {
	case query.Not:
		return r.Space.Not(r.query(q.Args[0]))
	case query.And, query.Or:
		when, join := cond.True, r.Space.And
		if q.Op == query.Or {
			when, join = cond.False, r.Space.Or
		}
		for _, arg := range q.Args {
			when = join(when, r.query(arg))
		}
		return when
	}
	atom := cond.Atom{Text: q.Text, Kind: cond.Media, Class: cond.Environment, Rest: q.Rest}
	switch {
	case q.Op == query.ContainerTest:
		atom.Kind, atom.Class, r.hasContainers = cond.Container, cond.OneSided, true
	case q.Op == query.SupportsTest:
		atom.Kind, atom.Class = cond.Supports, cond.Preference
	case q.Opaque:
		atom.Class = cond.OneSided
	case q.Axis != "":
		atom.Class, atom.Family, atom.Rank, atom.Implied = cond.Breakpoint, q.Axis, q.From, true
	case q.Text == query.PrefersDark.Text:
		atom.Class = cond.Preference
	}
	return r.Space.Atom(atom)
}
