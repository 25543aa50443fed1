package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/cond"
)

// A tier is a declaration's origin and @layer as one number; the higher wins among normal declarations. From the
// bottom: the browser's defaults, presentational attributes, each of the author's layers, and the style attribute.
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

func (r *resolver) declareLayers(in *instance, upTo int) {
	for _, mention := range in.Sheet.Layers[len(in.layers):upTo] {
		r.space.Spend(8)
		r.layersSoFar++
		declared := r.layersSoFar
		if mention.Dormant || r.space.AtRest(in.when) == cond.False {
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

// FirstLayer implements [cascaded.Sheets].
func (r pageSheets) FirstLayer() string {
	if r.within(func() {}) != nil {
		return ""
	}
	for name, l := range r.unlayered.byName {
		if l == r.unlayered.children[0] && l.declared < dormantLayer {
			return name
		}
	}
	return ""
}
