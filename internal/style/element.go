package style

import (
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

func inputType(src Source) string {
	if src.Tag() != "input" {
		return ""
	}
	kind, _ := src.Attr("type")
	return ascii.Lower(kind)
}

func (b *builder) kind() ElementKind {
	switch b.Tag() {
	case "img", "video", "audio", "canvas", "iframe", "svg", "embed", "object":
		return Replaced
	case "button":
		return Button
	case "textarea":
		return Field
	case "select":
		return Select
	case "progress", "meter":
		return Widget
	case "fieldset":
		return Fieldset
	case "input":
		switch inputType(b.Source) {
		case "button", "submit", "reset":
			return Button
		case "checkbox", "radio", "range", "color", "file":
			return Widget
		case "image":
			return Replaced
		}
		return Field
	}
	return Ordinary
}

func (b *builder) readElement() {
	e, content := &b.s.Element, b.Content()
	e.HasElements, e.HasPictures, e.Neighbours = content.Elements, content.Pictures, content.Neighbours
	if e.Kind == Field {
		// It holds text alone, whatever rules such as .form-control::file-selector-button say of other inputs.
		e.Neighbours = Neighbours{Overlap: e.Overlap}
	}
	e.Table, e.ListItem = b.display == "table" || b.display == "inline-table", strings.Contains(b.display, "list-item")
	// Only the lines break around an inline box, and a control stays in one piece.
	e.InColumns = e.InColumns && !strings.HasPrefix(b.display, "inline") && e.Kind == Ordinary
	e.Cell = b.display == "table-cell"
	e.Snug = e.Kind != Ordinary && e.Kind != Fieldset || !content.Elements && (!content.Text || b.hugsText())
	switch e.Kind {
	case Ordinary:
		if b.isTabular() && b.display != "table-caption" && b.Get(property.BorderCollapse).Keyword == "collapse" {
			e.Kind = CollapsedTable
		}
	case Button, Field, Select, Widget:
		e.Native = isNative(b.Source)
	}
}

// hugsText reports whether the box grows to hold its longest word and all its lines.
func (b *builder) hugsText() bool {
	shrinksToFit := strings.HasPrefix(b.display, "inline-") || b.isOutOfFlow() ||
		b.container() == "flex" && b.Get(property.MinWidth).Keyword == "auto"
	return shrinksToFit && b.Get(property.Width).Keyword == "auto" && b.Get(property.Height).Keyword == "auto" &&
		b.Get(property.MaxWidth).Keyword == "none" && b.Get(property.MaxHeight).Keyword == "none"
}

func (b *builder) isTabular() bool { return strings.Contains(b.display, "table") }

// isNative follows CSS UI 4: any background or border from the author turns a control into a plain box, but for the
// controls that have no plain form.
func isNative(src Source) bool {
	if appearance := src.Get(property.Appearance).Keyword; appearance == "none" || appearance == "base-select" {
		return false
	}
	if kind := inputType(src); kind == "checkbox" || kind == "radio" || kind == "range" {
		return true
	}
	for l := property.BackgroundColor; l <= property.BorderBottomLeftRadius; l++ {
		if l != property.BackgroundRepeat && src.Authored(l) {
			return false
		}
	}
	return true
}

// nativeToggle is a checkbox or radio button that the browser draws, which ignores any border and padding.
type nativeToggle struct{ Source }

var radioRadius = property.Compute(property.BorderTopLeftRadius, "50%", nil)

// asDrawn returns the values that the browser really uses for the element.
func asDrawn(src Source) Source {
	if kind := inputType(src); (kind == "checkbox" || kind == "radio") && isNative(src) {
		return nativeToggle{src}
	}
	return src
}

func (t nativeToggle) Get(l property.Longhand) *property.Computed {
	switch {
	case l >= property.BorderTopLeftRadius && l <= property.BorderBottomLeftRadius && inputType(t.Source) == "radio":
		return radioRadius
	case l >= property.BorderTopWidth && l <= property.BorderBottomLeftRadius, l >= property.PaddingTop && l <= property.PaddingLeft:
		return l.InitialValue()
	}
	return t.Source.Get(l)
}

// drawNativeControl puts Chromium's drawing of a control, a thin ring with small corners, in place of the bevelled
// border that is computed for it.
func (b *builder) drawNativeControl() {
	s := b.s
	if s.Element.Kind == Widget {
		return
	}
	color := s.Borders[Top].Color
	if s.Element.Kind == Button && color.A == 1 {
		level := 118.0 / 255
		if color.R == 1 { // the dark scheme's ButtonBorder
			level = 107.0 / 255
		}
		color = cssom.Color{R: level, G: level, B: level, A: 1}
	}
	for i := range 4 {
		s.Borders[i], s.Inks.Borders[i] = Border{Width: 1, Style: Solid, Color: color}, Ink(color.String())
		s.Radii[i] = Radius{X: cssom.Length{Px: 2}, Y: cssom.Length{Px: 2}}
	}
}
