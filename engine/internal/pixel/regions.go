package pixel

import (
	"slices"
	"strconv"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

// region is a part of the plane that one corner of a contour marks off. It is described for the top left corner, with
// the vertex at the origin, and mirrored into place. A contour holds what is inside all four of its corners.
type region uint8

const (
	// inside is what lies right of the vertical side, below the horizontal one, and within the stairs.
	inside region = iota
	// outside is all the rest.
	outside
)

const (
	// overshoot is how far the hole of a clip reaches past the sides, in px, so that no hairline is left along them.
	overshoot = 1
	// beyond is how far the outside reaches past the sides, and far how far a region reaches along them, in px.
	beyond, far = 2000, "1e6"
	// fixedWidth is the px that a region of known stairs reaches to the right.
	fixedWidth = 1e5
)

// regionKey tells the regions of an image apart.
type regionKey struct {
	region
	curve     curve.Curve
	radii     [2]elasticRadius
	shrinkage curve.Point
	// shrink and peel are those of the contour, across and down.
	shrink, peel [2]int
	notched      bool
	// path is all there is to a corner whose stairs are known.
	path string
}

// polygonRule is one polygon() and the classes that use it, perhaps under a media query.
type polygonRule struct {
	curve     curve.Curve
	query     string
	selectors string
}

// regionDrawing is how an image draws a region: by a path, by cutting points, or by the one until the other takes over.
// The inside is a clip, which its class applies. The others are painted: by the path that has the class as its id, and
// by rectangles that the class shows. A larger radius only adds to them, so the path may stay.
type regionDrawing struct {
	regionKey
	class      string
	hasPath    bool
	rectangles string
}

// drawingOf defines a region, unless the image has it already.
func (s *sizedSVG) drawingOf(c *contour, i int, r region) regionDrawing {
	key, elastic := regionKey{region: r}, s.radii[i][0] != elasticRadius{}
	switch {
	case elastic:
		key.curve, key.radii, key.shrinkage, key.notched = s.corners.curves[i], s.radii[i], s.corners.wholeShrinkage(i, c), c.notched
		key.shrink[0], key.shrink[1] = c.shrink.at(i)
		key.peel[0], key.peel[1] = c.peel.at(i)
	case s.corners.elastic:
		key.path = s.regionPath([]pixelart.Stairs{nil}, r, 0, fixedWidth)
	default:
		key.path = s.regionPath([]pixelart.Stairs{s.corners.shapeOf(c).corners[i]}, r, 0, fixedWidth)
	}
	if at := slices.IndexFunc(s.drawings, func(d regionDrawing) bool { return d.regionKey == key }); at >= 0 {
		return s.drawings[at]
	}

	d := regionDrawing{regionKey: key, class: "c" + strconv.Itoa(len(s.drawings))}
	if !elastic {
		s.definePath(&d, key.path, "")
	} else if l, ok := s.ladderOf(key.curve, key.radii); ok {
		pitch := s.rungPitch()
		s.definePath(&d, s.regionPath(s.rungs(l, i, c), r, float64(l.first)*pitch, pitch), s.slide(l, s.boxSize(s.outset, "100vw", "100vh")))
		if l.short {
			s.definePoints(&d, s.outgrown(l, s.aroundBox(s.outset)))
		}
	} else {
		s.definePoints(&d, "")
	}
	s.drawings = append(s.drawings, d)
	return d
}

func (s *sizedSVG) definePath(d *regionDrawing, path, transform string) {
	d.hasPath = true
	if d.region != inside {
		s.defs.add("<path id='", d.class, "' d='", path, "'/>")
		if transform != "" {
			s.rules.add("[href='#", d.class, "']{transform:", transform, "}")
		}
		return
	}
	s.rules.add(".", d.class, "{clip-path:url(#", d.class, ")}")
	s.defs.add("<clipPath id='", d.class, "'><path d='", path, "'")
	if transform != "" {
		s.defs.add(" style='transform:", transform, "'")
	}
	s.defs.add("/></clipPath>")
}

// definePoints gives a drawing its radii, under a media query if there is one.
func (s *sizedSVG) definePoints(d *regionDrawing, query string) {
	var variables text
	variables.add(".", d.class, "{display:inline;")
	for axis, shrinkage := range [2]float64{d.shrinkage.X, d.shrinkage.Y} {
		// A percentage is worked out in layout. A viewport unit makes the browser parse every point again for each size.
		size := s.boxSize(s.outset, "100vw", "100vh")
		if d.radii[axis].isPercent() {
			size = s.boxSize(s.outset, "100%", "100%")
		}
		radius := calc(d.radii[axis].css(size, s.block), -shrinkage*s.block)
		if shrinkage > 0 {
			radius = "max(0px," + radius + ")"
		}
		variables.add([2]string{"--x", "--y"}[axis], ":", radius, ";")
	}
	least := s.block
	if d.shrinkage.X > 0 || d.shrinkage.Y > 0 {
		least = 0
	}
	variables.add("--m:", number(least), "px}")
	s.rules.add(underQuery(query, variables.String()))

	if d.region != inside {
		d.rectangles = s.rectanglesOf(d)
		return
	}
	at := slices.IndexFunc(s.polygons, func(rule polygonRule) bool { return rule.curve == d.curve && rule.query == query })
	if at < 0 {
		at, s.polygons = len(s.polygons), append(s.polygons, polygonRule{curve: d.curve, query: query})
	}
	s.polygons[at].selectors += ",." + d.class
}

// rectanglesOf returns the id of the group that paints a drawing's curve.
func (s *sizedSVG) rectanglesOf(d *regionDrawing) string {
	hasRule := false
	for _, other := range s.drawings {
		if hasRule = hasRule || other.rectangles != ""; other.rectangles != "" && other.curve == d.curve {
			return other.rectangles
		}
	}
	if !hasRule {
		s.rules.add(s.rectangleRule())
	}
	s.defs.add("<g id='", d.class, "n' class='n'>", s.cuttingRectangles(d.curve), "</g>")
	return d.class + "n"
}

// polygonRules come last, to take over from the ladders.
func (s *sizedSVG) polygonRules() string {
	var t text
	for _, rule := range s.polygons {
		t.add(underQuery(rule.query, rule.selectors[1:]+"{clip-path:"+s.insidePolygon(rule.curve)+"}"))
	}
	return t.String()
}

func underQuery(query, rules string) string {
	if query == "" {
		return rules
	}
	return "@media" + query + "{" + rules + "}"
}
