package smooth

import (
	"math"
	"slices"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// traits is all that choosing knows of a style. Only OneBorderColor, BorderHidesSeam and SeeThrough depend on the colour of the fill or the border.
type traits struct {
	// Gap is how far the curve gets from the arc that the browser draws, in px.
	Gap float64
	// Eased: all corners are Figma's or clothoids. NearArc: an arc passes for them at a glance, unlike for a bevel.
	Eased, NearArc bool
	// Offset is set by data-squircle-offset.
	Offset      bool
	CornerShape likeness
	// AuthorsCornerShape: the page's own CSS has a corner-shape.
	AuthorsCornerShape bool
	// HasBorderShape: the bake is for browsers with border-shape. BorderShapeFits: that can draw all but the border's colours.
	HasBorderShape, BorderShapeFits bool
	// HasRoom: the box is all but sure to hold its radii. MayBePill: if it does not, they may be meant to fill it.
	HasRoom, MayBePill bool
	// BorderColorsKnown: the style has them resolved. OneBorderColor: a border-shape can draw them.
	BorderColorsKnown, OneBorderColor bool
	// FillKnown: the style has its colour resolved. BorderHidesSeam: the fill may end where the border starts.
	FillKnown, BorderHidesSeam bool
	// FitsSize: the drawing depends on a size that CSS fixes.
	FitsSize bool
	// RadiusInherited: a child has border-radius: inherit.
	RadiusInherited bool
	// LosesRadius: the marker gives a radius to a control that the browser draws itself.
	LosesRadius bool

	// Content is cut to the corners and painted over the border: an <img>, or children under overflow: hidden.
	Content bool
	// Picture is a background that an SVG cannot repeat, such as url() or a backdrop-filter.
	Picture, Backdrop bool
	// SeeThrough: the fill is translucent.
	SeeThrough bool
	// BorderWidth is that of the thinnest side, and zero if one is missing.
	Border      bool
	BorderWidth float64
	// NeedsImage: even with arcs, the browser cannot draw its gradient border or the author's own dashes.
	NeedsImage, OutlineDashes bool
	// ClipMisses: an edge lies where a cut along the curve does not shape it, as with background-clip: content-box.
	ClipMisses bool

	Shadow, OuterShadow, InsetShadow bool
	// DarkShadow: the outer ones hide most of the page at the edge of the box.
	DarkShadow, SpreadShadow, BlurredShadow bool
	// FocusRing is outline-style: auto, and Outline any other.
	FocusRing, Outline bool
	// These are set where the browser's drawing, which follows the arc, would be seen not to follow the curve.
	ShadowShowsGap, InsetShowsGap, OutlineShowsGap bool

	// What stands in the way of every technique, of an image, and of a clip. Each is zero if nothing does.
	Obstacle, ImageObstacle, FillClipHarm, ContentClipHarm style.Problem
}

func (sh *shape) traits(o paint.Options) traits {
	s := sh.style
	t := traits{
		Gap: sh.gap(), Eased: sh.eased, NearArc: sh.isNearArc(), Offset: sh.hasOffsets(),
		RadiusInherited: s.Element.RadiusInherited && !s.Corner.OwnRadius,
		LosesRadius:     s.Element.Native && s.Corner.OwnRadius,
		FitsSize:        sh.fitsSize(),

		CornerShape: sh.cornerShapeLikeness(), HasRoom: sh.hasRoom(), MayBePill: sh.mayBeOneLine() || largest(sh.radii) >= hugeRadius,
		AuthorsCornerShape: s.Shapes != [4]style.CornerShape{},
		HasBorderShape:     o.BorderShape, BorderColorsKnown: s.Colors.Has(style.BorderColors), OneBorderColor: sh.borderIsOneColor(),
		FillKnown: s.Colors.Has(style.FillColor), BorderHidesSeam: sh.borderHidesSeam(),

		Content: sh.contentReachesCorners(), Picture: s.Backdrop || !sh.hasOnlyGradients(), Backdrop: s.Backdrop,
		SeeThrough: sh.fillShowsThrough(), Border: sh.hasBorder(), BorderWidth: slices.Min(sh.widths()[:]),

		Shadow: len(s.Shadows) > 0, OuterShadow: sh.hasShadows(false), InsetShadow: sh.hasShadows(true),
		FocusRing: s.Outline.Style == style.Auto, Outline: sh.hasOutline(), OutlineDashes: sh.hasOwnDashes(s.Outline.Style),

		ImageObstacle: sh.imageObstacle(o),
	}
	t.NeedsImage = t.OutlineDashes || sh.hasGradientBorder() && (sh.radii != [4]point{} || t.Offset) ||
		slices.ContainsFunc(s.Borders[:], func(b style.Border) bool { return sh.hasOwnDashes(b.Style) })
	t.ClipMisses = s.BorderImage.Source.Text != "" && !sh.hasGradientBorder() || slices.Min(s.Corner.Offsets[:]) < 0 ||
		s.FillClip == style.ContentBox && !t.Content && !t.Picture

	// However wide a gap is, it is no paler than the page. An inset shadow that ends early leaves none.
	outer, inset := t.Gap+t.overshoot(), t.Gap/2
	if t.NearArc {
		outer, inset = min(outer, 1), min(inset, 1)
	}
	t.ShadowShowsGap, t.InsetShowsGap = outer*sh.shadowOpacity(false) > unseen, inset*sh.shadowOpacity(true) > unseen
	t.DarkShadow = sh.shadowOpacity(false) > 0.5
	t.SpreadShadow = slices.ContainsFunc(s.Shadows, func(s cssom.Shadow) bool { return s.Spread.Px != 0 })
	t.BlurredShadow = slices.ContainsFunc(s.Shadows, style.IsSoftShadow)
	// An outline is painted over the content, and the image under it.
	t.OutlineShowsGap = t.Outline && t.Gap*s.Outline.Color.A > faint && (s.Outline.Offset >= 0 || !t.Content)

	if harm := s.ClipHarm(style.ForFill); harm != nil {
		t.FillClipHarm = *harm
	}
	if harm := s.ClipHarm(style.ForContent); harm != nil {
		t.ContentClipHarm = *harm
	}
	t.BorderShapeFits = o.BorderShape && sh.obstacle(t.Gap) == style.Problem{} && !sh.shrinksOnWideBoxes() && sh.borderShapeFits()
	if t.RadiusInherited && sh.borderRadius(sh.arcs, t.Gap > unseen || t.NeedsImage) != "" {
		// The arc that stays is the author's, which is farther from the curve.
		t.Gap += (math.Sqrt2 - 1) * (1 - slices.Min(sh.arcs[:])) * largest(sh.radii)
		t.Obstacle = style.Problem{Cause: "a child inherits its border-radius, which would have to change", Cure: "give that child a radius of its own"}
	} else {
		t.Obstacle = sh.obstacle(t.Gap)
	}
	return t
}

func (sh *shape) obstacle(gap float64) style.Problem {
	switch s := sh.style; {
	case s.Element.Native && (gap > unseen || s.Corner.OwnRadius):
		return style.Problem{
			Cause: "the browser draws this control itself, and a new shape could change its size",
			Cure:  "give it a border-radius, a border or a background in CSS, or appearance: none",
		}
	case gap <= unseen:
	case sh.unbounded:
		return style.Problem{Cause: "its radius is larger than the box, whose size is not known", Cure: "give it a radius that fits, or a height"}
	case sh.eased && sh.followsViewport():
		// A drawing for each px of radius would cost too much.
		return style.Problem{Cause: "its radius follows the viewport", Cure: "give it a radius in px or rem for each breakpoint"}
	}
	return style.Problem{}
}

// maxOutset bounds how far, in px, the image reaches beyond the box.
const maxOutset = 400

func (sh *shape) imageObstacle(o paint.Options) style.Problem {
	s := sh.style
	dashed := s.Outline.Style.IsBroken() || slices.ContainsFunc(s.Borders[:], func(b style.Border) bool { return b.Style.IsBroken() })
	switch {
	case o.NoImages:
		return style.Problem{Cause: "the Content-Security-Policy blocks data: images", Cure: "add data: to img-src"}
	case s.BorderImage.Source.Text != "" && !sh.hasGradientBorder():
		return style.Problem{Cause: "it has a border-image of its own", Cure: "use a plain border, or the form `border-image: <gradient> 1`"}
	case s.Element.Kind == style.Fieldset:
		return style.Problem{Cause: "an image would not fit its legend", Cure: "mark a wrapper instead"}
	case s.MayBreakAcrossColumns(): // paint.BrokenBox
		return style.Problem{Cause: "an image cannot follow a box that breaks across columns", Cure: style.AvoidBreaks}
	case s.Element.FillInherited, s.Element.ShadowInherited && len(s.Shadows) > 0:
		return style.Problem{Cause: "a child inherits the background or shadow that an image would replace", Cure: "give that child its own"}
	case sh.reach(parts{Shadows: true, Outline: true}) > maxOutset:
		return style.Problem{Cause: "its shadow or outline reaches over 400px", Cure: "move that to a wrapper"}
	case dashed && (sh.unbounded || sh.followsBox()):
		return style.Problem{Cause: "dashes cannot be placed on corners of unknown size", Cure: "give it a radius in px that fits, or a fixed size"}
	}
	return style.Problem{}
}

func (sh *shape) widths() *[4]float64 {
	b := sh.style.Borders
	return &[4]float64{b[0].Width, b[1].Width, b[2].Width, b[3].Width}
}

func (sh *shape) hasBorder() bool { return *sh.widths() != [4]float64{} }

// hasGradientBorder is for `border-image: <gradient> 1`.
func (sh *shape) hasGradientBorder() bool {
	image := sh.style.BorderImage
	return image.Simple && image.Source.Gradient != nil && sh.hasBorder()
}

func (sh *shape) hasOwnDashes(line style.LineStyle) bool {
	return line.IsBroken() && sh.style.Stroke != style.StrokeOptions{}
}

func (sh *shape) hasOutline() bool {
	return sh.style.Outline.Style != style.None && sh.style.Outline.Style != style.Auto
}

func (sh *shape) hasShadows(inset bool) bool {
	return slices.ContainsFunc(sh.style.Shadows, func(s cssom.Shadow) bool { return s.Inset == inset })
}

// hasOnlyGradients reports whether an image can repeat the background.
func (sh *shape) hasOnlyGradients() bool {
	return sh.style.FillClip <= style.ContentBox && !slices.ContainsFunc(sh.style.Layers, func(l style.Layer) bool {
		return l.Image.Gradient == nil || l.Fixed || l.Blended || l.Clip > style.ContentBox
	})
}

// contentReachesCorners is false where the browser cuts no content, or padding keeps it all inside the curve.
func (sh *shape) contentReachesCorners() bool {
	s, e := sh.style, sh.style.Element
	if e.Kind != style.Replaced && e.Kind != style.Widget && (!s.ClipsContent || !e.HasElements || e.Kind == style.Select) {
		return false
	}
	for i := range sh.lines {
		if !sh.insetCorner(i, *sh.widths()).at.Inside(curve.Sides(*sh.widths(), i).Add(curve.Sides(s.Box.Padding, i))) {
			return true
		}
	}
	return e.HoldsAbsolute || e.HoldsPulled
}

// shadowOpacity is that of all inset or all outer shadows at the edge of the box, where each is darkest.
func (sh *shape) shadowOpacity(inset bool) float64 {
	seeThrough := 1.0
	for _, s := range sh.style.Shadows {
		depth := s.Spread.Px + max(math.Abs(s.X.Px), math.Abs(s.Y.Px))
		switch {
		case s.Inset != inset:
		case s.Blur.Px == 0:
			seeThrough *= 1 - s.Color.A*min(max(depth, 0), 1)
		default:
			seeThrough *= 1 - s.Color.A*(1+math.Erf(depth*math.Sqrt2/s.Blur.Px))/2
		}
	}
	return 1 - seeThrough
}
