package property

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

var image = single(func(c *computer, v syntax.Value) bool {
	layer, ok := c.resolver.Image(v)
	c.Images, c.Text = append(c.Images, layer), layer.String()
	return ok
})

func (c *computer) addLayer(css string, first, second Part) bool {
	c.Pairs, c.Text = append(c.Pairs, [2]Part{first, second}), css
	return true
}

func keywordLayer(list string) grammar {
	return single(func(c *computer, v syntax.Value) bool {
		return among(v.Keyword(), list) && c.addLayer(v.Keyword(), Part{Keyword: v.Keyword()}, Part{})
	})
}

func offset(start, end string) grammar {
	return func(c *computer, values []syntax.Value) bool {
		length, css, ok := c.resolver.Offset(values, start, end)
		return ok && c.addLayer(css, Part{Length: length}, Part{})
	}
}

func backgroundSize(c *computer, values []syntax.Value) bool {
	if len(values) == 1 {
		width, css, ok := c.part(values[0], "auto cover contain", cssom.AllowPercent)
		return ok && c.addLayer(css, width, Part{Keyword: "auto"})
	}
	width, cssWidth, okWidth := c.part(values[0], "auto", cssom.AllowPercent)
	height, cssHeight, okHeight := c.part(values[1], "auto", cssom.AllowPercent)
	return len(values) == 2 && okWidth && okHeight && c.addLayer(cssWidth+" "+cssHeight, width, height)
}

// pairText writes two values, or one if they are the same.
func pairText(first, second string) string {
	if first == second {
		return first
	}
	return first + " " + second
}

func backgroundRepeat(c *computer, values []syntax.Value) bool {
	x, y := values[0].Keyword(), values[len(values)-1].Keyword()
	switch {
	case len(values) == 1 && x == "repeat-x":
		x, y = "repeat", "no-repeat"
	case len(values) == 1 && x == "repeat-y":
		x, y = "no-repeat", "repeat"
	}
	const repeats = "repeat no-repeat space round"
	return len(values) <= 2 && among(x, repeats) && among(y, repeats) &&
		c.addLayer(pairText(x, y), Part{Keyword: x}, Part{Keyword: y})
}

var backgroundClip = either(keywordLayer(boxes+" text border-area"), func(c *computer, values []syntax.Value) bool {
	both := values[0].Keyword() + " " + values[len(values)-1].Keyword()
	return len(values) == 2 && (both == "text border-area" || both == "border-area text") &&
		c.addLayer("border-area text", Part{Keyword: "text"}, Part{})
})

// splitLayers splits each layer of a value, and joins each longhand's texts with commas. An empty text stands for
// the initial value.
func splitLayers(values []syntax.Value, longhands []Longhand, split func(layer []syntax.Value, last bool) []string) []string {
	lists := make([][]string, len(longhands))
	parts := syntax.SplitCommas(values)
	for n, layer := range parts {
		if len(layer) == 0 {
			return nil
		}
		texts := split(layer, n == len(parts)-1)
		if texts == nil {
			return nil
		}
		for i, text := range orInitial(texts, longhands) {
			lists[i] = append(lists[i], text)
		}
	}
	joined := make([]string, len(longhands))
	for i, list := range lists {
		if longhands[i] == BackgroundColor {
			list = list[len(list)-1:]
		}
		joined[i] = strings.Join(list, ", ")
	}
	return joined
}

func splitBackgroundPosition(values []syntax.Value, longhands []Longhand) []string {
	return splitLayers(values, longhands, func(layer []syntax.Value, _ bool) []string { return splitPosition(layer) })
}

func splitPosition(values []syntax.Value) []string {
	x, y, ok := cssom.SplitPosition(values, true)
	if !ok {
		return nil
	}
	texts := []string{"center", "center"}
	for i, axis := range [...][]syntax.Value{x, y} {
		if len(axis) > 0 {
			texts[i] = textOf(axis...)
		}
	}
	return texts
}

func splitBackground(values []syntax.Value, longhands []Longhand) []string {
	return splitLayers(values, longhands, splitBackgroundLayer)
}

func splitBackgroundLayer(values []syntax.Value, last bool) []string {
	s := sorter{values: values}
	for len(s.values) > 0 {
		taken := last && s.take(BackgroundColor, 1) || s.take(BackgroundImage, 1) || s.take(BackgroundRepeat, 2) ||
			s.take(BackgroundAttachment, 1) || s.take(BackgroundOrigin, 1) || s.take(BackgroundClip, 2) ||
			s.takePosition() && (!s.slash() || s.take(BackgroundSize, 2))
		if !taken {
			return nil
		}
	}
	if s.texts[BackgroundClip] == "" {
		s.texts[BackgroundClip] = s.texts[BackgroundOrigin]
	} else if s.texts[BackgroundOrigin] == "" && ascii.Lower(s.texts[BackgroundClip]) == "border-area" {
		s.texts[BackgroundOrigin] = "border-box"
	}
	return s.texts[BackgroundColor : BackgroundClip+1]
}

func (s *sorter) takePosition() bool {
	n := 0
	for n < len(s.values) && (BackgroundPositionX.accepts(s.values[n]) || among(s.values[n].Keyword(), "top bottom")) {
		n++
	}
	position := splitPosition(s.values[:n])
	if position == nil || s.texts[BackgroundPositionX] != "" {
		return false
	}
	s.texts[BackgroundPositionX], s.texts[BackgroundPositionY], s.values = position[0], position[1], s.values[n:]
	return true
}

// splitMask keeps only the images, and checks nothing else.
func splitMask(values []syntax.Value, longhands []Longhand) []string {
	return splitLayers(values, longhands, func(layer []syntax.Value, _ bool) []string {
		if i := slices.IndexFunc(layer, func(v syntax.Value) bool { return MaskImage.accepts(v) }); i >= 0 {
			return []string{layer[i].Raw}
		}
		return []string{""}
	})
}
