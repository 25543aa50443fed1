// Package font holds the built-in pixel font, and writes the rules that set a page's text in it or in another family.
//
// CSS cannot put a family in front of an inherited list. So each of the author's rules for a text font is repeated
// with ours in front, and the browser's cascade does the rest:
//
//	body { font-family: Lato, sans-serif }                       /* the author's */
//	body { font-family: "Shapebake Pixel", Lato, sans-serif }    /* ours */
//
// An icon or a piece of code has a rule of its own, which wins as before. A letter that ours lacks comes from Lato.
package font

import (
	_ "embed"
	"encoding/base64"
	"sync"

	"github.com/shapebake/shapebake/cssom/syntax"
)

//go:generate go run -C generate .

// Builtin is the family of our own typeface.
const Builtin = "Shapebake Pixel"

var (
	//go:embed regular.woff2
	regular []byte
	//go:embed bold.woff2
	bold []byte
)

// Faces returns the @font-face rules of [Builtin], which hold its files.
var Faces = sync.OnceValue(func() string { return face("400", regular) + face("700", bold) })

func face(weight string, woff2 []byte) string {
	return "@font-face{font-family:" + syntax.Quote(Builtin) + ";font-weight:" + weight +
		";src:url(data:font/woff2;base64," + base64.StdEncoding.EncodeToString(woff2) + ")}"
}

// Defaults returns the rules for text to which the author gives no font. They must lose to every rule of the author's,
// so they stand in a layer, inside the author's first if there is one.
func Defaults(family, firstLayer string) string {
	layer, name := "shapebake-font", syntax.Quote(family)
	if firstLayer != "" {
		layer = syntax.EscapeIdent(firstLayer) + "." + layer
	}
	const controls = "button,input,select,textarea,::file-selector-button"
	return "@layer " + layer + "{html{font-family:" + name + "}" + controls + "{font-family:" + name + ",system-ui}}"
}
