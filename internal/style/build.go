package style

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
)

// Build reads the style of a marked element. A nil Style means that the element keeps its plain look; the problems
// then say why, unless its markers are off. colors asks for [Style.Colors].
func Build(src Source, d Defaults, colors Aspects) (s *Style, problems []Problem) {
	marker := src.Marker()
	look := marker.Look
	if look == 0 || marker.Polyfill && !hasCornerShape(src) {
		return nil, nil
	}
	b := builder{Source: asDrawn(src), s: &Style{Look: look, Polyfill: marker.Polyfill, Colors: colors & (FillColor | BorderColors)}, settle: src.Settle}
	s = b.s
	s.Element.Kind = b.kind()
	b.display = b.Get(property.Display).Keyword
	s.Skin.Name, problems = readSkin(src, d, marker)
	hasPixelSkin := s.Skin.Name.Look() == Pixel
	if marker.IfRounded && !isRounded(src) && (!hasPixelSkin || !b.isTakenBySkin()) {
		return nil, nil
	}
	if look == Icon {
		s.Box.Inline = b.isInline()
		return s, readIconOptions(src, s)
	}
	if b.display == "contents" {
		return nil, []Problem{{"it has display: contents, and so no box to draw", "mark its child instead"}}
	}

	b.readCorners()
	if arc := b.asArc(d); arc != nil {
		return arc, problems
	}
	b.readElement()
	b.chooseColors()
	b.readBackground()
	b.readBorders()
	b.readShadows()
	b.readOutline()
	b.readEffects()
	if b.problems != nil {
		return nil, b.problems
	}
	b.readBox()
	if s.Element.Native {
		b.drawNativeControl()
	}

	problems = slices.Concat(problems, readCornerOptions(src, d, s), readStrokeOptions(src, s))
	if look == Pixel {
		problems = append(problems, readPixelOptions(src, d, s)...)
	}
	if hasPixelSkin {
		b.readSurface()
		problems = append(problems, b.readInk()...)
	}
	return s, problems
}

// LookOf reads an element's markers. It returns 0 if all are off.
func LookOf(attr func(name string) (string, bool)) Look {
	on := func(marker string, offWords ...string) bool {
		value, ok := attr(marker)
		return ok && !slices.Contains(offWords, strings.ToLower(strings.TrimSpace(value)))
	}
	// An icon may be named "no", and a squircle's smoothing may be 0.
	switch {
	case on("data-pixel-icon", "off", "false"):
		return Icon
	case on("data-pixel", "off", "false", "no", "none", "0", "0px"):
		return Pixel
	case on("data-squircle", "off", "false", "no", "none"):
		return Squircle
	}
	return 0
}

func isRounded(src property.Env) bool {
	for i := range property.Longhand(4) {
		if value := src.Get(property.BorderTopLeftRadius + i); value.Unknown != "" || value.Pairs[0][0].Length != (cssom.Length{}) {
			return true
		}
	}
	return false
}

func hasCornerShape(src Source) bool {
	for i := range property.Longhand(4) {
		if shape := src.Get(property.CornerTopLeftShape + i); shape.Keyword == "" && shape.Number != 1 {
			return true
		}
	}
	return false
}

type builder struct {
	Source
	s       *Style
	settle  func(cssom.Length) cssom.Length
	display string
	// borderWidths are before snapping to whole px.
	borderWidths [4]float64
	// problems has the first unknown value that the drawing needs. Others mostly have the same cause.
	problems []Problem
}

// need returns a value without currentcolor and viewport units.
func (b *builder) need(l property.Longhand) *property.Computed {
	return b.known(l, property.Used(b.Source, l, b.settle))
}

func (b *builder) known(l property.Longhand, value *property.Computed) *property.Computed {
	if value.Unknown != "" && b.problems == nil {
		b.problems = []Problem{{
			Cause: "its " + l.String() + " is unknown, as " + value.Unknown,
			Cure:  "write it with values that a server can resolve, such as px, rem or %",
		}}
	}
	return value
}

func (b *builder) readCorners() {
	for i := range property.Longhand(4) {
		if value := b.known(property.BorderTopLeftRadius+i, b.Get(property.BorderTopLeftRadius+i)); value.Unknown == "" {
			b.s.Radii[i] = b.radius(value.Pairs[0][0].Length, value.Pairs[0][1].Length)
		}
		if shape := b.need(property.CornerTopLeftShape + i); shape.Keyword == "" {
			b.s.Shapes[i] = CornerShape{Set: true, K: shape.Number}
		} else if b.s.Polyfill {
			b.s.Shapes[i] = CornerShape{Set: true, K: 1}
		}
	}
}

func (b *builder) radius(x, y cssom.Length) Radius {
	settled := func(l cssom.Length) cssom.Length {
		if l.Fluid() {
			l = b.Settle(l)
		}
		if l.Fixed() {
			l.Px = max(l.Px, 0)
		}
		return l
	}
	r := Radius{X: settled(x), Y: settled(y)}
	if x.Fluid() && !x.HasPercent() && x.String() == y.String() {
		r.Fluid = x.String()
	}
	return r
}

var lineStyles = map[string]LineStyle{
	"solid": Solid, "dashed": Dashed, "dotted": Dotted, "double": Double, "groove": Groove, "ridge": Ridge,
	"inset": Inset, "outset": Outset, "auto": Auto,
}

// snapped is a line's width on a screen of scale 1: whole px, rounded down, and never to nothing.
func snapped(width float64) float64 {
	if width <= 0 {
		return 0
	}
	return max(1, math.Floor(width+1e-4))
}

func (b *builder) readBorders() {
	for i := range property.Longhand(4) {
		line := lineStyles[b.need(property.BorderTopStyle+i).Keyword]
		if line == None {
			continue
		}
		if width := b.need(property.BorderTopWidth + i).Length.Px; width > 0 {
			b.borderWidths[i] = width
			b.s.Borders[i] = Border{Width: snapped(width), Style: line}
			b.s.Borders[i].Color, b.s.Inks.Borders[i] = b.mirroredColor(property.BorderTopColor+i, BorderColors, BorderVariables[i])
		}
	}
	images := b.need(property.BorderImageSource).Images
	if len(images) == 0 || images[0].Text == "" {
		return
	}
	is := func(l property.Longhand, text string) bool { return b.Get(l).Text == text }
	b.s.BorderImage = BorderImage{
		Source: images[0],
		Simple: images[0].Gradient != nil && is(property.BorderImageSlice, "1") && is(property.BorderImageWidth, "1") &&
			is(property.BorderImageRepeat, "stretch") &&
			(is(property.BorderImageOutset, "0") || is(property.BorderImageOutset, "0px")),
	}
}

func (b *builder) readShadows() {
	shadows := b.need(property.BoxShadow).Shadows
	for i, shadow := range shadows {
		if math.Hypot(shadow.X.Px, shadow.Y.Px)+shadow.Blur.Px+shadow.Spread.Px <= 0 {
			continue
		}
		if ink := b.writtenColor(property.BoxShadow, i, len(shadows), shadow.Color); shadow.Color.A > 0 || ink.Varies() {
			b.s.Shadows, b.s.Inks.Shadows = append(b.s.Shadows, shadow), append(b.s.Inks.Shadows, ink)
		}
	}
}

func (b *builder) readOutline() {
	line := lineStyles[b.need(property.OutlineStyle).Keyword]
	if line == None {
		return
	}
	width := snapped(b.need(property.OutlineWidth).Length.Px)
	if line == Auto {
		width = max(width, 1) // the browser's ring ignores the width
	}
	if width == 0 {
		return
	}
	if color := b.need(property.OutlineColor).Color; color.A > 0 {
		offset := snappedOffset(b.need(property.OutlineOffset).Length.Px)
		b.s.Outline = Outline{Width: width, Offset: offset, Style: line, Color: color}
		b.s.Inks.Outline = b.writtenColor(property.OutlineColor, 0, 1, color)
	}
}

func snappedOffset(offset float64) float64 {
	if offset < 0 {
		return -snapped(-offset)
	}
	return snapped(offset)
}

// readEffects takes an unknown value for one that is set, which makes the painters careful.
func (b *builder) readEffects() {
	s := b.s
	differs := func(l property.Longhand, text string) bool { return b.Get(l).Text != text }
	s.ClipsContent = differs(property.OverflowX, "visible") || differs(property.OverflowY, "visible")
	s.OwnClip = differs(property.ClipPath, "none")
	s.OwnMask = strings.Trim(strings.ReplaceAll(b.Get(property.MaskImage).Text, "none", ""), ", ") != "" ||
		b.Get(property.MaskImage).Unknown != ""
	s.Backdrop = differs(property.BackdropFilter, "none")
	filter := b.Get(property.Filter)
	s.DropShadow = filter.Unknown != "" || strings.Contains(strings.ToLower(filter.Text), "drop-shadow(")
	s.ImageRendering = b.need(property.ImageRendering).Keyword
	s.Positioned = differs(property.Position, "static") && b.Get(property.Position).Unknown == ""
	s.Stacked = s.OwnClip || s.OwnMask || s.Backdrop || b.stacked()
}

// stacked leaves out opacity, transforms and filters: they mostly come with a state, which should not be drawn
// another way for that.
func (b *builder) stacked() bool {
	switch b.Get(property.Position).Keyword {
	case "fixed", "sticky":
		return true
	case "relative", "absolute":
		if z := b.Get(property.ZIndex); z.Keyword == "" && z.Unknown == "" {
			return true
		}
	}
	return b.Get(property.Isolation).Keyword == "isolate"
}
