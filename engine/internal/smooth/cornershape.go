package smooth

import (
	"math"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/paint"
)

// This file is about the corners that CSS has names for: border-radius, and corner-shape where a browser has that.

// superellipse is the corner-shape that is nearest to one corner.
type superellipse struct {
	// k is its argument, and growth scales the radius.
	k, growth float64
	// error is how far it gets from the curve, in px.
	error float64
}

// nearestSuperellipse crosses the diagonal where an arc does, as an eased corner nearly does. The cubic is a fit to the
// best growth for Figma's curve, which leaves the two within 0.006 of the radius.
func (sh *shape) nearestSuperellipse(i int) superellipse {
	if c, ok := sh.curves[i].(curve.Superellipse); ok {
		return superellipse{k: max(-99, min(c.K, 99)), growth: 1}
	}
	if sh.isArc(i) {
		return superellipse{k: 1, growth: 1}
	}
	r, extent := sh.radii[i], sh.paths[i].Extent()
	smoothing := max(0, min(extent.X/r.X, extent.Y/r.Y)-1)
	// Steps of a hundredth let similar corners share their text.
	growth := 1 + math.Round(88*smoothing*smoothing*smoothing)/100
	power := -1 / math.Log2(1-(1-math.Sqrt2/2)/growth)
	nearest := superellipse{k: math.Log2(power), growth: growth}
	r = r.Mul(growth)
	least, most := 1.0, 1.0
	for j, p := range sh.fine[i] {
		for _, p := range [2]point{p, p.Lerp(sh.fine[i][max(j-1, 0)], 0.5)} {
			x, y := max(0, 1-p.X/r.X), max(0, 1-p.Y/r.Y)
			sum := math.Exp(power*math.Log(x)) + math.Exp(power*math.Log(y)) // math.Pow takes twice as long.
			least, most = min(least, sum), max(most, sum)
		}
	}
	nearest.error = max(1-math.Pow(least, 1/power), math.Pow(most, 1/power)-1) * max(r.X, r.Y)
	return nearest
}

// likeness is how well corner-shape draws the curves.
type likeness uint8

const (
	unlike likeness = iota
	// similar is within a visible gap on a box with room, and alike within a faint one on any likely box.
	similar
	alike
	// exact is for curves that are superellipses to begin with, such as scoop.
	exact
)

func (sh *shape) cornerShapeLikeness() likeness {
	s := sh.style
	if sh.hasOffsets() || s.Element.Native {
		return unlike
	}
	var grown [4]point
	var worst superellipse
	for i, nearest := range sh.superellipses {
		grown[i] = sh.radii[i].Mul(nearest.growth)
		worst.growth, worst.error = max(worst.growth, nearest.growth), max(worst.error, nearest.error)
	}
	if worst.error == 0 && !sh.eased {
		return exact
	}
	// On a box that is too small the browser shrinks the superellipse, where Figma's curve becomes an arc.
	need, room := longestEdges(grown), sh.box
	mayShrink := sh.mayBeOneLine() && need.Y > s.Box.LikelyHeight
	// The browser takes a line's width off the radius, so that the line is wider on the diagonal than along the edges.
	bulge := sh.widestLine() * (math.Sqrt2 - 1) * (1 - 1/worst.growth)
	switch {
	case worst.error == 0, worst.error > min(visible, sh.deviation*2/3), bulge >= visible, need.X > room.X, need.Y > room.Y,
		mayShrink && !s.Element.HasElements, sh.unbounded, sh.shrinksOnWideBoxes(), s.Element.RadiusInherited && !s.Corner.OwnRadius,
		s.MayBreakAcrossColumns(): // paint.BrokenBox
		return unlike
	case worst.error > faint, mayShrink:
		return similar
	}
	return alike
}

// widestLine is how far from the curve the farthest sharp edge of a border, ring or outline runs.
func (sh *shape) widestLine() (width float64) {
	s := sh.style
	for _, b := range s.Borders {
		width = max(width, b.Width)
	}
	for _, shadow := range s.Shadows {
		if shadow.Blur.Px == 0 && shadow.Spread.Px <= maxInsetSpread {
			width = max(width, shadow.Spread.Px)
		}
	}
	if sh.hasOutline() {
		width = max(width, s.Outline.Offset+s.Outline.Width)
	}
	return width
}

// cornerShape is empty if the author's own corner-shape says it all.
func (sh *shape) cornerShape() string {
	var shapes [4]string
	needed := false
	for i, nearest := range sh.superellipses {
		shapes[i] = "superellipse(" + paint.Number(nearest.k, 3) + ")"
		if sh.radii[i] == (point{}) {
			shapes[i] = "round"
		}
		needed = needed || !sh.style.Shapes[i].Set && !sh.isArc(i)
	}
	if !needed {
		return ""
	}
	return property.JoinSides(shapes)
}

// borderRadii returns border-radius for browsers with corner-shape and for the others. Either may be empty.
func (sh *shape) borderRadii(p plan) (with, without string) {
	if sh.style.Element.Native {
		return "", ""
	}
	scales, pinned := sh.arcs, p.Radius == pinnedArc
	if p.Radius == authorsRadius {
		scales = uniform(1)
	}
	without = sh.borderRadius(scales, pinned)
	for i, nearest := range sh.superellipses {
		if p.CornerShape || sh.style.Shapes[i].Set && !sh.hasOffsets() {
			scales[i] = nearest.growth
		}
	}
	return sh.borderRadius(scales, pinned && !p.CornerShape), without
}

// borderRadius scales the radii, and is empty if the author's CSS has them already. Pinned ones are as they were fitted.
func (sh *shape) borderRadius(scales [4]float64, pinned bool) string {
	changed := sh.style.Corner.OwnRadius
	for i, r := range sh.style.Radii {
		guessed := !sh.isFixed() && !sh.unbounded && sh.radii[i].Sub(sh.authored[i]).Len() > 0.01
		changed = changed || sh.radii[i] != point{} && (scales[i] != 1 || pinned && (guessed || r.Fluid != ""))
	}
	if !changed {
		return ""
	}
	return sh.radiusCSS(scales, pinned)
}

func (sh *shape) radiusCSS(scales [4]float64, pinned bool) string {
	var xs, ys [4]string
	for i, r := range sh.style.Radii {
		k := point{X: scales[i], Y: scales[i]}
		// A scaled radius that did not fit would still not fit, and come out as before.
		if fitted, authored := sh.radii[i], sh.authored[i]; fitted != (point{}) && !sh.unbounded && (pinned || scales[i] != 1) {
			k = k.Scale(point{X: fitted.X / authored.X, Y: fitted.Y / authored.Y})
		}
		xs[i], ys[i] = scaledLength(r.X, k.X), scaledLength(r.Y, k.Y)
		if r.Fluid != "" && !pinned {
			xs[i] = "calc(" + r.Fluid + "*" + paint.Number(k.X, 2) + ")"
			ys[i] = xs[i]
		}
	}
	if xs == ys {
		return property.JoinSides(xs)
	}
	return property.JoinSides(xs) + "/" + property.JoinSides(ys)
}

func scaledLength(l cssom.Length, k float64) string {
	if l.Fixed() || k == 0 {
		return px(min(l.Px, maxRadius) * k)
	}
	return l.Times(k).String()
}
