package cssom

import (
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/hook"
)

// The cascade computes values for an element through the resolver's exported methods. Those below exist only for it.
func init() { hook.NewResolver = func() any { return new(resolver) } }

// unconverted is an exactColor, as another package can name it.
type unconverted = interface {
	Color() Color
	String() string
}

func (r *resolver) SetEnvironment(env environment)           { r.env = env }
func (r *resolver) SetCurrentColor(color func() unconverted) { r.currentColor = color }
func (r *resolver) SetSettle(settle func(Length) Length)     { r.settle = settle }
func (r *resolver) AllowContainerUnits()                     { r.containerUnits = true }
func (r *resolver) KeptContainerUnits() bool                 { return r.keptContainer }
func (r *resolver) Unknown() string                          { return r.unknown }
func (r *resolver) Kept() (currentColor, viewport bool)      { return r.keptCurrentColor, r.keptViewport }

func (r *resolver) Color(v syntax.Value) (c unconverted, css string, ok bool) {
	return r.computedColor(v)
}
