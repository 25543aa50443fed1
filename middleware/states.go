package middleware

import (
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// combinationsPerState is how many combinations of conditions are tried for each distinct bake that is allowed.
// Most differ only in what the browser paints by itself.
const combinationsPerState = 8

const anyColor = style.FillColor | style.BorderColors | style.ShadowColors | style.OutlineColor

var plainLook = &paint.Result{Technique: "plain CSS"}

// paintedStates is an element with a result for each of its states.
type paintedStates struct {
	emit.Element
	resolved  *cascaded.Resolved
	problems  []style.Problem
	isDefault bool
	// readsColors is set if other colours could give another result.
	readsColors bool
	// liftsByClip is set if a clip brings it in front of boxes that it would else lie behind.
	liftsByClip bool
}

// paintStates first leaves the colours to the browser. It resolves those that a painter asks for, and paints again.
func (j *batch) paintStates(e *dom.Element, key bakeKey, isAside bool) (paintedStates, error) {
	request := cascaded.Request{Into: j.newSpace(isAside), IsAside: isAside}
	for {
		resolved, err := j.resolver.Resolve(e, key.Key, request)
		if err != nil {
			return paintedStates{}, err
		}
		painted, wanted := j.paintWith(resolved, key.sparesPNGs)
		if request.Colors.Has(wanted) {
			painted.Depth, painted.Always, painted.resolved = e.Originating().Depth, key.Marker.Look == style.Icon, resolved
			painted.readsColors = painted.readsColors || painted.Always || painted.problems != nil
			return painted, nil
		}
		request.Colors |= wanted
	}
}

// newSpace starts the diagrams of one element, with the steps that the page has left.
func (j *batch) newSpace(isAside bool) *cond.Space {
	steps := j.limits.SelectorSteps
	if j.space != nil && !isAside {
		steps = j.space.Left()
	}
	j.space = cond.NewSpace(steps)
	j.space.Watch(func(int) {
		if j.ctx.Err() != nil {
			panic(cond.OverBudget{})
		}
	})
	return j.space
}

func (j *batch) paintWith(states *cascaded.Resolved, sparesPNGs bool) (painted paintedStates, wanted style.Aspects) {
	distinct := map[uint64]bool{}
	for i, outcome := range slices.Concat(states.Outcomes, states.Outcomes) {
		if i == len(states.Outcomes) {
			clear(distinct)
		}
		result := j.paint(outcome, sparesPNGs, i >= len(states.Outcomes))
		if s := outcome.Style; s != nil {
			wanted |= result.RestsOn & (style.FillColor | style.BorderColors) &^ s.Colors
			painted.readsColors = painted.readsColors || (s.Colors|s.Frozen|result.RestsOn)&anyColor != 0 || s.ImagesHoldColors()
			painted.liftsByClip = painted.liftsByClip || !s.Stacked && !s.Positioned && slices.ContainsFunc(result.Declarations, isClip)
			painted.isDefault = painted.isDefault || i == 0 && s.Element.Native
		}
		if look := hashOf(result); !outcome.Untried && (distinct[look] || len(distinct) < j.limits.States) {
			distinct[look] = true
		} else {
			result = j.tooManyStates()
		}
		painted.Results = append(painted.Results, result)
		for _, p := range slices.Concat(outcome.Problems, result.Problems) {
			if !slices.Contains(painted.problems, p) {
				painted.problems = append(painted.problems, p)
			}
		}
	}
	space, plain := j.space, cond.Node(len(painted.Results))
	painted.Results = append(painted.Results, plainLook)
	supports := func(f paint.Features) cond.Node {
		if f == 0 {
			return cond.True
		}
		return space.Atom(cond.Atom{Text: f.Test(), Kind: cond.Supports, Class: cond.Preference, Rest: true})
	}
	from := func(first int) cond.Node {
		tree := plain
		for i := range states.Outcomes {
			here := space.And(space.Where(states.Tree, cond.Node(i)), supports(painted.Results[first+i].Needs&^paint.HasBorderShape))
			tree = space.If(here, cond.Node(first+i), tree)
		}
		return tree
	}
	painted.Tree = space.If(supports(paint.HasBorderShape), from(len(states.Outcomes)), from(0))
	if anyStopsAnimation(painted.Results, states.Outcomes) {
		return paintedStates{Element: emit.Element{Results: []*paint.Result{keptAnimated}}, problems: keptAnimated.Problems}, 0
	}
	return painted, wanted
}

func isClip(d paint.Declaration) bool { return d.Property == paint.ClipPath }

func (j *job) tooManyStates() *paint.Result {
	return &paint.Result{Technique: plainLook.Technique, Problems: []style.Problem{{
		Cause: fmt.Sprintf("its states are past Limits.States (%d), so the least likely keep their plain look", j.limits.States),
		Cure:  "give it fewer states, or raise the limit",
	}}}
}

func hashOf(result *paint.Result) uint64 {
	var hash xxhash.Digest
	hash.Reset()
	for _, d := range result.Declarations {
		_, _ = hash.WriteString(string(d.Property)) // A hash never fails to write.
		_, _ = hash.WriteString(d.Value)
	}
	return hash.Sum64()
}

type paintKey struct {
	style                   string
	sparesPNGs, borderShape bool
}

func (j *batch) paint(outcome cascaded.Outcome, sparesPNGs, borderShape bool) *paint.Result {
	if outcome.Style == nil {
		return plainLook
	}
	key := paintKey{outcome.StyleKey, sparesPNGs, borderShape}
	if known := j.painted[key]; known != nil {
		return known
	}
	draw, options := j.engine.Shapes, j.engine.Options
	options.NoImages, options.BorderShape = !j.policy.allowsImages, borderShape
	if outcome.Style.Look == style.Icon {
		draw = j.icons.Bake
	} else if sparesPNGs {
		options.MaxImagePixels = min(options.MaxImagePixels, smallPNGPixels)
	}
	result := draw(outcome.Style, options)
	if outcome.Style.Polyfill {
		result = result.OnlyWithoutCornerShape()
	}
	if len(result.Declarations) > 0 {
		result.RestsOn |= outcome.Style.Frozen
	}
	j.space.Spend(stepsOf(&result))
	if j.painted == nil {
		j.painted = map[paintKey]*paint.Result{}
	}
	j.painted[key] = &result
	return &result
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
