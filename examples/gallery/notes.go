package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/net/html"

	"github.com/shapebake/shapebake/internal/css/lint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware"
)

// The editors, as a warning's File.
const (
	inHTML = "HTML"
	inCSS  = "CSS"
)

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// cssMistakes locates the mistakes of some CSS that starts on a line of an editor.
func cssMistakes(editor string, firstLine int, css string, find func(string) []lint.Mistake) (found []middleware.Warning) {
	for _, m := range find(css) {
		if len(found) > maxNotes {
			break
		}
		found = append(found, middleware.Warning{File: editor, Line: firstLine - 1 + lineAt(css, m.Offset), Cause: m.Cause, Cure: m.Cure})
	}
	return found
}

// htmlMistakes finds what a browser would take silently, though not as it was meant.
func htmlMistakes(text string) (found []middleware.Warning) {
	tokens, line, open := html.NewTokenizer(strings.NewReader(text)), 1, ""
	note := func(cause, cure string) {
		found = append(found, middleware.Warning{File: inHTML, Line: line, Cause: cause, Cure: cure})
	}
	for len(found) <= maxNotes {
		kind, raw := tokens.Next(), string(tokens.Raw())
		token := tokens.Token()
		switch {
		case kind == html.ErrorToken && strings.ContainsAny(raw, `"'`), slices.ContainsFunc(token.Attr, followsOpenQuote):
			note("a quote in this tag is not closed, so what follows is read as a part of the tag", "add the closing quote")
			return found
		case kind == html.ErrorToken && raw != "":
			note("this tag is never closed, so it is dropped", `add the ">"`)
			return found
		case kind == html.ErrorToken:
			return found
		case kind == html.CommentToken && strings.HasPrefix(raw, "<!--") && !strings.HasSuffix(raw, "->"):
			note("this comment is never closed, so all that follows is hidden", `end it with "-->"`)
		case kind == html.TextToken && open == "style":
			found = append(found, cssMistakes(inHTML, line, raw, lint.Sheet)...)
		}
		for _, a := range token.Attr {
			switch meant := attributeMeantBy(a); {
			case meant != "":
				note(fmt.Sprintf("%.40q is not an attribute of shapebake, so it does nothing", a.Key), "write "+meant)
			case a.Key == "style":
				found = append(found, cssMistakes(inHTML, line, a.Val, lint.Declarations)...)
			case a.Key == "src" && token.Data == "img" && !strings.HasPrefix(a.Val, "data:"):
				note("the playground loads no pictures", "give it a data: URL")
			}
		}
		if line, open = line+strings.Count(raw, "\n"), ""; kind == html.StartTagToken {
			open = token.Data
		}
	}
	return found
}

// followsOpenQuote is true of the name `b"` in <p class="a><p class="b">.
func followsOpenQuote(a html.Attribute) bool { return strings.ContainsAny(a.Key, `"'`) }

var knownAttributes = slices.Concat([]string{"data-pixel", "data-squircle"},
	style.OptionAttributes(style.Pixel), style.OptionAttributes(style.Squircle), style.OptionAttributes(style.Icon))

// markerValues are names for what a marker's own value gives.
var markerValues = map[string]string{"data-pixel-size": "data-pixel", "data-pixel-block": "data-pixel", "data-squircle-radius": "data-squircle"}

// attributeMeantBy returns the attribute to write in place of one that only looks like ours, or "".
func attributeMeantBy(a html.Attribute) string {
	const slips = 2
	if slices.Contains(knownAttributes, a.Key) || len(a.Key) > 60 {
		return ""
	}
	distance := func(to string) int { return levenshtein.ComputeDistance(a.Key, to) }
	nearest := slices.MinFunc(knownAttributes, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) > slips && !strings.HasPrefix(a.Key, "data-pixel-") && !strings.HasPrefix(a.Key, "data-squircle-") {
		return ""
	}
	meant := cmp.Or(markerValues[a.Key], nearest)
	if a.Val != "" {
		meant += fmt.Sprintf("=%.40q", a.Val)
	}
	return meant
}

var (
	stylesheetSetting = regexp.MustCompile(`Config\.(Assets|AllowedHosts|IgnoredStylesheets)`)
	serverSetting     = regexp.MustCompile(`(, or |^)[^,]*(Config\.|Limits\.|raise the limit).*`)
)

// playgroundCure leaves out of a cure the settings that only a server has.
func playgroundCure(cure string) string {
	if stylesheetSetting.MatchString(cure) {
		return "the playground loads no files, so paste that stylesheet into the CSS editor in place of its link or @import"
	}
	return cmp.Or(serverSetting.ReplaceAllString(cure, ""), "try a smaller example here, or bake the page with the shapebake command")
}
