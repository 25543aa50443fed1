package cssom

import "golang.org/x/image/colornames"

// schemeColors are one colour in the light scheme and in the dark one.
type schemeColors struct{ light, dark ExactColor }

func gray(level uint8) ExactColor { return rgba(level, level, level, 1) }

func inBothSchemes(c ExactColor) schemeColors { return schemeColors{c, c} }

var (
	textColors   = schemeColors{gray(0), gray(255)}
	canvasColors = schemeColors{gray(255), gray(18)}
	faceColors   = schemeColors{gray(239), gray(107)}
	linkColors   = schemeColors{rgba(0, 0, 238, 1), rgba(158, 158, 255, 1)}
)

// systemColors are Chromium's on Linux. Other browsers and systems differ a little.
var systemColors = map[string]schemeColors{
	"accentcolor": inBothSchemes(rgba(0, 117, 255, 1)), "accentcolortext": inBothSchemes(gray(255)),
	"buttonborder": textColors, "buttonface": faceColors, "buttontext": textColors,
	"canvas": canvasColors, "canvastext": textColors,
	"field": {gray(255), gray(59)}, "fieldtext": textColors, "graytext": inBothSchemes(gray(128)),
	"highlight": inBothSchemes(rgba(0, 65, 198, 0.8)), "highlighttext": inBothSchemes(gray(255)),
	"mark": inBothSchemes(rgba(255, 255, 0, 1)), "marktext": inBothSchemes(gray(0)),
	"selecteditem": {rgba(25, 103, 210, 1), rgba(153, 200, 255, 1)}, "selecteditemtext": {gray(255), gray(59)},
	"linktext": linkColors, "visitedtext": {rgba(85, 26, 139, 1), rgba(208, 173, 240, 1)},
	"activetext": inBothSchemes(rgba(255, 0, 0, 1)),

	"-webkit-link": linkColors, "-webkit-activelink": {rgba(255, 0, 0, 1), rgba(255, 158, 158, 1)},

	// Deprecated, and still valid.
	"activeborder": textColors, "activecaption": canvasColors, "appworkspace": canvasColors, "background": canvasColors,
	"buttonhighlight": faceColors, "buttonshadow": faceColors, "captiontext": textColors, "inactiveborder": textColors,
	"inactivecaption": canvasColors, "inactivecaptiontext": inBothSchemes(gray(128)), "infobackground": canvasColors,
	"infotext": textColors, "menu": canvasColors, "menutext": textColors, "scrollbar": canvasColors,
	"threeddarkshadow": textColors, "threedface": faceColors, "threedhighlight": textColors,
	"threedlightshadow": textColors, "threedshadow": textColors,
	"window": canvasColors, "windowframe": textColors, "windowtext": textColors,
}

func (r *Resolver) namedColor(name string) (ExactColor, bool) {
	switch name {
	case "transparent":
		return ExactColor{}, true
	case "rebeccapurple": // the one name that CSS has and SVG 1.1 has not
		return rgba(102, 51, 153, 1), true
	case "currentcolor":
		if r.CurrentColor == nil {
			r.kept.CurrentColor = true
			return ExactColor{}, true
		}
		return r.CurrentColor(), true
	}
	if c, ok := colornames.Map[name]; ok {
		return rgba(c.R, c.G, c.B, 1), true
	}
	system, ok := systemColors[name]
	if system.light != system.dark && r.dark() {
		return system.dark, ok
	}
	return system.light, ok
}
