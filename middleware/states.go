package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

const anyColor = style.FillColor | style.BorderColors | style.ShadowColors | style.OutlineColor

var plainResult = &paint.Result{Technique: "plain CSS"}

// paintedStates is an element with a result for each of its states, in one kind of browser.
type paintedStates struct {
	emit.States
	in        emit.Browsers
	resolved  *cascaded.Resolved
	problems  []style.Problem
	isDefault bool
	// readsColors is set if other colours could give another result.
	readsColors bool
	// liftsByClip is set if a clip brings it in front of boxes that it would else lie behind.
	liftsByClip bool
}

// paintWays paints an element for each kind of browser. It first leaves the colours to the browser; then it resolves
// those that a painter asks for, and paints again. The diagrams are in b.space.
func (b *batch) paintWays(e *dom.Element, key paintingKey, isAside bool) ([]paintedStates, error) {
	browsers := []emit.Browsers{emit.WithBorderShape, emit.WithoutBorderShape}
	if key.Marker.Look == style.Icon || key.Marker.Polyfill {
		browsers = []emit.Browsers{emit.AllBrowsers}
	}
	b.newSpace(isAside)
	var ways []paintedStates
	known := map[style.Aspects]*cascaded.Resolved{}
	for _, in := range browsers {
		for colors := style.Aspects(0); ; {
			if known[colors] == nil {
				var err error
				if known[colors], err = b.resolver.Resolve(e, key.Key, cascaded.Request{Into: b.space, Colors: colors, IsAside: isAside}); err != nil {
					return nil, err
				}
			}
			painted, wanted := b.paintStates(known[colors], in, key.sparesPNGs)
			if !colors.Has(wanted) {
				colors |= wanted
				continue
			}
			painted.Depth, painted.Always = e.Originating().Depth, key.Marker.Look == style.Icon
			painted.readsColors = painted.readsColors || painted.Always || painted.problems != nil
			ways = append(ways, painted)
			break
		}
	}
	return ways, nil
}

// newSpace starts the diagrams of one element, with the steps that the page has left.
func (b *batch) newSpace(isAside bool) {
	steps := b.limits.SelectorSteps
	if b.space != nil && !isAside {
		steps = b.space.Left()
	}
	b.space = cond.NewSpace(steps)
	b.space.Watch(func(int) {
		if b.ctx.Err() != nil {
			panic(cond.OverBudget{})
		}
	})
}

func (b *batch) paintStates(resolved *cascaded.Resolved, in emit.Browsers, sparesPNGs bool) (painted paintedStates, wanted style.Aspects) {
	painted.in, painted.resolved, painted.Tree = in, resolved, resolved.Tree
	painted.Stubborn, painted.MaxBytes = resolved.Stubborn, b.stateBytes()
	left := newAllowance(b.limits.States)
	for i, outcome := range resolved.Outcomes {
		result := b.paint(outcome, paintKey{outcome.StyleKey, sparesPNGs, in == emit.WithBorderShape})
		if s := outcome.Style; s != nil {
			missing := (style.FillColor | style.BorderColors) &^ s.Colors
			if wanted |= result.RestsOn & missing; wanted != 0 && wanted.Has(missing) {
				return painted, wanted // No state can ask for more, and all will be painted again.
			}
			painted.readsColors = painted.readsColors || (s.Colors|s.Frozen|result.RestsOn)&anyColor != 0 || s.ImagesHoldColors()
			painted.liftsByClip = painted.liftsByClip || !s.Stacked && !s.Positioned && sets(result, paint.ClipPath)
			painted.isDefault = painted.isDefault || i == 0 && s.Element.Native
		}
		switch {
		case hidesAnimation(result, outcome.Animated):
			result = keptAnimated
		case outcome.Untried || !left.admits(result):
			result = b.tooManyStates()
		}
		painted.Results = append(painted.Results, result)
		for _, p := range slices.Concat(outcome.Problems, result.Problems) {
			if !slices.Contains(painted.problems, p) {
				painted.problems = append(painted.problems, p)
			}
		}
	}
	return painted, wanted
}

// problemsOf joins those of an element's ways. One that only some browsers have says which.
func problemsOf(ways []paintedStates) (problems []style.Problem) {
	for _, states := range ways {
		for _, p := range states.problems {
			if slices.ContainsFunc(ways, func(other paintedStates) bool { return !slices.Contains(other.problems, p) }) {
				p = problemIn(states.in, p)
			}
			if !slices.Contains(problems, p) {
				problems = append(problems, p)
			}
		}
	}
	return problems
}

func problemIn(browsers emit.Browsers, p style.Problem) style.Problem {
	p.Cause = [...]string{
		emit.WithBorderShape:    "in browsers with border-shape, such as Chrome, ",
		emit.WithoutBorderShape: "in browsers without border-shape, such as Firefox and Safari, ",
	}[browsers] + p.Cause
	return p
}

func sets(result *paint.Result, property paint.Property) bool {
	return slices.ContainsFunc(result.Declarations, func(d paint.Declaration) bool { return d.Property == property })
}

type paintKey struct {
	style                   string
	sparesPNGs, borderShape bool
}

func (b *batch) paint(outcome cascaded.Outcome, key paintKey) *paint.Result {
	s := outcome.Style
	if s == nil {
		return plainResult
	}
	if known := b.painted[key]; known != nil {
		return known
	}
	draw, options := b.engine.Shapes, b.engine.Options
	options.NoImages, options.BorderShape = !b.policy.allowsImages, key.borderShape
	if s.Look == style.Icon {
		draw = b.icons.Bake
	} else if key.sparesPNGs {
		options.MaxImagePixels = min(options.MaxImagePixels, smallPNGPixels)
	}
	result := draw(s, options)
	if s.Polyfill {
		result = result.OnlyWithoutCornerShape()
	}
	if len(result.Declarations) > 0 {
		result.RestsOn |= s.Frozen | shapeAspects(&result, s)
	}
	b.space.Spend(stepsOf(&result))
	if b.painted == nil {
		b.painted = map[paintKey]*paint.Result{}
	}
	b.painted[key] = &result
	return &result
}

// shapeAspects tells what any result rests on, by how much of the drawing it leaves to the browser.
func shapeAspects(result *paint.Result, s *style.Style) style.Aspects {
	repaints := sets(result, paint.BackgroundImage) || sets(result, paint.BorderImage) || sets(result, paint.ClipPath)
	switch {
	case !sets(result, paint.BorderShape) && repaints:
		return style.Geometry | style.Contents
	case sets(result, paint.BorderShape) && slices.ContainsFunc(s.Borders[:], func(side style.Border) bool { return side.Width > 0 }):
		return style.Geometry | style.SideColors
	}
	return style.Geometry
}

// stepsOf weighs the painting of a result against the matching of selectors.
func stepsOf(result *paint.Result) int {
	steps := 1000 + 2*result.PNGPixels
	for _, d := range result.Declarations {
		steps += len(d.Value) / 2
	}
	for _, image := range result.Images {
		steps += len(image.URL) / 2
	}
	for _, rule := range result.Rules {
		steps += len(rule) / 2
	}
	return steps
}
