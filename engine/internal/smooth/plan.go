package smooth

import (
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// The gaps between curve and arc, in px, at which the choice changes.
const (
	// unseen is not worth a byte.
	unseen = 0.1
	// faint is cut as a triangle.
	faint = 0.25
	// visible is worth an image with colours in it, or else a warning.
	visible = 0.5
	// focusRingWidth is that of the browser's own ring.
	focusRingWidth = 2
)

// plan is how one style is drawn.
type plan struct {
	// Native is set when the browser draws the curve by itself, and there is neither cut nor image.
	Native nativeWay
	// TwoShapes: a border-shape has an outer and an inner shape, and not one along the middle of the border.
	TwoShapes bool
	// CornerShape: browsers that have it draw the curve by themselves, and all that follows is for the others.
	CornerShape bool
	Cut         cut
	// Overshoot is how far, in px, a cut reaches beyond the browser's own edge.
	Overshoot float64
	// Image is what an SVG draws in place of the browser.
	Image parts
	// Radius is the border-radius that goes with those.
	Radius radiusChoice
	// SparesLayers drops the clip where paint.ClippedLayer applies.
	SparesLayers bool

	RestsOn style.Aspects
	// Why is the reason for having neither cut nor image, and Problem is set if that shows.
	Why     string
	Problem style.Problem
}

type nativeWay uint8

const (
	notNative nativeWay = iota
	byBorderShape
	byCornerShape
)

// cut is what a clip-path takes away.
type cut uint8

const (
	noCut cut = iota
	// cutSlivers takes what lies between curve and arc, which spares shadows and rings.
	cutSlivers
	// cutTriangles is the same in few bytes, for a faint gap.
	cutTriangles
	// cutCorners takes all that lies between the curve and the corners of the box.
	cutCorners
)

type parts struct{ Fill, Border, Shadows, Outline bool }

type radiusChoice uint8

const (
	authorsRadius radiusChoice = iota
	// nearestArc is the largest arc that holds the curve. For corner-shape: squircle that is about half the radius.
	nearestArc
	// pinnedArc is also kept from growing on a box that turns out larger than the one it was drawn for.
	pinnedArc
)

// technique is one way to draw the curve. It returns its plan, or what is in the way. An empty obstacle is not worth telling.
type technique func(traits) (plan, *style.Problem)

// techniques are in order of preference: all but the last two leave every colour to the browser.
var techniques = []technique{native, keepArc, clipped, nativeOnAnySize, painted, clippedUnderBorder}

var unsuited = &style.Problem{}

func choose(t traits) plan {
	p, obstacle := firstThatFits(t)
	if obstacle != nil {
		p = fallBack(t, *obstacle)
	}
	// Few browsers have corner-shape without border-shape. It is worth their bytes only where it is on the page already, or
	// where a clip would meet paint.WrappedBackdropColor.
	if p.Native == notNative && t.takesCornerShape(alike) && (t.AuthorsCornerShape || t.Backdrop) {
		p.CornerShape = true
		if p.Problem.Cause != "" {
			p.Problem.Cause = "in browsers without corner-shape, " + p.Problem.Cause
		}
	}
	if t.FitsSize && (p.CornerShape && t.CornerShape != exact || p.Native == byBorderShape || p.Cut != noCut || p.Image != parts{}) {
		p.RestsOn |= style.BoxSize
	}
	return p
}

func (t traits) takesCornerShape(least likeness) bool {
	return t.CornerShape >= least && (t.Gap > unseen || t.CornerShape == exact) && !t.NeedsImage
}

func firstThatFits(t traits) (plan, *style.Problem) {
	last := unsuited
	for _, try := range techniques {
		p, obstacle := try(t)
		switch {
		case obstacle == nil:
			return p, nil
		case t.Obstacle != style.Problem{}: // which stops all but the first
			return plan{}, &t.Obstacle
		case obstacle != unsuited:
			last = obstacle
		}
	}
	return plan{}, last
}

// native gives the browser the curve, and leaves all drawing to it. A border-shape is exact, but only corner-shape shrinks
// evenly on a small box, keeps a border on whole pixels and over the fill, and leaves no pale line along a dark shadow.
// It also spreads a shadow for nothing, where a shape takes operations on paths, at about half a millisecond a box.
func native(t traits) (plan, *style.Problem) {
	switch {
	case !t.HasBorderShape:
	case t.takesCornerShape(exact), t.takesCornerShape(alike) && (t.Border || t.DarkShadow || t.SpreadShadow || !t.HasRoom),
		t.takesCornerShape(similar) && !t.takesBorderShape():
		return cornerShaped, nil
	case t.takesBorderShape() && t.HasRoom:
		return t.borderShaped(), nil
	}
	return plan{}, unsuited
}

// nativeOnAnySize is for large corners on a box that may be too small for them. Only a clip is exact there.
func nativeOnAnySize(t traits) (plan, *style.Problem) {
	switch {
	case !t.HasBorderShape:
	case t.takesCornerShape(similar):
		return cornerShaped, nil
	case t.takesBorderShape() && !t.MayBePill:
		return t.borderShaped(), nil
	}
	return plan{}, unsuited
}

var cornerShaped = plan{Native: byCornerShape, CornerShape: true}

func (t traits) borderShaped() plan {
	mayTakeTwo := t.Border && t.BlurredShadow && !t.Content
	// With a colour that is not known yet, it is asked again.
	switch {
	case mayTakeTwo && (!t.BorderColorsKnown || !t.FillKnown):
		return plan{Native: byBorderShape, RestsOn: style.BorderColors | style.FillColor}
	case t.Border && !t.BorderColorsKnown:
		return plan{Native: byBorderShape, RestsOn: style.BorderColors}
	}
	return plan{Native: byBorderShape, TwoShapes: mayTakeTwo && t.BorderHidesSeam}
}

func (t traits) takesBorderShape() bool {
	return t.BorderShapeFits && t.Gap > unseen && !t.NeedsImage && (!t.Border || !t.BorderColorsKnown || t.OneBorderColor)
}

func fallBack(t traits, obstacle style.Problem) plan {
	p := plan{Why: obstacle.Cause}
	if t.NearArc && !t.RadiusInherited {
		p.Radius = nearestArc
	}
	if t.Gap >= visible || t.NeedsImage || t.LosesRadius {
		p.Problem = style.Problem{Cause: "it keeps its plain corners, as " + obstacle.Cause, Cure: obstacle.Cure}
	}
	return p
}

func keepArc(t traits) (plan, *style.Problem) {
	switch {
	case t.NeedsImage:
	case t.Gap <= unseen:
		return plan{Radius: nearestArc, Why: "the curve is within 0.1px of the arc"}, nil
	case t.FocusRing && t.NearArc && t.Gap > faint && t.Gap < focusRingWidth:
		// A clip would break the ring, and an image would freeze the colours for the sake of this one state.
		return plan{Radius: nearestArc, Why: "the browser's focus ring is an arc, and lies along the edge"}, nil
	}
	return plan{}, unsuited
}

// clipped leaves all painting to the browser.
func clipped(t traits) (plan, *style.Problem) {
	switch {
	case t.NeedsImage:
		return plan{}, unsuited
	case t.Border && (t.Gap > t.BorderWidth/4 || t.Gap >= visible):
		return plan{}, &style.Problem{Cause: "a clip would cut into its border", Cure: toParent}
	}
	return clip(t)
}

// clippedUnderBorder is for a border around what only a clip can shape.
func clippedUnderBorder(t traits) (plan, *style.Problem) {
	switch {
	case !t.Border || !t.Picture && !t.Content || t.Gap < visible:
		return plan{}, unsuited
	case t.ImageObstacle != style.Problem{}:
		return plan{}, &t.ImageObstacle
	case t.Content && t.Gap > t.BorderWidth*2/3:
		return plan{}, &style.Problem{Cause: "its content would cover its border in the corners", Cure: toParent}
	}
	p, obstacle := clip(t)
	p.Image.Border, p.RestsOn = true, p.RestsOn|style.BorderColors
	return p, obstacle
}

const toParent = "move that to a marked parent with some padding"

func clip(t traits) (plan, *style.Problem) {
	// Only what shows, and cannot be painted, is worth the least risk.
	harm := t.FillClipHarm
	if t.Gap >= visible && (t.Picture || t.Content) {
		harm = t.ContentClipHarm
	}
	switch {
	case t.ShadowShowsGap, t.InsetShowsGap, t.OutlineShowsGap:
		return plan{}, &style.Problem{Cause: "its shadow or outline cannot follow a clip", Cure: toParent}
	case t.ClipMisses:
		return plan{}, &style.Problem{Cause: "a clip cannot shape its border-image, background-clip or offset", Cure: toParent}
	case harm != style.Problem{}:
		return plan{}, &harm
	}

	p := plan{Cut: cutSlivers, Overshoot: t.overshoot(), Radius: pinnedArc}
	outside := t.OuterShadow || t.FocusRing || t.Outline
	switch {
	case t.Eased && t.Gap <= faint:
		p.Cut = cutTriangles
	case t.Offset || !t.Eased && !outside:
		p.Cut, p.RestsOn = cutCorners, style.OutlineLine
	}
	if t.Gap >= visible && t.Shadow {
		p.RestsOn |= style.ShadowColors // a darker one would show the gap
	}
	p.SparesLayers = p.Cut == cutTriangles || t.NearArc && (outside || t.Content && t.Border)
	return p, nil
}

// overshoot is needed since browsers snap a fill to device pixels but not a clip, which leaves a hairline. It also cuts
// into shadows, and is not worth it where the slivers are thinner than that line.
func (t traits) overshoot() float64 {
	switch {
	case t.Gap <= 0.4, t.FocusRing: // which hides that line
		return 0
	case t.OuterShadow && t.NearArc:
		return 0.25
	case t.OuterShadow || t.Outline:
		return 0.5
	}
	return 1
}

// painted needs no clip: an SVG with no size of its own, set as border-image, is laid out at the size of the box.
func painted(t traits) (plan, *style.Problem) {
	shows := t.Gap >= visible
	switch {
	case !shows && !t.NeedsImage:
		return plan{}, unsuited
	case shows && (t.Picture || t.Content && (!t.NearArc || t.Gap > t.BorderWidth*2/3)):
		return plan{}, unsuited
	case t.ImageObstacle != style.Problem{}:
		return plan{}, &t.ImageObstacle
	case shows && t.SeeThrough:
		// The browser's fill cannot be hidden, so it is cut to shape as a picture is.
		if t.Picture = true; t.Border {
			return clippedUnderBorder(t)
		}
		return clipped(t)
	}
	p := plan{Radius: pinnedArc, Image: parts{
		Fill:   shows,
		Border: t.Border,
		// The image lies over the browser's inset shadows.
		Shadows: shows && (t.ShadowShowsGap || t.InsetShadow),
		Outline: t.OutlineDashes || shows && t.OutlineShowsGap,
	}}
	if shows {
		p.RestsOn |= style.FillColor | style.Layers
	}
	if shows && t.Shadow {
		p.RestsOn |= style.ShadowColors
	}
	if p.Image.Border {
		p.RestsOn |= style.BorderColors
	}
	if p.Image.Outline {
		p.RestsOn |= style.OutlineLine | style.OutlineColor
	}
	return p, nil
}

// String names the plan for explain.
func (p plan) String() string {
	if p.Native != notNative {
		return [...]string{byBorderShape: "border-shape", byCornerShape: "corner-shape"}[p.Native]
	}
	var tools, drawn []string
	if p.Cut != noCut {
		tools = append(tools, [...]string{cutSlivers: "clipped slivers", cutTriangles: "clipped slivers", cutCorners: "clipped corners"}[p.Cut])
	}
	for i, has := range [...]bool{p.Image.Fill, p.Image.Border, p.Image.Shadows, p.Image.Outline} {
		if has {
			drawn = append(drawn, [...]string{"fill", "border", "shadows", "outline"}[i])
		}
	}
	if drawn != nil {
		tools = append(tools, "SVG "+strings.Join(drawn, " + "))
	}
	if tools == nil {
		tools = []string{"plain arcs: " + p.Why}
	}
	if p.CornerShape {
		return "corner-shape, or else " + strings.Join(tools, ", ")
	}
	return strings.Join(tools, ", ")
}
