package compact

import (
	"io"
	"strings"

	"github.com/tdewolff/minify/v2"
	minifysvg "github.com/tdewolff/minify/v2/svg"
)

// styles sends an image's CSS through [Rules] and [Declarations], not straight to the library.
var styles = func() *minify.M {
	m := minify.New()
	m.AddFunc("text/css", func(_ *minify.M, w io.Writer, r io.Reader, params map[string]string) error {
		text, err := io.ReadAll(r)
		if err != nil {
			return err
		}
		shorten := Rules
		if params["inline"] == "1" {
			shorten = Declarations
		}
		_, err = io.WriteString(w, shorten(string(text)))
		return err
	})
	return m
}()

var (
	hidePaths = strings.NewReplacer(" d=", " data-d=")
	// Single quotes need no escaping in a url("…").
	showPaths = strings.NewReplacer(" data-d=", " d=", `"`, "'")
)

// SVG minifies an image that holds no text. No id may look like a number, which the library would shorten.
// Attributes come back in single quotes.
//
// Path data is left to [Path]. The library mixes absolute and relative commands, which makes the built-in icons
// 5% shorter, and 7 to 12% longer after gzip.
func SVG(document string) string {
	var out strings.Builder
	if minifysvg.Minify(styles, &out, strings.NewReader(hidePaths.Replace(document)), nil) != nil || strings.Contains(out.String(), "'") {
		return document
	}
	return showPaths.Replace(out.String())
}

// significantDigits is what a float64 holds. With more, the sums behind relative coordinates show their rounding.
const significantDigits = 15

// Path minifies path data. It pays for curves, and not for rectangles that repeat.
func Path(data string) string {
	return string(minifysvg.NewPathData(&minifysvg.Minifier{Precision: significantDigits}).ShortenPathData([]byte(data)))
}
