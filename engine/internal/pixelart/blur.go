package pixelart

import (
	"math"
	"slices"
)

// blur is what some soft layers put beside the top, right, bottom and left of a box.
type blur struct {
	// edge is the opacity of the first px, and weight the opacity summed over all px.
	edge, weight [4]float64
	// lead is the heaviest layer.
	lead layer
}

const (
	// visible is the least opacity that shows beside an edge, and leastTone the least that reads as a line.
	visible, leastTone = 2.0 / 255, 0.05
	// strongest is the most of the blur's opacity at the edge that a tone takes. An even band looks darker than a fade.
	strongest = 0.6
	// leastDeviation is in px. The square of a far smaller one is zero, and would be divided by.
	leastDeviation = 0.001
	// deepestDrop is in blocks.
	deepestDrop = 3
	// likelyOpacity stands in for that of layers which are all transparent until a variable changes.
	likelyOpacity = 0.2
)

func blurOf(layers []layer) (b blur) {
	isClear := !slices.ContainsFunc(layers, func(l layer) bool { return l.color.A > 0 })
	heaviest := -1.0
	for _, l := range layers {
		if isClear {
			l.color.A = likelyOpacity
		}
		// A blurred edge is a normal distribution's, whose deviation is half the blur.
		deviation, total := max(l.blur/2, leastDeviation), 0.0
		covered := func(px float64) float64 { return math.Erfc(-px/deviation/math.Sqrt2) / 2 }
		for side, offset := range [4]float64{-l.y, l.x, l.y, -l.x} {
			reach := offset + l.spread
			weight := l.color.A * (reach*covered(reach) + deviation*math.Exp(-reach*reach/(2*deviation*deviation))/math.Sqrt(2*math.Pi))
			b.edge[side] += (1 - b.edge[side]) * l.color.A * covered(reach-0.5)
			b.weight[side], total = b.weight[side]+weight, total+weight
		}
		if total > heaviest {
			b.lead, heaviest = l, total
		}
	}
	return b
}

// tones returns one or two shadows, the one that says most first. A blur that falls to one side gets a drop there, and a
// rim for its other edges. One that lies all round gets one or two rims. edged spares a rim that would only mark the edges.
func (b blur) tones(block float64, edged bool) []Shadow {
	tone := func(x, y, spread int, opacity float64) Shadow {
		return Shadow{X: x, Y: y, Spread: spread, Inset: b.lead.inset, From: b.lead.index, Share: max(opacity, leastTone) / b.lead.color.A}
	}
	// A band of some blocks weighs what the blur did, as far as it may be that dark.
	opacity := func(side, depth int) float64 {
		return min(b.weight[side]/(float64(depth)*block), strongest*b.edge[side])
	}
	heavy := slices.Index(b.weight[:], slices.Max(b.weight[:]))
	depth := min(max(int(math.Round(b.weight[heavy]/max(b.edge[heavy], visible)/block)), 1), deepestDrop)

	right, down := b.weight[1]-b.weight[3], b.weight[2]-b.weight[0]
	lean := max(math.Abs(right), math.Abs(down))
	if lean <= b.weight[heavy]/3 {
		if depth == 1 {
			return []Shadow{tone(0, 0, 1, opacity(heavy, 1))}
		}
		return []Shadow{tone(0, 0, 1, opacity(heavy, 2)/2), tone(0, 0, 2, opacity(heavy, 2)/2)}
	}

	x, y := int(math.Round(float64(depth)*right/lean)), int(math.Round(float64(depth)*down/lean))
	rim, isNeeded := 0.0, false
	for side, dropped := range [4]bool{y < 0, x > 0, y > 0, x < 0} {
		if !dropped {
			rim, isNeeded = max(rim, opacity(side, 1)), isNeeded || b.edge[side] >= visible && !edged
		}
	}
	if !isNeeded && rim < leastTone {
		return []Shadow{tone(x, y, 0, opacity(heavy, depth))}
	}
	return []Shadow{tone(x, y, 0, opacity(heavy, depth)-rim/float64(depth)), tone(0, 0, 1, rim)}
}
