package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/style"
)

type point = curve.Point

const (
	// flatness is how far, in px, a polygon may stray from its curve.
	flatness = 0.06
	// A radius from these sizes up is taken to mean "as large as fits". The first is for curves that become a plain
	// arc when short of room, the second for all others.
	pillRadius, hugeRadius = 400, 100
	// maxRadius keeps the arithmetic exact enough for calc(infinity * 1px).
	maxRadius = 1e7
)

// shape is a style's outline on a design box: the real box where CSS fixes it, and else a likely or a roomy one.
// Everything is drawn from the nearest corner, so the design box decides only how the corners share the edges.
type shape struct {
	style  *style.Style
	curves [4]curve.Curve
	box    point
	// authored are the radii on the design box, and radii are what is left of them once they are fitted.
	authored, radii [4]point
	paths           [4]curve.Path
	// lines are for drawing, and fine for measuring.
	lines, fine [4]curve.Line
	// arcs scale radii down to those of the largest plain arc that holds the corner. That arc is what the browser
	// draws by itself, and deviation is how far from it the shape gets, in px.
	arcs      [4]float64
	deviation float64
	// superellipses are what corner-shape can make of each corner.
	superellipses [4]superellipse
	// eased is set when all corners are arcs with eased ends. On a box too small for them, plain arcs are right.
	eased bool
	// unbounded is set when the corners' size follows a side of the box that the server cannot know.
	unbounded bool
}

func newShape(s *style.Style, curves [4]curve.Curve) *shape {
	sh := &shape{style: s, curves: curves, eased: s.Corner.Offsets == [4]float64{}}
	for _, c := range curves {
		switch c.(type) {
		case curve.Figma, curve.Clothoid:
		default:
			sh.eased = false
		}
	}
	sh.chooseBox()
	for i, r := range s.Radii {
		sh.authored[i] = point{X: resolveRadius(r.X, sh.box.X), Y: resolveRadius(r.Y, sh.box.Y)}
	}
	inner, radii := sh.lessOffsets()
	sh.paths, sh.radii = curve.Corners(curves, curve.Fit(radii, inner), inner)
	for i := range sh.lines {
		if sh.repeatsFirst(i) {
			sh.lines[i], sh.arcs[i], sh.superellipses[i] = sh.lines[0], sh.arcs[0], sh.superellipses[0]
			continue
		}
		sh.measureCorner(i)
		sh.superellipses[i] = sh.nearestSuperellipse(i)
	}
	if sh.hasOffsets() {
		sh.arcs = uniform(0)
	}
	return sh
}

func resolveRadius(l cssom.Length, side float64) float64 {
	if px := l.Resolve(side); px >= 0.01 {
		return min(px, maxRadius)
	}
	return 0
}

func (sh *shape) isFixed() bool { return sh.style.Box.Width > 0 && sh.style.Box.Height > 0 }

// mayBeOneLine is true of a box with only text, and of one that is padded as a button is. A card with no padding holds
// blocks.
func (sh *shape) mayBeOneLine() bool {
	b, e := sh.style.Box, sh.style.Element
	return b.Height == 0 && b.LikelyHeight > 0 && (!e.HasElements || e.Kind != style.Ordinary || b.Padding[style.Top] > 0)
}

func (sh *shape) chooseBox() {
	s, largest := sh.style, 0.0
	for _, r := range s.Radii {
		largest = max(largest, min(resolveRadius(r.X, 0), resolveRadius(r.Y, 0)))
	}
	// The height of one line is a good guess for controls and pills. Other boxes may hold more, and eased corners need
	// no guess: they turn into the browser's arcs when the box is short.
	pill := largest >= pillRadius || sh.mayBeOneLine() && s.Box.Padding[style.Top] > 0 && largest >= s.Box.LikelyHeight
	oneLine := pill || s.Element.Snug || s.Box.Inline || !s.Element.HasElements && !sh.eased
	sh.box = point{X: s.Box.Width, Y: s.Box.Height}
	if sh.box.X == 0 {
		sh.box.X = s.Box.LikelyWidth
	}
	if sh.box.Y == 0 && oneLine {
		sh.box.Y = s.Box.LikelyHeight
	}
	if sh.box.Y == 0 && (largest >= pillRadius || !sh.eased && largest >= hugeRadius) {
		sh.unbounded = true
		if largest >= pillRadius {
			sh.box = point{X: 1000, Y: 100}
		}
	}
	for _, r := range s.Radii {
		largest = max(largest, resolveRadius(r.X, 0), resolveRadius(r.Y, 0))
	}
	roomy := max(240, 8*largest)
	if sh.box.X == 0 {
		sh.box.X = roomy
	}
	if sh.box.Y == 0 {
		sh.box.Y = roomy
	}
}

// lessOffsets returns the box and the radii that are left inside the offsets. As in Monoco, equal radii shrink with
// the box, so that the shape stays concentric. Each changes by as much as both of its sides move.
func (sh *shape) lessOffsets() (box point, radii [4]point) {
	o, r := sh.style.Corner.Offsets, sh.authored
	box = point{X: max(0, sh.box.X-o[style.Left]-o[style.Right]), Y: max(0, sh.box.Y-o[style.Top]-o[style.Bottom])}
	if r[0].X > 0 && allEqual(r) {
		for i := range r {
			sides := curve.Sides(o, i)
			by := max(min(sides.X, sides.Y), min(0, max(sides.X, sides.Y)))
			r[i] = point{X: max(0, r[i].X-by), Y: max(0, r[i].Y-by)}
		}
	}
	return box, r
}

func allEqual[T comparable](four [4]T) bool {
	return four == [4]T{four[0], four[0], four[0], four[0]}
}

func (sh *shape) measureCorner(i int) {
	r := sh.radii[i]
	// Giant corners get no more points than large ones.
	size := max(r.X, r.Y)
	line := sh.paths[i].Flatten(max(flatness, size/5000))
	sh.lines[i], sh.arcs[i] = line, 1
	if sh.isArc(i) {
		return
	}
	fine := sh.paths[i].Flatten(size / 4000)
	sh.fine[i] = fine
	for _, p := range fine {
		if through := arcThrough(p, r); through < min(sh.arcs[i], 0.995) {
			sh.arcs[i] = through
		}
	}
	for j, p := range fine[1:] {
		sh.deviation = max(sh.deviation, depthInArc(p, sh.arc(i)), depthInArc(p.Lerp(fine[j], 0.5), sh.arc(i)))
	}
}

// arcThrough scales the radii r to those of the plain corner that passes through p.
func arcThrough(p, r point) float64 {
	x, y := max(0, p.X/r.X), max(0, p.Y/r.Y)
	return x + y + math.Sqrt(2*x*y)
}

// isArc reports whether corner i is what border-radius draws.
func (sh *shape) isArc(i int) bool {
	figma, ok := sh.curves[i].(curve.Figma)
	unsmoothed := figma.Preserve != style.PreserveAll && sh.paths[i].Extent().Sub(sh.radii[i]).Len() < 1e-3
	return sh.radii[i] == point{} || ok && unsmoothed
}

// arc returns the radii of the plain arc that holds corner i.
func (sh *shape) arc(i int) point { return sh.radii[i].Mul(sh.arcs[i]) }

// depthInArc is about the distance from p to the outline of a box with a plain corner of radius r.
func depthInArc(p, r point) float64 {
	if p.X >= r.X || p.Y >= r.Y {
		return min(p.X, p.Y)
	}
	return (1 - point{X: 1 - p.X/r.X, Y: 1 - p.Y/r.Y}.Len()) * max(r.X, r.Y)
}

func (sh *shape) hasOffsets() bool { return sh.style.Corner.Offsets != [4]float64{} }

// gap is how far the shape is from what the browser draws, to a hundredth of a px.
func (sh *shape) gap() float64 {
	o := sh.style.Corner.Offsets
	return math.Round(100*(sh.deviation+max(slices.Max(o[:]), -slices.Min(o[:])))) / 100
}

// isNearArc reports whether plain arcs would pass for the shape at a glance, as they do for any squircle.
func (sh *shape) isNearArc() bool { return sh.deviation <= 0.08*largest(sh.radii) && !sh.hasOffsets() }

func largest(radii [4]point) (size float64) {
	for _, r := range radii {
		size = max(size, r.X, r.Y)
	}
	return size
}

// followsBox reports whether a radius is a share of a side that is not known.
func (sh *shape) followsBox() bool {
	b := sh.style.Box
	return slices.ContainsFunc(sh.style.Radii[:], func(r style.Radius) bool {
		return r.X.HasPercent() && b.Width == 0 || r.Y.HasPercent() && b.Height == 0
	})
}

func (sh *shape) followsViewport() bool {
	return sh.shrinksOnWideBoxes() || slices.ContainsFunc(sh.style.Radii[:], func(r style.Radius) bool { return r.Fluid != "" })
}

// shrinksOnWideBoxes is for radii such as clamp(0px, (100vw - 100%) * 1e5, 16px), which vanish on a box that fills the
// screen. Only the browser knows the viewport well enough for that.
func (sh *shape) shrinksOnWideBoxes() bool {
	return slices.ContainsFunc(sh.style.Radii[:], func(r style.Radius) bool { return r.X.Resolve(maxRadius) < r.X.Resolve(0) })
}

// fitsSize reports whether a side that CSS fixes decides the corners: they are a share of it, or take all of it.
func (sh *shape) fitsSize() bool {
	var extents [4]point
	share := false
	for i, r := range sh.style.Radii {
		extents[i], share = sh.paths[i].Extent(), share || r.X.HasPercent() || r.Y.HasPercent()
	}
	b, taken := sh.style.Box, longestEdges(extents)
	return b.Width > 0 && (share || taken.X > b.Width-1) || b.Height > 0 && (share || taken.Y > b.Height-1)
}

// leastRoom is halfway between the room in which a corner's smoothing is whole and that in which it is gone.
func (sh *shape) leastRoom() (need [4]point) {
	for i, r := range sh.radii {
		need[i] = r.Lerp(sh.lines[i].Extent(), 0.5)
	}
	return need
}

// smallestBox is the size below which eased corners give way to plain arcs. It is zero on an axis that cannot get
// so small, and for other curves.
func (sh *shape) smallestBox() point {
	if !sh.eased {
		return point{}
	}
	need := sh.leastRoom()
	for i := range need {
		if sh.style.Radii[i].X.HasPercent() {
			need[i].X = 0
		}
		if sh.style.Radii[i].Y.HasPercent() {
			need[i].Y = 0
		}
	}
	// The slack is for a box that is exactly as high as its corners, and is laid out a little lower.
	smallest := longestEdges(need).Sub(point{X: 1, Y: 1})
	floor := sh.floor()
	if smallest.X <= floor.X {
		smallest.X = 0
	}
	if smallest.Y <= floor.Y {
		smallest.Y = 0
	}
	return smallest
}

func (sh *shape) floor() point {
	b := sh.style.Box
	return point{X: max(b.Width, b.MinWidth), Y: max(b.Height, b.MinHeight)}
}

// longestEdges returns the largest sum of two neighbouring corners along each axis.
func longestEdges(corners [4]point) point {
	var longest point
	for i, c := range corners {
		longest = point{X: max(longest.X, c.X+corners[curve.Across(i)].X), Y: max(longest.Y, c.Y+corners[curve.Along(i)].Y)}
	}
	return longest
}
