package main

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/middleware"
)

const explainAbout = `Usage:
  shapebake explain [flags] FILE

Shows what each marked element of a page resolved to, from which rule, and what
was baked or why not. Values are those at rest, on a 1280x800 light screen with
a mouse. FILE may be - for standard input. Nothing is written.`

const explainExamples = `  shapebake explain public/index.html
  shapebake explain --id save --full public/index.html
  shapebake explain --json --root public public/blog/post.html`

func runExplain(ctx context.Context, args []string, con console) error {
	line := newCommandLine(explainAbout, explainExamples)
	asJSON := line.Bool("json", false, "print an array with an object per marked element")
	id := line.String("id", "", "show only the element with this `ID`")
	full := line.Bool("full", false, "show default values too, and do not shorten long ones")
	root := line.String("root", "", "the site's folder `DIR` (default: the nearest that holds the page's stylesheets)")
	base := addBaseFlag(line)
	flags := addConfigFlags(line)
	file, err := line.parseOne(args, con.out, "the page to explain")
	if err != nil {
		return err
	}
	config, err := flags.load()
	if err != nil {
		return err
	}
	page, err := locatePage(ctx, file, *root, *base, con.in)
	if err != nil {
		return err
	}
	source, baker, err := openSite(page.root, *base, config)
	if err != nil {
		return err
	}
	defer source.Close()

	address := source.URL(page.name)
	elements, warnings := baker.Explain(ctx, middleware.Page{HTML: page.html, URL: address})
	if ctx.Err() != nil {
		return errInterrupted
	}
	name := namingPage(address.Path, page.label, filesUnder(page.root, *base))
	printWarnings(con.err, pageWarnings(warnings, elements), name)
	if *id != "" {
		if elements = slices.DeleteFunc(elements, func(e middleware.Explanation) bool { return e.ID != *id }); len(elements) == 0 {
			return fmt.Errorf("no marked element in %s has the id %q; leave out --id to see them all", page.label, *id)
		}
	}
	elements = localExplanations(elements, name)
	if *asJSON {
		encoder := json.NewEncoder(con.out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(elements)
	}
	return printExplanations(con.out, page.label, elements, initialValues(ctx, baker), *full)
}

// initialValues returns the style of an element that no rule touches.
func initialValues(ctx context.Context, baker *middleware.Baker) map[string]string {
	bare, _ := baker.Explain(ctx, middleware.Page{HTML: []byte("<!doctype html><span data-squircle></span>")})
	if len(bare) == 0 {
		return nil
	}
	return bare[0].Style
}

// pageWarnings leaves out the warnings that are shown with their elements.
func pageWarnings(warnings []middleware.Warning, elements []middleware.Explanation) []middleware.Warning {
	shown := map[middleware.Warning]bool{}
	for _, e := range elements {
		for _, w := range e.Warnings {
			shown[w] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(warnings), func(w middleware.Warning) bool { return shown[w] })
}

// localExplanations names files by their paths on disk. The result is never nil, so it prints as a JSON array.
func localExplanations(elements []middleware.Explanation, name fileNamer) []middleware.Explanation {
	local := make([]middleware.Explanation, len(elements))
	for i, e := range elements {
		local[i] = e
		local[i].Sources = make(map[string]middleware.Source, len(e.Sources))
		for property, source := range e.Sources {
			source.File = name(source.File)
			local[i].Sources[property] = source
		}
		local[i].Warnings = nil
		for _, w := range e.Warnings {
			local[i].Warnings = append(local[i].Warnings, localWarning(w, name))
		}
	}
	return local
}
