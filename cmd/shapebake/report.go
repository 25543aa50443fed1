package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

// A fault in a shared template shows on every page; a few places are enough to find it.
const placesPerCause = 10

// fileNamer turns the URL paths in warnings and sources into paths that an editor can open.
type fileNamer func(urlPath string) string

// filesUnder names the files of a site in dir, published at base, which is valid.
func filesUnder(dir, base string) fileNamer {
	prefix := "/"
	if u, err := site.ParseBase(base); err == nil {
		prefix = u.Path
	}
	return func(urlPath string) string {
		if name, ok := strings.CutPrefix(urlPath, prefix); ok {
			return filepath.Join(dir, name)
		}
		return urlPath
	}
}

// localWarning is w as a user of the command should read it.
func localWarning(w middleware.Warning, name fileNamer) middleware.Warning {
	w.File = name(w.File)
	w.Cause, w.Cure = inFlagTerms.Replace(w.Cause), inFlagTerms.Replace(w.Cure)
	return w
}

func printWarnings(w io.Writer, warnings []middleware.Warning, name fileNamer) {
	places := map[string]int{}
	var frequent []string
	for _, warning := range warnings {
		warning = localWarning(warning, name)
		places[warning.Cause]++
		switch n := places[warning.Cause]; {
		case n <= placesPerCause:
			fmt.Fprintln(w, printable(warning.String()))
		case n == placesPerCause+1:
			frequent = append(frequent, warning.Cause)
		}
	}
	for _, cause := range frequent {
		fmt.Fprintf(w, "and in %s: %s\n", count(places[cause]-placesPerCause, "more place"), printable(cause))
	}
}

// printable keeps text from a page from moving the cursor or changing the terminal's colours.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// namingPage gives one page the name that the user knows it by.
func namingPage(pagePath, pageName string, others fileNamer) fileNamer {
	return func(urlPath string) string {
		if urlPath == pagePath {
			return pageName
		}
		return others(urlPath)
	}
}
