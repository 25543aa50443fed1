package cascade

import (
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// hints returns the presentational hints of HTML 15 for the properties that baking reads.
func (c *context) hints() []cssom.Declaration {
	var hints []cssom.Declaration
	add := func(name, value string) {
		if value != "" {
			hints = append(hints, cssom.Declaration{Property: name, Value: strings.Clone(value)})
		}
	}
	e := c.element
	if c.parent == nil {
		add("color-scheme", colorScheme(c.doc))
	}
	if dir := ascii.Lower(e.Value("dir")); dir == "ltr" || dir == "rtl" {
		add("direction", dir)
	}
	switch e.Atom {
	case atom.Body, atom.Table, atom.Thead, atom.Tbody, atom.Tfoot, atom.Tr, atom.Td, atom.Th:
		add("background-color", e.Value("bgcolor"))
	}
	switch e.Atom {
	case atom.Img, atom.Video, atom.Iframe, atom.Embed, atom.Object, atom.Svg, atom.Table, atom.Td, atom.Th:
		width, widthUnit := dimension(e, "width")
		height, heightUnit := dimension(e, "height")
		add("width", width+widthUnit)
		add("height", height+heightUnit)
		if widthUnit == "px" && heightUnit == "px" && (e.Atom == atom.Img || e.Atom == atom.Video) {
			add("aspect-ratio", "auto "+width+"/"+height)
		}
	}
	return hints
}

// dimension reads a width or height attribute, which in HTML ignores any unit but %.
func dimension(e *dom.Element, name string) (number, unit string) {
	value := strings.TrimSpace(e.Value(name))
	unit = strings.TrimLeft(value, "0123456789.")
	parsed, err := strconv.ParseFloat(value[:len(value)-len(unit)], 64)
	switch {
	case err != nil:
		return "", ""
	case strings.HasPrefix(unit, "%"):
		unit = "%"
	case !e.Foreign || unit == "":
		unit = "px"
	}
	return strconv.FormatFloat(parsed, 'f', -1, 64), unit
}

func colorScheme(doc *dom.Document) string {
	for _, e := range doc.Metadata {
		if e.Is(atom.Meta) && strings.EqualFold(e.Value("name"), "color-scheme") {
			return e.Value("content")
		}
	}
	return ""
}
