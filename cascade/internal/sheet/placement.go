package sheet

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Placement is a set of ways in which declarations may move a box out of its own room, or tie it to another box.
type Placement uint64

// The placements. The upper half of the bits says the same of ::before and ::after.
const (
	Absolute Placement = 1 << iota
	Fixed
	Sticky
	// Positioned is any position but static, and Static is that or a value that only the cascade can tell.
	Positioned
	Static
	// Shifted is an inset or a transform, and ShiftedAtRest one that waits for no state such as :hover.
	Shifted
	ShiftedAtRest
	// ZIndexed is any z-index but auto, and Raised one above zero.
	ZIndexed
	Raised
	Floated
	// Pulled is a negative margin. Widened is one on the left and the right, as a grid's row has to undo its gutters.
	Pulled
	Widened
	// GridPlaced is a place in a grid that another item may have too.
	GridPlaced
	// Blended is mix-blend-mode or backdrop-filter, and Preserves3D is transform-style: preserve-3d.
	Blended
	Preserves3D
	// These are the keyword inherit. InheritsInset is an inherited radius on a box that has a margin.
	InheritsRadius
	InheritsInset
	InheritsFill
	InheritsBorderColor
	InheritsShadow
	// InheritsBox is for any other part of a box's size or paint.
	InheritsBox
	// Unbroken is break-inside: avoid, and Cloned is box-decoration-break: clone.
	Columns
	Unbroken
	Cloned
	// Rounded is any border-radius but zero, and CornerShaped any corner-shape.
	Rounded
	CornerShaped

	// Inherits is all of the keyword inherit.
	Inherits = InheritsRadius | InheritsFill | InheritsBorderColor | InheritsShadow | InheritsBox

	pseudoShift = 32
)

// Own leaves out the pseudo-elements, and OfPseudo is only them.
func (p Placement) Own() Placement { return p & (1<<pseudoShift - 1) }

// OfPseudo returns the placements of the element's ::before and ::after.
func (p Placement) OfPseudo() Placement { return p >> pseudoShift }

// PlacementOf tells how declarations may place an element.
func PlacementOf(declarations []cssom.Declaration) (all Placement) {
	var pulled [2]bool
	for i := range declarations {
		d := &declarations[i]
		if side, ok := strings.CutPrefix(d.Property, "margin"); !ok {
			all |= placementBy(d.Property, d.Value)
		} else if isNegative(d.Value) {
			all |= Pulled
			pulled[0], pulled[1] = pulled[0] || side == "-left" || side == "-inline", pulled[1] || side == "-right" || side == "-inline"
		}
	}
	if slices.ContainsFunc(declarations, hidesVisually) {
		return all &^ (Absolute | Pulled)
	}
	if all&InheritsRadius != 0 && slices.ContainsFunc(declarations, isMargin) {
		all |= InheritsInset
	}
	if pulled[0] && pulled[1] {
		all = all&^Pulled | Widened
	}
	return all
}

func isMargin(d cssom.Declaration) bool {
	return strings.HasPrefix(d.Property, "margin") && d.Value != "0"
}

// hidesVisually recognises the clip of text that is only for screen readers, which covers nothing.
func hidesVisually(d cssom.Declaration) bool {
	edges, isRect := strings.CutPrefix(d.Value, "rect(")
	return d.Property == "clip" && isRect && (strings.Trim(edges, "0px, )") == "" || strings.Trim(edges, "1px, )") == "") ||
		d.Property == "clip-path" && d.Value == "inset(50%)"
}

func isNegative(text string) bool {
	if rest, ok := strings.CutPrefix(text, "-"); ok && strings.IndexAny(strings.TrimLeft(rest, "0."), "123456789") == 0 {
		return true
	}
	return strings.Contains(text, "-") && syntax.Read(text, hasNegative)
}

func hasNegative(values []syntax.Value) bool {
	return slices.ContainsFunc(values, func(v syntax.Value) bool { return v.Number < 0 || v.IsDelim('-') || hasNegative(v.Children) })
}

func placementBy(name, text string) Placement {
	unless := func(p Placement, neutral ...string) Placement {
		if slices.Contains(neutral, ascii.Lower(text)) || text == "initial" || text == "unset" {
			return 0
		}
		return p
	}
	switch strings.TrimPrefix(name, "-webkit-") {
	case "position":
		return positionOf(ascii.Lower(text))
	case "top", "right", "bottom", "left", "inset", "inset-inline-start", "inset-inline-end", "inset-block-start", "inset-block-end",
		"transform", "translate", "scale", "rotate":
		return unless(Shifted|ShiftedAtRest, "auto", "none", "0")
	case "z-index":
		if text != "" && text[0] >= '1' && text[0] <= '9' || strings.HasPrefix(text, "var(") {
			return ZIndexed | Raised
		}
		return unless(ZIndexed, "auto")
	case "float":
		return unless(Floated, "none")
	case "grid-area", "grid-row", "grid-row-start":
		if !strings.HasPrefix(text, "span") {
			return unless(GridPlaced, "auto")
		}
	case "mix-blend-mode", "backdrop-filter":
		return unless(Blended, "normal", "none")
	case "transform-style":
		return unless(Preserves3D, "flat")
	case "columns", "column-count", "column-width":
		return unless(Columns, "auto", "1")
	case "break-inside", "column-break-inside":
		return unless(Unbroken, "auto", "avoid-page")
	case "box-decoration-break":
		return unless(Cloned, "slice")
	}
	switch {
	case strings.HasPrefix(name, "--"):
	case strings.EqualFold(text, "inherit"):
		return inheritanceOf(name)
	case strings.HasSuffix(name, "-radius"):
		return unless(Rounded, "0", "0px")
	case strings.HasPrefix(name, "corner-"):
		return unless(CornerShaped, "round")
	}
	return 0
}

func inheritanceOf(name string) Placement {
	switch {
	case strings.HasSuffix(name, "-radius"):
		return InheritsRadius | Rounded
	case strings.HasPrefix(name, "corner-"):
		return CornerShaped | InheritsBox
	case name == "background", name == "background-color", name == "background-image":
		return InheritsFill
	case name == "box-shadow":
		return InheritsShadow
	case strings.HasPrefix(name, "border") && !strings.HasSuffix(name, "-width") && !strings.HasSuffix(name, "-style"):
		return InheritsBorderColor
	case IsOfTheBox(name):
		return InheritsBox
	}
	return 0
}

// IsOfTheBox reports whether a property sets only a box's size or paint, which no child inherits unless it asks to.
func IsOfTheBox(name string) bool {
	p := property.Lookup(name)
	return p != nil && !slices.ContainsFunc(p.Reach(), func(l property.Longhand) bool {
		return l.Inherited() || (l < property.BackgroundColor || l > property.OutlineOffset) && (l < property.Width || l > property.MaxHeight)
	})
}

func positionOf(value string) Placement {
	switch value {
	case "absolute":
		return Absolute | Positioned
	case "fixed":
		return Fixed | Positioned
	case "sticky", "-webkit-sticky":
		return Sticky | Positioned
	case "relative":
		return Positioned
	}
	if strings.Contains(value, "var(") {
		return Absolute | Static
	}
	return Static
}

// hostsOf selects the elements whose pseudo-elements a list selects.
func hostsOf(list selector.List) (hosts selector.List) {
	for _, c := range list {
		if c.PseudoElement {
			hosts = append(hosts, c.Originating())
		}
	}
	return hosts
}
