package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/middleware"
)

const explainAbout = `Usage:
  shapebake explain [flags] FILE|URL

Shows what each marked element of a page resolved to, from which rule, and what
was baked or why not. Values are those at rest, on a 1280x800 light screen with
a mouse. FILE may be - for standard input. Nothing is written.`

const explainExamples = `  shapebake explain public/index.html
  shapebake explain --select 'nav .btn' http://localhost:3000/
  shapebake explain --header 'Cookie: session=1' http://localhost:3000/account
  shapebake explain --id save --full public/index.html
  shapebake explain --json --root public public/blog/post.html`

func runExplain(ctx context.Context, args []string, con console) error {
	line := newBakingCommandLine(explainAbout, explainExamples)
	asJSON := line.Bool("json", false, "print an array with an object per marked element")
	id := line.String("id", "", "show only the element with this `ID`")
	selector := line.String("select", "", "show the elements that match a CSS `SELECTOR`, marked or not")
	full := line.Bool("full", false, "show default values too, and do not shorten long ones")
	root := line.String("root", "", "the site's folder `DIR` (default: the nearest that holds the page's stylesheets)")
	base, header := addBaseFlag(line), addHeaderFlag(line)
	operand, err := line.parseOne(args, con.out, "the page to explain")
	if err != nil {
		return err
	}
	via, err := header.transportFor(operand)
	if err != nil {
		return err
	}
	config, err := line.config()
	if err != nil {
		return err
	}
	var page subject
	if isURL(operand) {
		page, err = subjectAtURL(ctx, via, operand, *root, *base, config)
	} else {
		page, err = subjectInFile(ctx, operand, *root, *base, config, con.in)
	}
	if page.source != nil {
		defer page.source.Close()
	}
	if ctx.Err() != nil {
		return errInterrupted
	} else if err != nil {
		return err
	}

	elements, warnings, err := page.explain(ctx, *selector)
	if err != nil {
		return usagef("--select %q is not a CSS selector", *selector)
	}
	if ctx.Err() != nil {
		return errInterrupted
	}
	name := namingPage(page.URL.Path, page.label, page.others)
	printWarnings(con.err, pageWarnings(warnings, elements, *selector != ""), name)
	if why, skips := page.baker.Skips(page.Header); skips {
		why.File = page.URL.Path
		printWarnings(con.err, []middleware.Warning{why}, name)
		// Each element's states show what it would get, and this why it does not.
		for i := range elements {
			skipped := middleware.Outcome{Warnings: []middleware.Warning{why}}
			elements[i].Warnings, elements[i].WithBorderShape, elements[i].WithoutBorderShape = append(elements[i].Warnings, why), skipped, skipped
		}
	}
	if *selector != "" && len(elements) == 0 {
		return fmt.Errorf("no element in %s matches %q; if a script makes it, look at it with serve --inspect or proxy --inspect", page.label, *selector)
	}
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
	return printExplanations(con.out, page.label, elements, initialValues(ctx, page.baker), *full)
}

// explain tells of all marked elements, or of all that match a selector unless it is "".
func (s subject) explain(ctx context.Context, selector string) ([]middleware.Explanation, []middleware.Warning, error) {
	elements, warnings, err := s.baker.ExplainMatching(ctx, s.Page, cmp.Or(selector, "*"))
	if err != nil || selector == "" {
		return elements, warnings, err
	}
	unmarked, more, err := s.baker.ExplainUnmarked(ctx, s.Page, selector)
	elements = append(elements, unmarked...)
	slices.SortStableFunc(elements, func(a, b middleware.Explanation) int { return a.Line - b.Line })
	return elements, append(warnings, slices.DeleteFunc(more, func(w middleware.Warning) bool { return slices.Contains(warnings, w) })...), err
}

// initialValues returns the style of an element that no rule touches.
func initialValues(ctx context.Context, baker *middleware.Baker) map[string]string {
	bare, _ := baker.Explain(ctx, middleware.Page{HTML: []byte("<!doctype html><span data-squircle></span>")})
	if len(bare) == 0 {
		return nil
	}
	return bare[0].Style
}

// pageWarnings leaves out the warnings that are shown with their elements, and if narrowed those of other elements.
func pageWarnings(warnings []middleware.Warning, elements []middleware.Explanation, narrowed bool) []middleware.Warning {
	shown := map[middleware.Warning]bool{}
	for _, e := range elements {
		for _, w := range e.Warnings {
			shown[w] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(warnings), func(w middleware.Warning) bool { return shown[w] || narrowed && w.Element != "" })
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
		for _, warnings := range []*[]middleware.Warning{&local[i].Warnings, &local[i].WithBorderShape.Warnings, &local[i].WithoutBorderShape.Warnings} {
			*warnings = slices.Clone(*warnings)
			for k, w := range *warnings {
				(*warnings)[k] = localWarning(w, name)
			}
		}
	}
	return local
}
