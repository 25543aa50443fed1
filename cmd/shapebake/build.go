package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/shapebake/shapebake/adapters/static"
	"github.com/shapebake/shapebake/internal/minify"
	"github.com/shapebake/shapebake/middleware"
)

const buildAbout = `Usage:
  shapebake build [flags] DIR
  shapebake build [flags] -

Bakes the .html and .htm files under DIR, in place unless -o names another
folder, to which all other files are copied as they are. With - it bakes one
page from standard input to standard output.`

const buildExamples = `  shapebake build public
  shapebake build -o dist --strict --minify public
  shapebake build --sheet --pixel '*' public
  shapebake build --undo public
  shapebake build --base https://example.org/docs/ public
  shapebake build --root public - < page.html > baked.html`

var errInterrupted = errors.New("interrupted")

func runBuild(ctx context.Context, args []string, con console) error {
	var options static.Options
	line := newBakingCommandLine(buildAbout, buildExamples)
	line.StringVar(&options.Out, "o", "", "write the site to the folder `OUT`")
	line.BoolVar(&options.Minify, "minify", false, "also drop comments and spare whitespace from pages")
	line.BoolVar(&options.Sheet, "sheet", false, "put the bakes in one stylesheet, named by its contents, and link it from the pages")
	line.BoolVar(&options.Undo, "undo", false, "take earlier bakes out of the pages, and bake nothing")
	strict := line.Bool("strict", false, "exit with status 1 if there is a warning")
	quiet := line.Bool("quiet", false, "print only warnings and errors")
	root := line.String("root", "", "with -, the site's folder `DIR`, for stylesheets (default .)")
	base := addBaseFlag(line)
	dir, err := line.parseOne(args, con.out, "the site's folder, or - for standard input")
	if err != nil {
		return err
	}
	options.Base = *base
	if options.Config, err = line.config(); err != nil {
		return err
	}

	var warnings []middleware.Warning
	switch {
	case options.Undo && options.Minify && line.typed("minify"):
		return usageError("--undo gives the original pages back, so it does not go with --minify")
	case dir == "-" && line.typed("o"):
		return usageError("-o names a folder; send the page to a file with > instead")
	case dir == "-" && options.Sheet && !options.Undo && line.typed("sheet"):
		return usageError("--sheet writes a file beside the pages, so it needs a folder; for single pages, see shapebake css")
	case dir == "-":
		warnings, err = filter(ctx, cmp.Or(*root, "."), options, con)
	case line.typed("root"):
		return usageError("--root goes with -; the root of a site is its folder")
	default:
		warnings, err = buildFolder(ctx, dir, options, *quiet, con)
	}
	if err == nil && *strict && len(warnings) > 0 {
		return fmt.Errorf("%s, and --strict is set", count(len(warnings), "warning"))
	}
	return err
}

func buildFolder(ctx context.Context, dir string, options static.Options, quiet bool, con console) ([]middleware.Warning, error) {
	if os.Getenv("GOGC") == "" {
		// A build keeps little and discards much, so at the usual pace the cores would often wait on the collector.
		defer debug.SetGCPercent(debug.SetGCPercent(300))
	}
	bar := &progressBar{w: con.err, visible: !quiet && isTerminal(con.err)}
	options.OnProgress = bar.show
	summary, err := static.Build(ctx, dir, options)
	bar.clear()
	printWarnings(con.err, summary.Warnings, filesUnder(dir, options.Base))
	if ctx.Err() != nil {
		return nil, fmt.Errorf("%w; every file is whole, and another build will finish the rest", errInterrupted)
	}
	if !quiet && (err == nil || summary.Pages > 0) {
		printSummary(con.out, summary, cmp.Or(options.Out, dir), options)
	}
	return summary.Warnings, err
}

func printSummary(w io.Writer, s static.Summary, out string, options static.Options) {
	fmt.Fprintln(w, summarize(s, options.Undo))
	if options.Config.PixelFont != "" && !options.Undo && s.Marked == 0 && s.Changed > 0 {
		fmt.Fprintf(w, "Set the text of %s in the pixel font.\n", count(s.Changed, "page"))
	}
	if s.Sampled > 0 {
		fmt.Fprintf(w, "Baked %s of the samples.\n", count(s.Sampled, "element"))
	}
	if s.Sheet.Name != "" {
		fmt.Fprintf(w, "Wrote %s: %.1f KB, and %.1f KB after gzip.\n",
			filepath.Join(out, s.Sheet.Name), float64(s.Sheet.Bytes)/1000, float64(s.Sheet.GzipBytes)/1000)
	}
	if s.Sheet.Variants > 1 {
		fmt.Fprintf(w, "It has rules for %d different lists of stylesheets. It is smaller if all pages have the same, and no <style> of their own.\n", s.Sheet.Variants)
	}
	onlySquircles := options.Config.SquircleSelector != "" && options.Config.PixelSelector == ""
	if onlySquircles && s.Marked > 0 && s.Baked+s.Plain+s.Sampled == 0 && !strings.EqualFold(options.Config.Skin, "soft") {
		fmt.Fprintln(w, "No squircle differs from its plain arc, so nothing will look different. Add --skin soft for corners that show.")
	}
}

func summarize(s static.Summary, undone bool) string {
	pages := count(s.Pages, "page")
	switch {
	case undone:
		return fmt.Sprintf("Took the bake out of %d of %s.", s.Changed, pages)
	case s.Marked == 0:
		return fmt.Sprintf("Found no marked element in %s.", pages)
	}
	verb := "were"
	if s.Plain == 1 {
		verb = "was"
	}
	return fmt.Sprintf("Baked %s in %s; %d needed no bake, and %d %s left plain.",
		count(s.Baked, "element"), pages, s.Marked-s.Baked-s.Plain, s.Plain, verb)
}

// filter bakes standard input as a page at the top of the site in root.
func filter(ctx context.Context, root string, options static.Options, con console) ([]middleware.Warning, error) {
	source, baker, err := openSite(root, options.Base, options.Config)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	html, err := readInput(ctx, con.in)
	if err != nil {
		return nil, err
	}
	var result middleware.Result
	switch page := (middleware.Page{HTML: html, URL: source.URL(stdinName)}); {
	case options.Undo:
		result = baker.Unbake(page)
	case options.Minify:
		result = minify.New(source.Files()).Bake(ctx, baker, page)
	default:
		result = baker.Bake(ctx, page)
	}
	if ctx.Err() != nil {
		return nil, errInterrupted
	}
	printWarnings(con.err, result.Warnings, namingPage(source.URL(stdinName).Path, stdinName, filesUnder(root, options.Base)))
	_, err = con.out.Write(result.HTML)
	return result.Warnings, err
}
