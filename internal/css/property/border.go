package property

import (
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

var lineWidths = map[string]float64{"thin": 1, "medium": 3, "thick": 5}

// lineWidth keeps fractions, since what they snap to depends on the screen.
var lineWidth = either(single(func(c *computer, v syntax.Value) bool {
	width, ok := lineWidths[v.Keyword()]
	c.setLength(cssom.Length{Px: width})
	return ok
}), lengthOr("", 0))

var focusRingColor = syntax.ParseValues("light-dark(#101010, #eee)")[0]

func outlineColor(c *computer, v syntax.Value) bool {
	if v.IsIdent("-webkit-focus-ring-color") {
		v = focusRingColor
	}
	return color(c, v)
}

func shadow(c *computer, values []syntax.Value) bool {
	layer, css, ok := c.resolver.Shadow(values)
	c.Shadows, c.Text = append(c.Shadows, layer), css
	return ok
}

func radius(c *computer, values []syntax.Value) bool {
	x, cssX, ok := c.part(values[0], "", cssom.AllowPercent)
	y, cssY := x, cssX
	if ok && len(values) == 2 {
		y, cssY, ok = c.part(values[1], "", cssom.AllowPercent)
	}
	return ok && len(values) <= 2 && c.addLayer(pairText(cssX, cssY), x, y)
}

func splitRadius(values []syntax.Value, longhands []Longhand) []string {
	horizontal, vertical, elliptical := cutSlash(values)
	xs := splitSides(horizontal, longhands)
	if !elliptical || xs == nil {
		return xs
	}
	ys := splitSides(vertical, longhands)
	for i := range ys {
		ys[i] = xs[i] + " " + ys[i]
	}
	return ys
}

var cornerShapes = map[string]float64{
	"notch": math.Inf(-1), "scoop": -1, "bevel": 0, "round": 1, "squircle": 2, "square": math.Inf(1),
	"-infinity": math.Inf(-1), "infinity": math.Inf(1),
}

// noCornerShape is the initial corner-shape. It is round, but authors cannot write it, so that `all: unset` leaves
// a marker its own curve while `corner-shape: round` does not.
const noCornerShape = "none"

// cornerShape computes the argument of superellipse() into Number, and sets Keyword for the initial value.
func cornerShape(c *computer, v syntax.Value) (ok bool) {
	if v.IsIdent(noCornerShape) {
		c.Number = 1
		return !c.checking && c.setKeyword("round")
	}
	isFunction := v.FunctionName() == "superellipse"
	if args := syntax.Trim(v.Children); isFunction && len(args) == 1 {
		v = args[0]
	}
	if c.Number, ok = cornerShapes[v.Keyword()]; ok {
		ok = isFunction == strings.HasSuffix(v.Keyword(), "infinity")
	} else if isFunction {
		c.Number, ok = c.resolver.Number(v)
	}
	argument := syntax.FormatNumber(c.Number)
	if math.Abs(c.Number) >= cssom.MaxLength {
		c.Number = math.Inf(int(math.Copysign(1, c.Number)))
		argument = "infinity"
		if c.Number < 0 {
			argument = "-infinity"
		}
	}
	c.Text = "superellipse(" + argument + ")"
	return ok
}

// sides reads one to four values, and writes them in their shortest form.
func (c *computer) sides(values []syntax.Value, parse func(syntax.Value) bool) bool {
	if len(values) == 0 || len(values) > 4 {
		return false
	}
	var texts [4]string
	for i := range texts {
		if !parse(values[repeatIndex(i, len(values))]) {
			return false
		}
		texts[i] = c.Text
	}
	c.Text = JoinSides(texts)
	return true
}

// JoinSides writes the values of four sides or corners in the shortest form of their shorthand.
func JoinSides(texts [4]string) string {
	n := len(texts)
	for n > 1 && texts[n-1] == texts[max(n-3, 0)] {
		n--
	}
	return strings.Join(texts[:n], " ")
}

// borderImageSlice sets Keyword if it has `fill`.
func borderImageSlice(c *computer, values []syntax.Value) bool {
	if last := len(values) - 1; values[0].IsIdent("fill") {
		c.Keyword, values = "fill", values[1:]
	} else if values[last].IsIdent("fill") {
		c.Keyword, values = "fill", values[:last]
	}
	ok := c.sides(values, func(v syntax.Value) bool {
		percentage, ok := c.resolver.Percentage(v)
		c.Text = syntax.FormatNumber(max(percentage, 0)) + "%"
		return ok && v.Number >= 0 || factor(c, v)
	})
	c.Text = strings.TrimSpace(c.Text + " " + c.Keyword)
	return ok
}

func borderImageSides(list string, allow cssom.Allow) grammar {
	side := either(single(factor), lengthOr(list, allow))
	return func(c *computer, values []syntax.Value) bool {
		return c.sides(values, func(v syntax.Value) bool { return side(c, []syntax.Value{v}) })
	}
}

func borderImageRepeat(c *computer, values []syntax.Value) bool {
	const repeats = "stretch repeat round space"
	x, y := values[0].Keyword(), values[len(values)-1].Keyword()
	return len(values) <= 2 && among(x, repeats) && among(y, repeats) && c.setKeyword(pairText(x, y))
}

func splitBorderImage(values []syntax.Value, longhands []Longhand) []string {
	s := sorter{values: values}
	for len(s.values) > 0 {
		if s.take(BorderImageSource, 1) || s.take(BorderImageRepeat, 2) {
			continue
		}
		ok := s.take(BorderImageSlice, 5)
		if ok && s.slash() {
			if ok = s.take(BorderImageWidth, 4); s.slash() {
				ok = s.take(BorderImageOutset, 4)
			}
		}
		if !ok {
			return nil
		}
	}
	return orInitial(s.texts[BorderImageSource:], longhands)
}

// splitLine reads a width, a style and a colour in any order. The longhands are widths, then as many styles and
// colours, and then those of border-image if the shorthand resets it.
func splitLine(sides int) splitter {
	return func(values []syntax.Value, longhands []Longhand) []string {
		texts := make([]string, len(longhands))
	nextValue:
		for _, v := range values {
			for first := 0; first < 3*sides; first += sides {
				if texts[first] == "" && longhands[first].accepts(v) {
					copy(texts[first:], slices.Repeat([]string{v.Raw}, sides))
					continue nextValue
				}
			}
			return nil
		}
		return orInitial(texts, longhands)
	}
}
