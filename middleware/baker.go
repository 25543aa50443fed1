package middleware

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"math"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/fetch"
	"github.com/shapebake/shapebake/internal/paint/painters"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// Baker bakes pages. It is safe for concurrent use, and holds caches, so a site should have one.
type Baker struct {
	limits              Limits
	cascade             *cascade.Cascade
	defaults            style.Defaults
	engine              painters.Set
	icons               painters.Icons
	marking             []markingRule
	emit                Emit
	font                *pixelFont
	site                siteConfig
	ignoreNoTransform   bool
	fragmentStylesheets []*url.URL
	ignored             ignoredSheets
	loader              *fetch.Loader
	logger              *slog.Logger
	onBake              func(Stats)
	turns               turns
	room                *room
	// laterPolicy is the Content-Security-Policy that pages gain after they are baked, or "".
	laterPolicy string

	// budget bounds these caches together with those of the cascade and the loader.
	budget    *lru.Budget
	sheets    *lru.Cache[sheetKey, cachedSheet]
	paintings *lru.Cache[paintingKey, *painting]
	places    *lru.Cache[placeKey, *placedBake]
	rules     *lru.Cache[[32]byte, *emit.Printed]
	pages     *lru.Cache[pageKey, *bakedPage]
	streamed  *lru.Cache[digest.Sum, []load]
	// These two are apart from the budget, as they must outlast what a full cache drops.
	logged       *lru.Cache[string, struct{}]
	everCompiled *lru.Cache[sheetKey, struct{}]
	// pageLinks holds the stylesheets that a page has linked, for a warning about fragments to suggest.
	pageLinks atomic.Pointer[[]string]
}

// loggedBytes bounds the causes that are remembered as logged, and likewise the files that are as compiled.
const loggedBytes = 256 << 10

// New returns a Baker. It fails only on a config that is out of range, and names the field.
func New(config Config) (*Baker, error) {
	limits, err := config.Limits.withDefaults()
	if err != nil {
		return nil, err
	}
	if config.PixelSize < 0 {
		return nil, fmt.Errorf("shapebake: Config.PixelSize is %d, but must be positive", config.PixelSize)
	}
	if !(config.Smoothing >= 0 && config.Smoothing <= 1) {
		return nil, fmt.Errorf("shapebake: Config.Smoothing is %v, but must be from 0 to 1", config.Smoothing)
	}
	skin, err := style.ParseSkin(config.Skin)
	if err != nil {
		return nil, fmt.Errorf("shapebake: Config.Skin %w", err)
	}
	b := &Baker{
		ignoreNoTransform: config.IgnoreNoTransform, laterPolicy: config.ContentSecurityPolicy,
		room:   &room{size: limits.BakingBytes, patience: limits.QueueTime},
		limits: limits, logger: config.Logger, onBake: config.OnBake, turns: make(turns, limits.HeavyBakes),
		defaults: style.Defaults{
			PixelSize: float64(config.PixelSize), Smoothing: config.Smoothing, PreserveSmoothing: config.PreserveSmoothing, Skin: skin,
		},
	}
	b.cascade, err = cascade.New(cascade.Options{
		StateClasses: config.StateClasses, StateAttributes: config.StateAttributes,
		MaxSteps: limits.SelectorSteps, MaxStates: min(limits.States, math.MaxInt/combinationsPerState) * combinationsPerState,
		MaxValueBytes: limits.VariableBytes, MaxNesting: limits.NestingDepth, CacheBytes: limits.CacheBytes,
	})
	if err != nil {
		return nil, err
	}
	b.makeCaches()
	if _, err = config.Emit.MarshalText(); err != nil {
		return nil, fmt.Errorf("shapebake: Config.Emit: %w", err)
	}
	if b.marking, err = newMarking(config); err != nil {
		return nil, err
	}
	b.emit = config.Emit
	if b.font, err = newPixelFont(config.PixelFont, b.budget); err != nil {
		return nil, err
	}
	if b.engine, err = newPainters(config.Curves, limits.ImagePixels); err != nil {
		return nil, err
	}
	if b.icons, err = b.engine.NewIcons(config.Icons); err != nil {
		return nil, fmt.Errorf("shapebake: Config.Icons: %w", err)
	}
	b.loader, err = fetch.New(fetch.Options{
		Assets: config.Assets, AllowedHosts: config.AllowedHosts,
		MaxBytes: limits.StylesheetBytes, Budget: b.budget, Timeout: limits.FetchTime, OnOutage: b.logOutage,
	})
	if err != nil {
		return nil, fmt.Errorf("shapebake: Config.AllowedHosts: %w", err)
	}
	if b.ignored, err = newIgnoredSheets(config.IgnoredStylesheets); err != nil {
		return nil, err
	}
	for _, address := range config.FragmentStylesheets {
		u, err := url.Parse(address)
		if err != nil {
			return nil, fmt.Errorf("shapebake: Config.FragmentStylesheets: %w", err)
		}
		b.fragmentStylesheets = append(b.fragmentStylesheets, siteRoot.ResolveReference(u))
	}
	if err := b.readSiteConfig(config); err != nil {
		return nil, err
	}
	return b, nil
}

func (b *Baker) makeCaches() {
	b.budget = lru.BudgetOf(b.cascade)
	b.sheets = lru.NewSource[sheetKey, cachedSheet](b.budget)
	b.paintings = lru.New[paintingKey, *painting](b.budget)
	b.places = lru.New[placeKey, *placedBake](b.budget)
	b.rules = lru.New[[32]byte, *emit.Printed](b.budget)
	// On a dynamic site no page comes twice.
	b.pages = lru.NewAtMost[pageKey, *bakedPage](b.budget, b.limits.CacheBytes/8)
	b.streamed = lru.NewAtMost[digest.Sum, []load](b.budget, b.limits.CacheBytes/16)
	b.everCompiled = lru.New[sheetKey, struct{}](lru.NewBudget(loggedBytes))
	b.logged = lru.New[string, struct{}](lru.NewBudget(loggedBytes))
}

// Bake returns the page with its marked elements baked, and with any earlier bake replaced. It logs its warnings as
// [Baker.Warn] does. Callers that bring the same page at the same time share one bake. If ctx ends first, the page is
// left plain, for this caller alone.
func (b *Baker) Bake(ctx context.Context, page Page) Result {
	b.learnLinks(page)
	if !b.MarksBySelector() && !mayNeedBaking(page) {
		return Result{HTML: page.HTML}
	}
	start := time.Now()
	masked, nonces := maskNonces(page)
	result, cached := b.newJob(ctx, masked).bakeOnce()
	result = nonces.unmask(result, page)
	for _, w := range result.Warnings {
		b.Warn(w)
	}
	if b.onBake != nil && (result.Marked > 0 || len(result.Warnings) > 0) {
		b.onBake(Stats{
			Path: addressOf(page).Path, Marked: result.Marked, Baked: result.Baked, Warnings: len(result.Warnings),
			BytesIn: len(page.HTML), BytesOut: len(result.HTML), Cached: cached, Duration: time.Since(start),
		})
	}
	return result
}

// Explain tells what each marked element resolves to and how it would be baked. The warnings are those of
// [Baker.Bake], and are not logged.
func (b *Baker) Explain(ctx context.Context, page Page) ([]Explanation, []Warning) {
	return b.explainPage(ctx, page, nil)
}

// Limits returns the limits in force, with defaults filled in.
func (b *Baker) Limits() Limits { return b.limits }

// MarksBySelector reports whether any page may be baked, marker or not, as its stylesheets decide. It is for adapters.
func (b *Baker) MarksBySelector() bool {
	return b.marking != nil || b.font != nil || b.site.changesEveryPage()
}

// Warn logs a warning, unless one with the same cause has been logged lately. It is for adapters.
func (b *Baker) Warn(w Warning) { b.logOnce("shapebake: part of a page keeps its plain look", w) }

func (b *Baker) logOnce(message string, w Warning) {
	if b.logged.AddNew(w.Cause, struct{}{}, len(w.Cause)) {
		cmp.Or(b.logger, slog.Default()).Warn(message, "file", w.File, "line", w.Line, "element", w.Element, "cause", w.Cause, "cure", w.Cure)
	}
}
