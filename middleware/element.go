package middleware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/sealed"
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
	// overridesOwn is set when the look has a property that the element's style attribute sets too.
	overridesOwn bool
	// readsColors is set when other colours could give another bake.
	readsColors, liftsByClip bool
	bytes, pngBytes          int
}

type bakeKey struct {
	cascade.Key
	overlap      style.Overlap
	allowsImages bool
	// sparesPNGs leaves large gradients to the browser.
	sparesPNGs bool
}

// bakeOf looks at an element's neighbours only if it would be clipped, as that takes a walk over much of the page.
func (a *additions) bakeOf(e *dom.Element, key cascade.Key) *bake {
	shared := bakeKey{Key: key, allowsImages: a.policy.allowsImages}
	b := a.bakeFor(e, shared)
	if b.liftsByClip {
		shared.overlap = a.resolver.Overlap(e)
		if a.stream != nil && a.stream.overlapped {
			shared.overlap = style.NearOverlap
		}
		b = a.bakeFor(e, shared)
	}
	if b.readsColors && a.resolver.ReadColors(e) {
		key, _ = a.styles.Key(sealed.Seal[cascade.Element](e)) // The element has a key, and Run sees to the limits.
		return a.bakeOf(e, key)
	}
	return b
}

func (a *additions) bakeFor(e *dom.Element, key bakeKey) *bake {
	if b := a.bakesMet[key]; b != nil {
		return b
	}
	within := key
	within.sparesPNGs = a.pngBytes > pngBudget
	b := a.sharedBake(e, within)
	a.bakesMet[key], a.lookBytes, a.pngBytes = b, a.lookBytes+b.bytes, a.pngBytes+b.pngBytes
	return b
}

func (j *job) sharedBake(e *dom.Element, key bakeKey) *bake {
	return share(j, j.bakes, key, func() (*bake, int) {
		b := j.newBake(e, key)
		return b, b.bytes + 256*(1+len(b.problems))
	})
}

// computed is a part of a bake that pages share, with what it cost.
type computed[V any] struct {
	value   *V
	receipt cascaded.Receipt
}

// share takes a value from a cache, or from a job that is computing it just now, or else computes it.
func share[K comparable, V any](j *job, cache *lru.Cache[K, computed[V]], key K, compute func() (value *V, bytes int)) *V {
	isOwn := false
	build := func() (c computed[V], bytes int, _ error) {
		isOwn, c.receipt = true, j.resolver.Compute(func() { c.value, bytes = compute() })
		return c, bytes, nil
	}
	c, known := cache.Get(key)
	if !known {
		// Whoever is waited for has a turn already, so the wait ends.
		j.resolver.Pace(true)
		c, _ = cache.Share(j.ctx, key, build)
		j.resolver.Pace(false) // Share fails only when the context has ended.
	}
	if !isOwn && !j.resolver.Reuse(c.receipt) {
		j.resolver.Pace(true)
		var bytes int
		c, bytes, _ = build()
		cache.Add(key, c, bytes)
	}
	return c.value
}

func (j *job) newBake(e *dom.Element, key bakeKey) *bake {
	painted := j.paintStates(e, key)
	b := &bake{
		key: key, look: emit.NewLook(j.resolver.Conditions(), painted.Element),
		problems: painted.problems, isIcon: painted.Always, isDefault: painted.isDefault, readsColors: painted.readsColors,
	}
	b.bytes, b.pngBytes, b.liftsByClip = b.look.Bytes(), pngBytesOf(painted.Results), painted.liftsByClip
	b.overridesOwn = slices.ContainsFunc(b.look.Properties, func(p paint.Property) bool { return j.resolver.SetsInline(e, string(p)) })
	if b.look.RestsOn.Has(style.LiveColors) && e.Pseudo() == "" {
		b.transitions = j.transitionsOf(e)
	}
	return b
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

func (a *additions) place(box markedBox, b *bake, inline bool) *placedBake {
	e, host := box.Element, emit.Host{Inline: inline, Pseudo: box.Pseudo(), Styles: []string{""}}
	key := placeKey{bakeKey: b.key, inline: inline}
	if !b.isIcon {
		key.lineage = a.resolver.Lineage(e)
	}
	if a.asRules {
		host.Selection = a.selection(box, b)
		key.selection = fmt.Sprint(*host.Selection)
	} else if box.pending {
		host.While, key.selection = box.rule.css, box.rule.css
	}
	placed := a.placeFor(e, b, key, host)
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
		return placed
	}
	host.Styles, key.styles = styles, fmt.Sprintf("%q", styles)
	return a.placeFor(e, b, key, host)
}

func (a *additions) placeFor(e *dom.Element, b *bake, key placeKey, host emit.Host) *placedBake {
	placed := a.placesMet[key]
	if placed == nil {
		if placed = a.sharedPlace(e, b, key, host); !a.ids.Claim(placed.plan) {
			longer := key
			longer.longID, host.LongID = true, true
			placed = a.sharedPlace(e, b, longer, host)
		}
		a.placesMet[key] = placed
	}
	return placed
}

func (j *job) newPlan(e *dom.Element, b *bake, host emit.Host) *emit.Plan {
	host.Kind = fmt.Sprint(e.Originating().Tag, e.Value("data-pixel"), " ", e.Value("data-squircle"), j.resolver.Marker(e))
	if b.isIcon {
		return emit.NewPlan(b.look, nil, host)
	}
	plan := emit.NewPlan(b.look, j.resolver.Grounds(e, b.look.RestsOn), host)
	if host.Inline = false; b.transitions != nil {
		plan = plan.With(emit.NewPlan(b.transitions, j.resolver.Grounds(e, style.Transitions), host))
	}
	return plan
}

func (j *job) sharedPlace(e *dom.Element, b *bake, key placeKey, host emit.Host) *placedBake {
	return share(j, j.places, key, func() (*placedBake, int) {
		plan := j.newPlan(e, b, host)
		inline := splice.Escape(plan.Declarations)
		return &placedBake{plan, inline}, plan.Bytes() + inline.Bytes() + b.bytes + len(key.styles)
	})
}
