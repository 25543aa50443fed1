package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// painting is an element drawn in all its states, for all browsers. Elements with one paintingKey share it, across pages.
type painting struct {
	lru.Holding
	key paintingKey
	// ways holds those that draw anything.
	ways []way
	// transitions lets the mirrored colours transition. It is nil where none would.
	transitions *emit.Drawing
	problems    []style.Problem
	// surface is the one that it has at rest, under a pixel skin.
	surface style.Surface
	isIcon  bool
	// isDefault is set when the browser's own style of a control is all that it has at rest.
	isDefault bool
	// isStyled is set when a rule of the author's names it.
	isStyled bool
	// readsColors is set when other colours could give another painting, and liftsByClip when other neighbours could.
	readsColors, liftsByClip bool
	bytes, pngBytes          int
}

// way is how one kind of browser draws an element.
type way struct {
	in      emit.Browsers
	drawing *emit.Drawing
	// needsRule is set if the style attribute or an animation sets one of its properties. revert-layer in the attribute
	// would give back neither.
	needsRule bool
	// isOverridden is set if the attribute does so with !important.
	isOverridden bool
}

type paintingKey struct {
	cascaded.Key
	allowsImages bool
	// sparesPNGs leaves large gradients to the browser.
	sparesPNGs bool
}

func (p *painting) isEmpty() bool { return len(p.ways) == 0 }

func (p *painting) equals(other *painting) bool {
	return slices.EqualFunc(p.ways, other.ways, func(a, b way) bool { return a.in == b.in && a.drawing.Equals(b.drawing) })
}

// identity is equal for equal paintings.
func (p *painting) identity() (text string) {
	for _, w := range p.ways {
		text += w.drawing.Identity()
	}
	return text
}

// paintingOf looks at an element's neighbours only if it would be clipped, as that takes a walk over much of the page.
func (b *batch) paintingOf(e *dom.Element, key cascaded.Key) (*painting, error) {
	shared := paintingKey{Key: key, allowsImages: b.policy.allowsImages}
	p, err := b.paintingFor(e, shared)
	if err == nil && p.liftsByClip {
		if shared.Content.Overlap, err = b.overlapOf(e, key); err == nil {
			p, err = b.paintingFor(e, shared)
		}
	}
	if err != nil || !p.readsColors || !key.HasStandIns {
		return p, err
	}
	exact, err := b.resolver.Match(e, cascaded.ExactColors)
	if err != nil {
		return nil, err
	}
	exact.Content = key.Content
	return b.paintingOf(e, exact.Key)
}

func (b *batch) overlapOf(e *dom.Element, key cascaded.Key) (style.Overlap, error) {
	switch {
	case b.overlapped:
		return style.NearOverlap, nil
	case b.asRules: // It has that of its twins.
		return key.Content.Overlap, nil
	}
	around, err := b.resolver.Neighbours(e)
	return around.Overlap, err
}

func (b *batch) paintingFor(e *dom.Element, key paintingKey) (*painting, error) {
	if p := b.paintingsMet[key]; p != nil {
		return p, nil
	}
	within := key
	within.sparesPNGs = b.pngBytes > pngBudget
	p, err := b.sharedPainting(e, within)
	if err == nil {
		b.paintingsMet[key], b.paintedBytes, b.pngBytes = p, b.paintedBytes+p.bytes, b.pngBytes+p.pngBytes
	}
	return p, err
}

func (b *batch) sharedPainting(e *dom.Element, key paintingKey) (*painting, error) {
	if b.progress != nil && b.progress.paintings[key] != nil {
		return b.progress.paintings[key], nil
	}
	p, err := share(b.job, b.paintings, key, func() (*painting, int, error) {
		p, err := b.newPainting(e, key)
		if err != nil {
			return nil, 0, err
		}
		p.Holding = b.holds()
		return p, p.bytes + 256*(1+len(p.problems)), nil
	})
	if err == nil && b.progress != nil {
		b.progress.paintings[key] = p
	}
	return p, err
}

// share takes a value from a cache, or from a job that is computing it just now, or else computes it.
func share[K comparable, V any](j *job, cache *lru.Cache[K, *V], key K, compute func() (value *V, bytes int, err error)) (*V, error) {
	if value, known := cache.Get(key); known {
		return value, nil
	}
	// Whoever is waited for has a turn already, so the wait ends.
	if err := j.takeTurn(j.turnBy); err != nil {
		return nil, err
	}
	value, err := cache.Share(j.ctx, key, compute)
	j.hasCached = j.hasCached || err == nil && j.limits.CacheBytes > 0
	return value, err
}

func (b *batch) newPainting(e *dom.Element, key paintingKey) (*painting, error) {
	painted, err := b.paintWays(e, key, false)
	if err != nil {
		return nil, err
	}
	p := &painting{key: key, isIcon: key.Marker.Look == style.Icon, problems: problemsOf(painted)}
	if rest := painted[0].resolved.Outcomes[0].Style; rest != nil {
		p.surface = rest.Skin.Surface
	}
	for _, states := range painted {
		p.isStyled, p.isDefault = states.resolved.IsStyled, p.isDefault || states.isDefault
		p.readsColors, p.liftsByClip = p.readsColors || states.readsColors, p.liftsByClip || states.liftsByClip
		w := newWay(states, emit.NewDrawing(b.space, states.States))
		if w.drawing.PlainIf != nil {
			p.problems = append(p.problems, problemIn(w.in, b.givenUp(w.drawing.PlainIf)))
		}
		switch {
		case w.drawing.IsEmpty():
			continue
		case len(p.ways) > 0 && p.ways[0].drawing.Equals(w.drawing):
			p.ways[0].in = emit.AllBrowsers
			continue
		}
		p.ways, p.bytes, p.pngBytes = append(p.ways, w), p.bytes+w.drawing.Bytes(), max(p.pngBytes, pngBytesOf(states.Results))
	}
	if p.liveIn() != nil && e.Pseudo() == "" {
		p.transitions = b.transitionsOf(e, painted[0].resolved.Transitions)
	}
	return p, nil
}

func newWay(states paintedStates, drawing *emit.Drawing) way {
	w := way{in: states.in, drawing: drawing}
	for _, property := range drawing.Properties {
		isAnimated := func(o cascaded.Outcome) bool { return o.Animated.HasPartOf(string(property)) }
		w.needsRule = w.needsRule || states.resolved.Inline.HasPartOf(string(property)) || slices.ContainsFunc(states.resolved.Outcomes, isAnimated)
		w.isOverridden = w.isOverridden || states.resolved.InlineImportant.HasPartOf(string(property))
	}
	return w
}

// liveIn returns the way that repaints the box in its mirrored colours, or nil.
func (p *painting) liveIn() *way {
	for i := len(p.ways) - 1; i >= 0; i-- {
		if p.ways[i].drawing.RestsOn.Has(style.LiveColors | style.Contents) {
			return &p.ways[i]
		}
	}
	return nil
}

func (p *painting) clips() bool {
	return slices.ContainsFunc(p.ways, func(w way) bool { return slices.Contains(w.drawing.Properties, paint.ClipPath) })
}
