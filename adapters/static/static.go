// Package static bakes a folder of pages, such as the output of a site generator.
package static

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/minify"
	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

// Options set up a [Build]. The zero Options bake a site in place.
type Options struct {
	// Config sets up the Baker. If its Assets are nil, stylesheets are read from the site's folder.
	Config middleware.Config
	// Out is the folder that receives the baked pages and a copy of every other file. It may lie inside the site.
	// Empty means the site's own folder.
	Out string
	// Base is where the site is published, such as "/docs/" or "https://example.org/docs/". Links that start with
	// it are read from the site's folder. Empty means "/".
	Base string
	// Minify drops comments and spare whitespace from UTF-8 pages and their <style> elements. No value, script or
	// whitespace that the site's CSS shows is changed.
	Minify bool
	// Sheet puts the bakes in one stylesheet, named by its contents, and links it from the pages. The sheet of an
	// earlier build is removed, with or without this option.
	Sheet bool
	// Undo takes earlier bakes out of the pages, and bakes nothing. Minify and Sheet are then ignored.
	Undo bool
	// OnProgress, if set, is called after each file, never concurrently.
	OnProgress func(done, total int)
}

// Summary tells what a [Build] did.
type Summary struct {
	// Pages counts the HTML files, and Changed those that the build made different.
	Pages, Changed int
	// Marked counts the marked elements, and Baked those that gained styles.
	Marked, Baked int
	// Plain counts the marked elements that a warning left plain. The rest needed no bake.
	Plain int
	// Sampled counts the elements of the Config's Samples that were baked, on the page that got the most.
	Sampled int
	// Sheet is set by [Options.Sheet].
	Sheet Sheet
	// Copied counts the other files that were copied to [Options.Out], or were already there.
	Copied int
	// Warnings holds each distinct warning once, sorted by file and line.
	Warnings []middleware.Warning
}

// Build bakes the .html and .htm files under dir, on all cores.
//
// Each file is replaced in one step, so a build that is interrupted leaves every file whole, and a file that already
// has the right bytes is not touched. Precompressed .gz, .br and .zst siblings of a page follow it. Symbolic links
// stay links, and nothing outside dir is read. Entries named .git are left out.
//
// A file that cannot be read or written does not stop the others; the error then names each such file.
func Build(ctx context.Context, dir string, options Options) (Summary, error) {
	source, err := site.Open(dir, options.Base)
	if err != nil {
		return Summary{}, err
	}
	defer source.Close()

	if options.Config.Assets == nil {
		options.Config.Assets = source
	}
	baker, err := middleware.New(options.Config)
	if err != nil {
		return Summary{}, err
	}
	out, err := openOutput(source, options.Out)
	if err != nil {
		return Summary{}, err
	}
	defer out.root.Close()

	b := &build{dir: dir, options: options, source: source, out: out, baker: baker, pageBaker: baker, warnings: map[middleware.Warning]bool{}}
	if options.Minify && !options.Undo {
		b.minifier = minify.New(source.Files())
	}
	jobs := b.list(ctx)
	if options.Sheet && !options.Undo {
		if err := b.writeSheet(ctx); err != nil {
			return Summary{}, err
		}
	}
	if b.run(ctx, jobs); len(b.failures) == 0 && ctx.Err() == nil {
		b.removeOldSheets()
	}
	return b.finish(ctx)
}

// build is the state of one [Build].
type build struct {
	dir     string
	options Options
	source  *site.Site
	out     *output
	baker   *middleware.Baker
	// pageBaker is baker, or links its site sheet.
	pageBaker minify.Baker
	// pages names the HTML files, in a fixed order.
	pages []string
	// minifier is nil unless the options ask for it.
	minifier *minify.Minifier

	mu       sync.Mutex
	summary  Summary
	warnings map[middleware.Warning]bool
	// unmatched holds the marking selectors that no page has matched yet.
	unmatched []string
	failures  []error
	done      int
}

// job is the work on one file.
type job struct {
	name string
	do   func(ctx context.Context, name string) error
}

func (b *build) run(ctx context.Context, jobs []job) {
	var workers sync.WaitGroup
	var taken atomic.Int64
	// Twice the cores keeps them busy while some workers wait for the disk. Each takes its next job itself, so that no
	// core waits to be handed one.
	for range 2 * runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := taken.Add(1); n <= int64(len(jobs)) && ctx.Err() == nil; n = taken.Add(1) {
				b.work(ctx, jobs[n-1], len(jobs))
			}
		})
	}
	workers.Wait()
}

func (b *build) work(ctx context.Context, j job, total int) {
	if err := j.do(ctx, j.name); err != nil && ctx.Err() == nil {
		b.fail(j.name, err)
	}
	b.locked(func() {
		b.done++
		if b.options.OnProgress != nil {
			b.options.OnProgress(b.done, total)
		}
	})
}

func (b *build) locked(update func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	update()
}

func (b *build) fail(name string, err error) {
	b.locked(func() {
		b.failures = append(b.failures, fmt.Errorf("%s: %w", filepath.Join(b.dir, name), err))
	})
}

// warn reports a file that the build itself passed over.
func (b *build) warn(name, cause, cure string) {
	warning := middleware.Warning{File: b.source.URL(name).Path, Cause: cause, Cure: cure}
	b.baker.Warn(warning)
	b.locked(func() { b.warnings[warning] = true })
}

// finish puts what the workers found in an order that does not depend on their timing.
func (b *build) finish(ctx context.Context) (Summary, error) {
	for _, selector := range b.unmatched {
		b.warn("", "the selector "+selector+" matches nothing on any page", "check its spelling, or leave it out")
	}
	b.summary.Warnings = slices.SortedFunc(maps.Keys(b.warnings), func(x, y middleware.Warning) int {
		if order := cmp.Or(cmp.Compare(x.File, y.File), cmp.Compare(x.Line, y.Line)); order != 0 {
			return order
		}
		return cmp.Compare(x.String(), y.String())
	})
	slices.SortFunc(b.failures, func(x, y error) int { return cmp.Compare(x.Error(), y.Error()) })
	return b.summary, errors.Join(append(b.failures, ctx.Err())...)
}
