package style

// StrokeOptions is what CSS cannot say about dashed and dotted lines.
type StrokeOptions struct {
	// Dash and Gap are in px; zero means the line style's own.
	Dash, Gap float64
	Cap       Cap
}

// Cap is the shape of a dash's ends.
type Cap uint8

// The caps.
const (
	DefaultCap Cap = iota
	ButtCap
	RoundCap
	SquareCap
)

var capsByName = map[string]Cap{"auto": DefaultCap, "butt": ButtCap, "round": RoundCap, "square": SquareCap}

func (o StrokeOptions) appendKey(k key) key {
	return append(k.numbers(o.Dash, o.Gap), byte(o.Cap))
}

// readStrokeOptions sets s.Stroke. It needs s.Borders and s.Outline, and reads nothing unless one is a broken line.
func readStrokeOptions(src Source, s *Style) []Problem {
	broken := s.Outline.Style.IsBroken()
	for _, border := range s.Borders {
		broken = broken || border.Style.IsBroken()
	}
	if !broken {
		return nil
	}
	r := newShapeReader(src, s.Look)
	const cure = "give a length of at least 0.5px, or auto"
	r.read(r.names.dash, cure, func(text string) bool { return parseDashLength(text, &s.Stroke.Dash) })
	r.read(r.names.gap, cure, func(text string) bool { return parseDashLength(text, &s.Stroke.Gap) })
	r.read(r.names.cap, "give butt, round, square or auto", func(text string) (ok bool) {
		s.Stroke.Cap, ok = capsByName[text]
		return ok
	})
	return r.problems
}

// IsBroken reports whether the line is dashed or dotted.
func (l LineStyle) IsBroken() bool { return l == Dashed || l == Dotted }

func parseDashLength(text string, into *float64) bool {
	if n, ok := parseOptionPx(text); ok && n >= 0.5 {
		*into = n
		return true
	}
	return text == "auto"
}
