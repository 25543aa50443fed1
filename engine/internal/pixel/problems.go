package pixel

import (
	"slices"

	"github.com/shapebake/shapebake/internal/style"
)

const (
	allowImages = "add data: to img-src"
	wildShadow  = "its box-shadow has more than 64 layers or reaches more than 1024px"
	moveShadow  = "move that shadow to another element"
)

// obstacle tells why the element must stay plain although a technique may fit it, or returns nil.
func (t *traits) obstacle(body *technique) *style.Problem {
	e := &t.Element
	switch {
	case e.Native && e.Kind == style.Widget:
		return &style.Problem{
			Cause: "the browser draws this control itself, so it keeps its plain look",
			Cure:  "give it appearance: none, and a border or background",
		}
	case e.Kind == style.CollapsedTable && (t.hasBorder() || len(t.Shadows) > 0):
		return &style.Problem{Cause: "collapsed table borders cannot be drawn in blocks", Cure: "use border-collapse: separate"}
	case t.hasOwnBorderImage():
		return &style.Problem{
			Cause: "it has a border-image of its own, so it keeps its plain look",
			Cure:  "use a plain border, or border-image: <gradient> 1",
		}
	case e.RadiusInherited && body != borderShape && !t.isSquare() && (e.RadiusInheritedInside || !t.ClipsContent || !t.cutsContent()):
		return &style.Problem{
			Cause: "a child or pseudo-element inherits its border-radius and would turn square, so it keeps its plain look",
			Cure:  "mark that child too, or give it a radius of its own",
		}
	case t.wildShadows && body != borderShape && !t.isSquare():
		return &style.Problem{Cause: wildShadow + ", so it keeps its plain look", Cure: moveShadow}
	case e.ShadowInherited && len(t.Shadows) > 0:
		return &style.Problem{Cause: "a child or pseudo-element inherits its box-shadow, so it keeps its plain look", Cure: "give that child a shadow of its own"}
	case e.ClonedInColumns && t.MayBreakAcrossColumns(): // paint.BrokenBox
		return &style.Problem{Cause: "its box-decoration-break is clone and it may break across columns, so it keeps its plain look", Cure: style.AvoidBreaks}
	}
	return nil
}

func (t *traits) whyNothingFits() *style.Problem {
	const plain = ", so it keeps its plain look"
	harm := t.ClipHarm(style.ForContent)
	switch needsClip := t.cutsContent() || !t.hasOnlyGradientsAndIcons(); {
	case t.Element.FillInherited:
		return &style.Problem{Cause: "a child or pseudo-element inherits its background" + plain, Cure: "give that child a background of its own"}
	case t.MayBreakAcrossColumns():
		return &style.Problem{Cause: "it needs an image or a clip, which cannot follow a box that breaks across columns" + plain, Cure: style.AvoidBreaks}
	case needsClip && harm != nil:
		return &style.Problem{Cause: "its picture or content must be cut to shape, but " + harm.Cause + plain, Cure: harm.Cure}
	case t.options.NoImages:
		return &style.Problem{Cause: "it needs an image, which the page's policy blocks" + plain, Cure: allowImages}
	case t.hasLegend():
		return &style.Problem{Cause: "a thicker border would run through its legend" + plain, Cure: "make its border a whole number of blocks"}
	case t.corners.elastic:
		return &style.Problem{Cause: "its picture or content must be cut to a size that is not known" + plain, Cure: "give it a height in px"}
	}
	return &style.Problem{Cause: "its border cannot be drawn around its picture or content" + plain, Cure: "move the border to a marked wrapper"}
}

// shortfalls names the parts that the plan leaves plain.
func (p *plan) shortfalls(t *traits) (problems []style.Problem) {
	note := func(holds bool, cause, cure string) {
		if holds {
			problems = append(problems, style.Problem{Cause: cause, Cure: cure})
		}
	}
	note(t.wildShadows, wildShadow+", so it is not drawn in blocks", moveShadow)
	note(t.edge.inset != t.offsets(), "its offsets are ignored, because its content or background image cannot be moved in with the shape",
		"use a margin, or mark a wrapper")
	note(p.gradients == smoothGradient, "its gradient stays smooth, because the page's policy blocks data: images", allowImages)
	note(p.gradients == nil && slices.ContainsFunc(t.Layers, func(l style.Layer) bool { return isGradient(l) && hasSeveralColors(l) && l.Clip != style.TextArea }),
		"its gradient stays smooth beside a relative url(), background-blend-mode, background-attachment: fixed or a child's background: inherit",
		"give the URL in full, or remove that property")
	return problems
}
