package paint

// Fault is a way in which a browser draws valid CSS wrongly. Every workaround names its fault, so that it can be found,
// and deleted when the fault is gone.
type Fault struct {
	// Seen is the engine and version, and Symptom what goes wrong there.
	Seen, Symptom string
	// Where starts a rule that applies only in that engine, by a property that no other has.
	Where string
	// Cure is the way around it.
	Cure string
}

const (
	chromium = "@supports(-webkit-app-region:drag)"
	firefox  = "@supports(-moz-appearance:none)"
	webKit   = "@supports(-webkit-hyphens:none)"
)

// The faults.
var (
	// StretchedSVG is behind [WholeImage].
	StretchedSVG = Fault{
		Seen: "Firefox 153", Where: firefox,
		Symptom: "a stretched SVG border-image is laid out in device pixels",
		Cure:    "make it one tile, which is laid out in CSS px",
	}
	StretchedBackground = Fault{
		Seen: "Firefox 153, WebKitGTK 2.50", Where: "@supports not (-webkit-app-region:drag)",
		Symptom: "a background that is not whole device pixels is stretched, so a filter in it misses the grid",
		Cure:    "round its size up; Chromium stretches any size but auto",
	}
	SlowFilters = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "an SVG filter runs again on every frame, and dilation and masks are slow",
		Cure:    "displace instead, inside a pattern, whose pixels are kept; clip instead of masking",
	}
	StaleSVGOrigin = Fault{
		Seen: "WebKitGTK 2.50", Where: webKit,
		Symptom: "an SVG image keeps the transform-origin of its first size, and garbles crisp paths under a clip",
		Cure:    "let an inherited length follow the size, and smooth those paths",
	}
	ClippedLayer = Fault{
		Seen: "WebKitGTK 2.50", Where: "@supports (-webkit-hyphens:none) and (not (font:-apple-system-body))",
		Symptom: "on a box with its own graphics layer, any clip-path cuts off all that is outside the box",
		Cure:    "do not clip a box that paints outside itself, where another technique will do",
	}
	WrappedBackdropColor = Fault{
		Seen: "Chromium 156 without a GPU", Where: chromium,
		Symptom: "a translucent colour beyond sRGB wraps round to zero in a clipped box with a backdrop-filter",
		Cure:    "give the fill in sRGB, or paint it as a gradient layer",
	}
	BrokenBox = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "a box that breaks across columns gets its corner-shape and border-image whole in each part, and a cloned background in none",
		Cure:    "give none of these to a box that may break",
	}
	BareBorder = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "under a border-shape the background ends at the inner shape, and the border has one colour",
		Cure:    "give one shape to a border that does not show, and a border-area layer to a translucent one",
	}
	SquareBackdrop = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "backdrop-filter and a dashed outline do not follow a border-shape",
		Cure:    "draw such a box as the other browsers do",
	}
	LayerSeams = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "the place and the size of a background layer are rounded apart, which leaves a gap between two that meet",
		Cure:    "make both whole device pixels",
	}
	WideTextClip = Fault{
		Seen: "Firefox 153", Where: firefox,
		Symptom: "background-clip: text lets the colour through under all that the box paints, by that paint's opacity",
		Cure:    "thin the layers of a translucent fill by as much",
	}
	CulledBackground = Fault{
		Seen: "Chromium 156", Where: chromium,
		Symptom: "no background is painted if opaque content fills a solid opaque border, even one that a border-image hides",
		Cure:    "make that border double",
	}
	LengthDivision = Fault{
		Seen: "Firefox 153", Where: firefox,
		Symptom: "calc() cannot divide one length by another",
		Cure:    "use tan(atan2()), but only there, as WebKit gets that wrong",
	}
)
