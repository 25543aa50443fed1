package style

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
)

// Surface is how a box sits on the page, for a pixel skin to decide by. It holds answers and no colours, so that states
// which differ only in colour stay one style. A bake does not rest on them: after a colour has changed unforeseen, the
// box has an outline too many or too few, but it has the new colour.
type Surface struct {
	// OnDark is set when what is behind it is dark, and DarkScheme when light-dark() gives its second colour.
	OnDark, DarkScheme bool
	// StandsOut is set when its fill or picture differs from what is behind it.
	StandsOut bool
	// Solid is set when its fill is vivid or far from what is behind it, as that of a primary button is.
	Solid bool
	Line  Line
	// Divider is set for a box that is only a horizontal line.
	Divider bool
	// Drawer is set for a fixed box as high as the screen, which often waits just beyond its edge.
	Drawer bool
	// Nested is set when a near ancestor has a rounded corner, which the box may share.
	Nested bool
	// Cramped is set for a box with a hairline when a near ancestor clips, and no padding leaves room round the box.
	Cramped bool
	// Row is set for a box between others, as the middle button of a group is.
	Row Direction
}

// Line tells what the thin, solid sides of a border do for a box.
type Line uint8

// The lines.
const (
	// NoLine is also a border that does not show, as on most buttons.
	NoLine Line = iota
	// Hairline sets the box off, and ink can stand for it.
	Hairline
	// OwnLine is as strong as ink already. On a field that often means focus, which ink would hide.
	OwnLine
)

// IsThin reports whether a side is one that ink may replace.
func (b Border) IsThin() bool { return b.Width > 0 && b.Width <= maxHairline && b.Style == Solid }

// Direction is that in which boxes follow each other.
type Direction uint8

// The directions.
const (
	NoRow Direction = iota
	Across
	Down
)

const (
	// maxHairline is the widest border, in px, that counts as a thin line.
	maxHairline = 2
	// leastSeen is the least difference in a channel that the eye notices between two areas.
	leastSeen = 3.0 / 255
	// darkLuminance is that of about #555. Dark ink is lost on anything below it.
	darkLuminance = 0.09
)

var white, darkCanvas = cssom.Color{R: 1, G: 1, B: 1, A: 1}, cssom.Color{R: 0.07, G: 0.07, B: 0.07, A: 1}

func (b *builder) readSurface() {
	s := &b.s.Skin.Surface
	if s.Divider = b.isDivider(); s.Divider {
		return
	}
	s.DarkScheme = b.hasDarkScheme()
	ground, onPicture := b.ground(s.DarkScheme)
	own, isPicture := backgroundOf(b.Source)
	fill := over(own, ground)
	s.OnDark = Luminance(ground) < darkLuminance
	isField := b.s.Element.Kind == Field || b.s.Element.Kind == Select
	// The picture of a field is an icon, such as the arrow of a select.
	s.StandsOut = b.s.FillClip != TextArea && (distance(fill, ground) > leastSeen || own.A > 0.5 && onPicture) ||
		isPicture && !isField && b.s.Layers[0].Fit == Cover || b.Tag() == "img" || b.Tag() == "video"

	s.Solid = IsVivid(fill) && s.StandsOut || distance(fill, ground) > 0.4
	for side, border := range b.s.Borders {
		if !border.IsThin() {
			continue
		}
		line := over(property.Used(b.Source, property.BorderTopColor+property.Longhand(side), nil).Color, fill)
		switch apart := distance(line, fill); {
		case s.Solid && min(apart, distance(line, ground)) > 0.3, isField && !IsVivid(line) && apart > 0.7:
			s.Line = OwnLine
		case apart > 2*leastSeen:
			s.Line = max(s.Line, Hairline)
		}
	}
	if b.Get(property.Position).Keyword == "fixed" {
		s.Drawer = b.Get(property.Height).Length.At(cssom.ReferenceViewport).Resolve(cssom.ReferenceViewport.Height) >= cssom.ReferenceViewport.Height
	}
	s.Nested, s.Cramped = b.isNested(), s.Line == Hairline && b.isCramped()
	if b.Content().Between {
		s.Row = b.rowDirection()
	}
}

// nearAncestors yields as many as lead from a cell to its table. It stops before <body>, whose overflow is the screen's.
func (b *builder) nearAncestors(yield func(property.Env) bool) {
	left := 3
	var below property.Env
	for ancestor := range b.Ancestors() {
		if left < 0 || ancestor.IsRoot() || below != nil && !yield(below) {
			return
		}
		below, left = ancestor, left-1
	}
}

func (b *builder) isNested() bool {
	for ancestor := range b.nearAncestors {
		if isRounded(ancestor) {
			return true
		}
	}
	return false
}

func (b *builder) isCramped() bool {
	for ancestor := range b.nearAncestors {
		if !isZero(ancestor.Get(property.PaddingTop)) || !isZero(ancestor.Get(property.PaddingLeft)) {
			break
		}
		if ancestor.Get(property.OverflowX).Text != "visible" || ancestor.Get(property.OverflowY).Text != "visible" {
			return !b.isOutOfFlow()
		}
	}
	return false
}

func (b *builder) hasDarkScheme() bool {
	color, _ := b.colorOf("light-dark(#000,#fff)")
	return color == white
}

// ground returns the colour that the ancestors paint behind the element, and whether a picture lies over that.
func (b *builder) ground(hasDarkCanvas bool) (color cssom.Color, hasPicture bool) {
	for ancestor := range b.Ancestors() {
		fill, isPicture := backgroundOf(ancestor)
		if color, hasPicture = over(color, fill), hasPicture || isPicture; color.A > 0.99 {
			break
		}
	}
	if hasDarkCanvas {
		return over(color, darkCanvas), hasPicture
	}
	return over(color, white), hasPicture
}

// backgroundOf returns the mean colour of a background, but for its pictures.
func backgroundOf(env property.Env) (color cssom.Color, hasPicture bool) {
	color = property.Used(env, property.BackgroundColor, nil).Color
	for _, image := range slices.Backward(property.Used(env, property.BackgroundImage, nil).Images) {
		if image.Gradient != nil {
			color = over(MeanColor(image.Gradient), color)
		}
		hasPicture = hasPicture || image.Gradient == nil && image.Text != ""
	}
	return color, hasPicture
}

// IsDivider takes an <hr>, and any empty box that is as flat as one.
func IsDivider(src Source) bool {
	b := builder{Source: src, s: &Style{}, display: src.Get(property.Display).Keyword}
	b.s.Element.Kind = b.kind()
	return b.isDivider()
}

func (b *builder) isDivider() bool {
	content := b.Content()
	if content.Text || content.Elements || b.s.Element.Kind != Ordinary || b.display == "inline" {
		return false
	}
	if !isZero(b.Get(property.PaddingTop)) || !isZero(b.Get(property.PaddingBottom)) {
		return false
	}
	if height := b.Get(property.Height); height.Keyword != "auto" {
		return isPx(height) && height.Length.Px <= maxHairline && (height.Length.Px > 0 || b.hasBorder(Top) || b.hasBorder(Bottom))
	}
	// A box of no height of its own may be stretched, unless it is made to be a line.
	return b.Tag() == "hr" || b.hasBorder(Top) != b.hasBorder(Bottom) && !b.hasBorder(Left) && !b.hasBorder(Right) &&
		b.container() == "other" && !b.isOutOfFlow() && !b.isTabular()
}

func isZero(value *property.Computed) bool {
	return value.Unknown == "" && value.Length == cssom.Length{}
}

func (b *builder) hasBorder(side int) bool {
	i := property.Longhand(side)
	return lineStyles[b.Get(property.BorderTopStyle+i).Keyword] != None && b.Get(property.BorderTopWidth+i).Length.Px > 0
}

// rowDirection looks past the wrapper of a box such as the link in <li><a>.
func (b *builder) rowDirection() Direction {
	display := b.display
	for ancestor := range b.Ancestors() {
		outer := ancestor.Get(property.Display).Keyword
		switch {
		case strings.HasSuffix(outer, "flex") && strings.HasPrefix(ancestor.Get(property.FlexDirection).Keyword, "column"):
			return Down
		case strings.HasSuffix(outer, "flex"), strings.HasPrefix(display, "inline"):
			return Across
		case outer != "list-item":
			return Down
		}
		display = outer
	}
	return Down
}

// IsSoftShadow reports whether a shadow is a blurred outer one.
func IsSoftShadow(s cssom.Shadow) bool { return !s.Inset && s.Blur != cssom.Length{} }

// isTakenBySkin tells which square boxes a pixel skin adds to those that `*` marks.
func (b *builder) isTakenBySkin() bool {
	if slices.ContainsFunc(b.Get(property.BoxShadow).Shadows, IsSoftShadow) || b.isDivider() {
		return true
	}
	// The middle of a group has lost its corners, and would be a gap in the group's outline.
	content := b.Content()
	if !content.Between && !content.Squared {
		return false
	}
	sides := 0
	for side := range 4 {
		if b.hasBorder(side) {
			sides++
		}
	}
	kind := b.s.Element.Kind
	return sides >= 3 || sides > 0 && content.Between || kind == Button || kind == Field || kind == Select || strings.HasPrefix(b.display, "inline-")
}
