package paint

import (
	"encoding/base64"
	"math"
	"strconv"
	"strings"
)

// Number writes v with at most the given decimals, in its shortest form.
func Number(v float64, decimals int) string {
	scale := math.Pow10(decimals)
	v = math.Round(v*scale) / scale
	if v == 0 {
		return "0" // never -0
	}
	text := strconv.FormatFloat(v, 'f', -1, 64)
	if math.Abs(v) < 1 {
		return strings.Replace(text, "0.", ".", 1)
	}
	return text
}

// PNGURL is the CSS url() of a PNG file.
func PNGURL(png []byte) string {
	return "url(data:image/png;base64," + base64.StdEncoding.EncodeToString(png) + ")"
}

var svgEscaper = strings.NewReplacer(
	"%", "%25", "#", "%23", "<", "%3C", ">", "%3E", `"`, "%22", "&", "%26", `\`, "%5C", "\n", "%0A")

// SVGURL is the CSS url() of an SVG document. Attributes in single quotes need no escaping.
func SVGURL(svg string) string {
	return `url("data:image/svg+xml,` + svgEscaper.Replace(svg) + `")`
}
