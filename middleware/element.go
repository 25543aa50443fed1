package middleware

import (
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// bake is an element's look in all its states. Elements with one bakeKey share it, across pages.
type bake struct {
	key  bakeKey
	look *emit.Look
	// transitions lets the look's colours transition. It is nil where they do so anyway, or do not.
	transitions *emit.Look
	problems    []style.Problem
	isIcon      bool
	// isDefault is set when the browser's own style of a control is all that it has at rest.
	isDefault bool
	// isStyled is set when a rule of the author's names it.
	isStyled bool
	// overridesOwn is set when the look has a property that the element's style attribute sets too, and
	// isOverridden when that does so with !important.
	overridesOwn, isOverridden bool
	// readsColors is set when other colours could give another bake.
	readsColors, liftsByClip bool
	bytes, pngBytes          int
}

type bakeKey struct {
	cascaded.Key
	allowsImages bool
	// sparesPNGs leaves large gradients to the browser.
	sparesPNGs bool
}

// bakeOf looks at an element's neighbours only if it would be clipped, as that takes a walk over much of the page.
func (a *batch) bakeOf(e *dom.Element, key cascaded.Key) (*bake, error) {
	shared := bakeKey{Key: key, allowsImages: a.policy.allowsImages}
	b, err := a.bakeFor(e, shared)
	if err == nil && b.liftsByClip {
		if shared.Content.Overlap, err = a.overlapOf(e, key); err == nil {
			b, err = a.bakeFor(e, shared)
		}
	}
	if err != nil || !b.readsColors || !key.HasStandIns {
		return b, err
	}
	exact, err := a.resolver.Match(e, cascaded.ExactColors)
	if err != nil {
		return nil, err
	}
	exact.Content = key.Content
	return a.bakeOf(e, exact.Key)
}

func (a *batch) overlapOf(e *dom.Element, key cascaded.Key) (style.Overlap, error) {
	switch {
	case a.overlapped:
		return style.NearOverlap, nil
	case a.asRules: // It has that of its twins.
		return key.Content.Overlap, nil
	}
	around, err := a.resolver.Neighbours(e)
	return around.Overlap, err
}

func (a *batch) bakeFor(e *dom.Element, key bakeKey) (*bake, error) {
	if b := a.bakesMet[key]; b != nil {
		return b, nil
	}
	within := key
	within.sparesPNGs = a.pngBytes > pngBudget
	b, err := share(a.job, a.bakes, within, func() (*bake, int, error) {
		b, err := a.newBake(e, within)
		if err != nil {
			return nil, 0, err
		}
		return b, b.bytes + 256*(1+len(b.problems)), nil
	})
	if err == nil {
		a.bakesMet[key], a.lookBytes, a.pngBytes = b, a.lookBytes+b.bytes, a.pngBytes+b.pngBytes
	}
	return b, err
}

// share takes a value from a cache, or from a job that is computing it just now, or else computes it.
func share[K comparable, V any](j *job, cache *lru.Cache[K, *V], key K, compute func() (value *V, bytes int, err error)) (*V, error) {
	if value, known := cache.Get(key); known {
		return value, nil
	}
	// Whoever is waited for has a turn already, so the wait ends.
	if err := j.pace(true); err != nil {
		return nil, err
	}
	value, err := cache.Share(j.ctx, key, compute)
	j.hasCached = j.hasCached || err == nil && j.limits.CacheBytes > 0
	return value, err
}

func (a *batch) newBake(e *dom.Element, key bakeKey) (*bake, error) {
	painted, err := a.paintStates(e, key, false)
	if err != nil {
		return nil, err
	}
	b := &bake{
		key: key, look: emit.NewLook(a.space, painted.Element), isStyled: painted.resolved.IsStyled,
		problems: painted.problems, isIcon: painted.Always, isDefault: painted.isDefault, readsColors: painted.readsColors,
	}
	b.bytes, b.pngBytes, b.liftsByClip = b.look.Bytes(), pngBytesOf(painted.Results), painted.liftsByClip
	for _, p := range b.look.Properties {
		b.overridesOwn = b.overridesOwn || painted.resolved.Inline.HasPartOf(string(p))
		b.isOverridden = b.isOverridden || painted.resolved.InlineImportant.HasPartOf(string(p))
	}
	if b.look.RestsOn.Has(style.LiveColors) && e.Pseudo() == "" {
		b.transitions = a.transitionsOf(e, painted.resolved.Transitions)
	}
	return b, nil
}

// placedBake is a bake with the grounds that it has at one place in a page.
type placedBake struct {
	plan   *emit.Plan
	inline splice.Declarations
}

type placeKey struct {
	bakeKey
	lineage        [16]byte
	inline, longID bool
	// selection sums up how rules find the element, and styles joins the style attributes that its guard looks at.
	selection, styles string
}

func (a *batch) place(box bakedBox, inline bool) (placed *placedBake, err error) {
	e, b, host := box.Element, box.bake, emit.Host{Inline: inline, Pseudo: box.Pseudo(), Styles: []string{""}}
	key := placeKey{bakeKey: b.key, inline: inline}
	if !b.isIcon {
		key.lineage = box.match.Lineage
	}
	if a.asRules {
		if host.Selection, err = a.selection(box); err != nil {
			return nil, err
		}
		key.selection = fmt.Sprint(*host.Selection)
	} else if box.pending {
		host.While, key.selection = box.rule.css, box.rule.css
	}
	if placed, err = a.placeFor(e, b, key, host); err != nil {
		return nil, err
	}
	var styles []string
	for at := e.Originating(); at != nil; at = at.Parent {
		text, isOwn := at.Value("style"), at == e.Originating()
		if text == "" || !placed.plan.Watches(text, isOwn) {
			continue
		}
		if styles == nil && !isOwn {
			styles = []string{""}
		}
		styles = append(styles, strings.Clone(text))
	}
	if styles == nil {
		return placed, nil
	}
	host.Styles, key.styles = styles, fmt.Sprintf("%q", styles)
	return a.placeFor(e, b, key, host)
}

func (a *batch) placeFor(e *dom.Element, b *bake, key placeKey, host emit.Host) (placed *placedBake, err error) {
	if placed = a.placesMet[key]; placed != nil {
		return placed, nil
	}
	if placed, err = a.sharedPlace(e, b, key, host); err == nil && !a.ids.Claim(placed.plan) {
		longer := key
		longer.longID, host.LongID = true, true
		placed, err = a.sharedPlace(e, b, longer, host)
	}
	a.placesMet[key] = placed
	return placed, err
}

func (j *job) newPlan(e *dom.Element, b *bake, host emit.Host) (*emit.Plan, error) {
	host.Kind = fmt.Sprint(e.Originating().Tag, e.Value("data-pixel"), " ", e.Value("data-squircle"), b.key.Marker)
	if b.isIcon {
		return emit.NewPlan(b.look, nil, host), nil
	}
	grounds, err := j.resolver.Grounds(e, b.key.Key, b.look.RestsOn)
	if err != nil {
		return nil, err
	}
	plan := emit.NewPlan(b.look, grounds, host)
	if host.Inline = false; b.transitions != nil {
		if grounds, err = j.resolver.Grounds(e, b.key.Key, style.Transitions); err != nil {
			return nil, err
		}
		plan = plan.With(emit.NewPlan(b.transitions, grounds, host))
	}
	return plan, nil
}

func (j *job) sharedPlace(e *dom.Element, b *bake, key placeKey, host emit.Host) (*placedBake, error) {
	return share(j, j.places, key, func() (*placedBake, int, error) {
		plan, err := j.newPlan(e, b, host)
		if err != nil {
			return nil, 0, err
		}
		inline := splice.Escape(plan.Declarations)
		return &placedBake{plan, inline}, plan.Bytes() + inline.Bytes() + b.bytes + len(key.styles), nil
	})
}
