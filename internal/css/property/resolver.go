package property

import (
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/hook"
)

// resolver is the parser behind cssom's Parse functions, where each method is described. Unlike them it takes
// component values, and knows the element that they belong to. A new one serves to check syntax.
type resolver interface {
	SetEnvironment(environment)
	SetCurrentColor(func() exactColor)
	SetSettle(func(cssom.Length) cssom.Length)
	AllowContainerUnits()

	Number(syntax.Value) (float64, bool)
	Percentage(syntax.Value) (float64, bool)
	Angle(syntax.Value) (float64, bool)
	Time(syntax.Value) (float64, bool)
	Length(syntax.Value, syntax.Allow) (l cssom.Length, css string, ok bool)
	Color(syntax.Value) (c exactColor, css string, ok bool)
	Image(syntax.Value) (cssom.Image, bool)
	Shadow([]syntax.Value) (s cssom.Shadow, css string, ok bool)
	SplitPosition(values []syntax.Value, threeValues bool) (x, y []syntax.Value, ok bool)
	Offset(values []syntax.Value, start, end string) (l cssom.Length, css string, ok bool)

	Bounded(cssom.Length) bool
	GiveUp(why string)
	Unknown() string
	Kept() (currentColor, viewport bool)
	KeptContainerUnits() bool
}

type environment = interface {
	FontUnit(unit string) cssom.Length
	Dark() bool
}

// exactColor is a colour in the space that it was written in, which color-mix() needs.
type exactColor = interface {
	Color() cssom.Color
	String() string
}

func newResolver() resolver { return hook.NewResolver().(resolver) }
