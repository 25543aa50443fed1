package cssom

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Gradient is a computed linear, radial or conic gradient.
type Gradient struct {
	Kind      GradientKind
	Repeating bool

	// Angle is in degrees, clockwise from the top: where a linear gradient points, or where a conic one starts.
	Angle float64
	// ToX and ToY are both 1 or -1 if a linear gradient points to a corner, whose angle depends on the box. Then
	// Angle is that for a square. Right and down are positive.
	ToX, ToY int

	// CenterX and CenterY place a radial or conic gradient.
	CenterX, CenterY Length
	// Circle, Extent and the radii size a radial one. The radii count if Extent is Explicit.
	Circle           bool
	Extent           Extent
	RadiusX, RadiusY Length

	// Interpolation is filled in even if the author gave none.
	Interpolation Interpolation
	// Stops has at least one entry, and begins and ends with a colour. A double stop is two entries.
	Stops []Stop

	// Prelude is the CSS before the first stop's comma, such as `to right in oklab`. It may be empty.
	Prelude string
}

// GradientKind is the geometry of a gradient.
type GradientKind uint8

// The kinds of gradient.
const (
	Linear GradientKind = iota
	Radial
	Conic
)

var gradientNames = []string{Linear: "linear-gradient", Radial: "radial-gradient", Conic: "conic-gradient"}

// Extent is how far a radial gradient reaches.
type Extent uint8

// The extents.
const (
	FarthestCorner Extent = iota
	FarthestSide
	ClosestCorner
	ClosestSide
	Explicit
)

var extentNames = []string{"farthest-corner", "farthest-side", "closest-corner", "closest-side"}

// Stop is a colour stop, or a hint between two.
type Stop struct {
	Color Color
	// Placed is set if the stop has a Position, and Hint if it has no Color. A position in a conic gradient is a
	// percentage of the turn.
	Position     Length
	Placed, Hint bool

	exact ExactColor
}

// Function is the name of the CSS function, such as repeating-linear-gradient.
func (g *Gradient) Function() string {
	if g.Repeating {
		return "repeating-" + gradientNames[g.Kind]
	}
	return gradientNames[g.Kind]
}

// gradientParser reads the arguments of one gradient, and collects their computed CSS in words.
type gradientParser struct {
	*Resolver
	Gradient
	words []string
}

func (r *Resolver) gradient(function string, arguments []syntax.Value) (Image, bool) {
	name, repeating := strings.CutPrefix(function, "repeating-")
	kind := slices.Index(gradientNames, name)
	if kind < 0 {
		return Image{}, false
	}
	r.inGradient = true
	defer func() { r.inGradient = false }()
	center := Length{Percent: 50}
	p := gradientParser{Resolver: r}
	p.Gradient = Gradient{Kind: GradientKind(kind), Repeating: repeating, CenterX: center, CenterY: center}
	if p.Kind == Linear {
		p.Gradient.Angle = 180
	}

	parts := syntax.SplitCommas(arguments)
	var css []string
	method := false
	if first := syntax.Significant(parts[0]); len(first) > 0 && !isColor(first[0]) {
		var ok bool
		if method, ok = p.prelude(first); !ok {
			return Image{}, false
		}
		p.Prelude, parts = strings.Join(p.words, " "), parts[1:]
		css = append(css, p.Prelude)
	}
	p.words = css
	for _, part := range parts {
		if !p.stop(syntax.Significant(part)) {
			return Image{}, false
		}
	}
	if len(p.Stops) == 0 || p.Stops[len(p.Stops)-1].Hint {
		return Image{}, false
	}
	if !method && slices.ContainsFunc(p.Stops, func(s Stop) bool { return s.exact.modern }) {
		p.Interpolation.Space = OKLab
	}
	g := p.Gradient
	return Image{Text: g.Function() + "(" + strings.Join(p.words, ", ") + ")", Gradient: &g}, true
}

func isColor(v syntax.Value) bool {
	_, ok := new(Resolver).color(v)
	return ok
}

// prelude reads the geometry, with an interpolation method before or after it.
func (p *gradientParser) prelude(values []syntax.Value) (method, ok bool) {
	at := slices.IndexFunc(values, func(v syntax.Value) bool { return v.IsIdent("in") })
	if at >= 0 {
		var taken int
		switch p.Interpolation, taken = parseInterpolation(values[at:]); {
		case at == 0 && taken > 0:
			values = values[taken:]
		case at+taken == len(values):
			values = values[:at]
		default:
			return false, false
		}
	}
	switch {
	case len(values) == 0:
		ok = true
	case p.Kind == Linear:
		ok = p.direction(values)
	default:
		ok = p.centered(values)
	}
	if at >= 0 {
		p.words = append(p.words, p.Interpolation.String())
	}
	return at >= 0, ok
}

func (p *gradientParser) angle(v syntax.Value) (ok bool) {
	p.Gradient.Angle, ok = p.Resolver.Angle(v)
	p.words = append(p.words, syntax.FormatNumber(p.Gradient.Angle)+"deg")
	return ok || v.Kind == syntax.Number && v.Number == 0
}

func (p *gradientParser) direction(values []syntax.Value) bool {
	if len(values) == 1 {
		return p.angle(values[0])
	}
	if !values[0].IsIdent("to") {
		return false
	}
	p.words = append(p.words, "to")
	x, y := 0, 0
	for _, v := range values[1:] {
		switch side := v.Keyword(); {
		case side == "left" && x == 0:
			x = -1
		case side == "right" && x == 0:
			x = 1
		case side == "top" && y == 0:
			y = -1
		case side == "bottom" && y == 0:
			y = 1
		default:
			return false
		}
		p.words = append(p.words, v.Keyword())
	}
	p.Gradient.Angle = [3][3]float64{{315, 0, 45}, {270, 0, 90}, {225, 180, 135}}[y+1][x+1]
	if x != 0 && y != 0 {
		p.ToX, p.ToY = x, y
	}
	return true
}

// centered reads the geometry of a radial or conic gradient.
func (p *gradientParser) centered(values []syntax.Value) bool {
	at := slices.IndexFunc(values, func(v syntax.Value) bool { return v.IsIdent("at") })
	before := values
	if at >= 0 {
		before = values[:at]
	}
	switch {
	case len(before) == 0:
	case p.Kind == Radial:
		if !p.shape(before) {
			return false
		}
	default:
		p.words = append(p.words, "from")
		if len(before) != 2 || !before[0].IsIdent("from") || !p.angle(before[1]) {
			return false
		}
	}
	if at < 0 {
		return true
	}
	x, y, ok := SplitPosition(values[at+1:], false)
	var cssX, cssY string
	p.CenterX, cssX, _ = p.Offset(x, "left", "right")
	p.CenterY, cssY, _ = p.Offset(y, "top", "bottom")
	p.words = append(p.words, "at", cssX, cssY)
	return ok
}

func (p *gradientParser) shape(size []syntax.Value) bool {
	isShape := func(v syntax.Value) bool { return v.IsIdent("circle") || v.IsIdent("ellipse") }
	var shape string
	if last := len(size) - 1; isShape(size[0]) {
		shape, size = size[0].Keyword(), size[1:]
	} else if isShape(size[last]) {
		shape, size = size[last].Keyword(), size[:last]
	}
	if p.Circle = shape == "circle"; shape != "" {
		p.words = append(p.words, shape)
	}
	var cssX, cssY string
	var okX, okY bool
	switch {
	case len(size) == 0:
		return true
	case len(size) == 1 && size[0].Kind == syntax.Ident:
		extent := slices.Index(extentNames, size[0].Keyword())
		p.Extent, p.words = Extent(extent), append(p.words, size[0].Keyword())
		return extent >= 0
	case len(size) == 1 && shape != "ellipse":
		p.RadiusX, cssX, okX = p.Length(size[0], 0)
		p.Circle, p.Extent, p.RadiusY, p.words = true, Explicit, p.RadiusX, append(p.words, cssX)
		return okX
	case len(size) == 2 && !p.Circle:
		p.RadiusX, cssX, okX = p.Length(size[0], AllowPercent)
		p.RadiusY, cssY, okY = p.Length(size[1], AllowPercent)
		p.Extent, p.words = Explicit, append(p.words, cssX, cssY)
	}
	return okX && okY
}

// stop reads a colour with up to two positions, or a hint.
func (p *gradientParser) stop(values []syntax.Value) bool {
	if len(values) == 0 || len(values) > 3 {
		return false
	}
	exact, color, ok := p.Color(values[0])
	if !ok {
		position, css, ok := p.stopPosition(values[0])
		afterColor := len(p.Stops) > 0 && !p.Stops[len(p.Stops)-1].Hint
		p.Stops, p.words = append(p.Stops, Stop{Position: position, Placed: true, Hint: true}), append(p.words, css)
		return ok && afterColor && len(values) == 1
	}
	stop := Stop{Color: exact.Color(), exact: exact}
	if len(values) == 1 {
		p.Stops, p.words = append(p.Stops, stop), append(p.words, color)
	}
	for _, v := range values[1:] {
		var css string
		if stop.Position, css, stop.Placed = p.stopPosition(v); !stop.Placed {
			return false
		}
		p.Stops, p.words = append(p.Stops, stop), append(p.words, color+" "+css)
	}
	return true
}

var onePercentOfTurn = newLeaf(3.6, deg)

func (p *gradientParser) stopPosition(v syntax.Value) (l Length, css string, ok bool) {
	if p.Kind != Conic {
		return p.Length(v, AllowNegative|AllowPercent)
	}
	if percentage, ok := p.Percentage(v); ok {
		return Length{Percent: percentage}, syntax.FormatNumber(percentage) + "%", true
	}
	angle, ok := p.constant(expression{Resolver: p.Resolver, percent: onePercentOfTurn}.value(v), deg)
	return Length{Percent: angle / 3.6}, syntax.FormatNumber(angle) + "deg", ok || v.Kind == syntax.Number && v.Number == 0
}
