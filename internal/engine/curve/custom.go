package curve

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// Registry holds the custom curves by name. The nil Registry has none.
type Registry map[string]Curve

// custom is a curve that was sampled once, so that no user code runs while a page is baked.
type custom struct{ points Line }

func (c *custom) unit(room Point) Path { return shrunkTo(c.points.Path(), room) }

const (
	// customSamples has many divisors, so that a kink at a half, a third or a fifth is hit exactly.
	customSamples  = 240
	maxCustomReach = 4
)

var curveName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

// Add samples at from 0 to 1, and registers the outline. It is in units of the radius.
func (r Registry) Add(name string, at func(t float64) (x, y float64)) error {
	if !curveName.MatchString(name) {
		return errors.New("a name is a lower-case letter followed by letters, digits and hyphens")
	}
	if builtin(name, Figma{}) != nil {
		return errors.New("a built-in curve has that name; choose another")
	}
	if at == nil {
		return errors.New("the function is nil")
	}
	const step = 1e-6
	points := make(Line, customSamples+1)
	for i := range points {
		t := float64(i) / customSamples
		x, y := at(t)
		if !(min(x, y) >= -step && max(x, y) <= maxCustomReach) {
			return fmt.Errorf("it gives (%g, %g) at t=%.3g; keep x and y between 0 and %d", x, y, t, maxCustomReach)
		}
		points[i] = Point{math.Round(x/step) * step, math.Round(y/step) * step}
	}
	if first, last := points[0], points[customSamples]; first.X != 0 || last.Y != 0 || first.Y <= 0 || last.X <= 0 {
		return fmt.Errorf("it runs from %v to %v; start on the left edge, as at (0, 1), and end on the top edge, as at (1, 0)", first, last)
	}
	r[name] = &custom{slices.Compact(points).Simplify(1e-4)}
	return nil
}

var builtinNames = []string{"figma", "clothoid", "round", "squircle", "bevel", "scoop", "notch", "square"}

func builtin(name string, figma Figma) Curve {
	switch name {
	case "", "figma":
		return figma
	case "clothoid":
		return Clothoid{figma.Smoothing}
	case "round":
		return Round
	case "squircle":
		return Superellipse{2}
	case "bevel":
		return Superellipse{0}
	case "scoop":
		return Superellipse{-1}
	case "notch":
		return Superellipse{math.Inf(-1)}
	case "square":
		return Superellipse{math.Inf(1)}
	}
	return nil
}

// Choose returns the curve of each corner: its corner-shape, else the curve that it names, else Figma's.
func Choose(s *style.Style, registry Registry) (curves [4]Curve, problems []style.Problem) {
	for i := range curves {
		figma := Figma{s.Corner.Smoothing[i], s.Corner.Preserve}
		if figma.Smoothing == 0 {
			figma = Figma{}
		}
		switch shape, name := s.Shapes[i], s.Corner.Curves[i]; {
		case shape.Set && shape.K == 1:
			curves[i] = Round
		case shape.Set:
			curves[i] = Superellipse{shape.K}
		case builtin(name, figma) != nil:
			curves[i] = builtin(name, figma)
		case registry[name] != nil:
			curves[i] = registry[name]
		default:
			curves[i] = figma
			if problems == nil {
				problems = []style.Problem{{
					Cause: fmt.Sprintf("no curve is named %.40q", name),
					Cure:  "use one of " + strings.Join(builtinNames, ", ") + ", or add it to Config.Curves",
				}}
			}
		}
	}
	return curves, problems
}
