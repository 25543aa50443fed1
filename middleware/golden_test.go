package middleware_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

var update = flag.Bool("update", false, "write the golden files again")

// A golden file shows a reviewer what a change does to the CSS that we write. Only a browser can say that it is right.
func TestAddedCSSIsThatOfTheGoldenFiles(t *testing.T) {
	configs := map[string]middleware.Config{"rules": {Emit: middleware.EmitRules, PixelSelector: ".box,.box::after"}}
	pages, err := filepath.Glob("testdata/golden/*.html")
	if sitetest.Must(t, err); len(pages) == 0 {
		t.Fatal("there are no pages")
	}
	for _, name := range pages {
		page, err := os.ReadFile(name)
		sitetest.Must(t, err)
		name = strings.TrimSuffix(name, ".html")
		result := bakeWith(t, configs[filepath.Base(name)], string(page))
		var got strings.Builder
		for _, w := range result.Warnings {
			got.WriteString("/* warning: " + w.Cause + " */\n")
		}
		for _, added := range addedToTag.FindAllString(addedStyle.ReplaceAllString(string(result.HTML), ""), -1) {
			got.WriteString("/* " + strings.TrimSpace(added) + " */\n")
		}
		_, css, _ := strings.Cut(strings.TrimSuffix(addedStyle.FindString(string(result.HTML)), "</style>"), ">")
		got.WriteString(indent(css))
		if *update {
			sitetest.Must(t, os.WriteFile(name+".css", []byte(got.String()), 0o644))
		}
		if want, _ := os.ReadFile(name + ".css"); got.String() != string(want) {
			t.Errorf("%s.css has changed; run go test ./middleware -run Golden -update, and read the diff", name)
		}
	}
}

// indent gives each declaration a line of its own.
func indent(css string) string {
	var out strings.Builder
	start, depth, parentheses, inString := 0, 0, 0, false
	line := func(text string) {
		if text != "" {
			out.WriteString(strings.Repeat("  ", depth) + text + "\n")
		}
	}
	for i, c := range css {
		switch {
		case c == '"':
			inString = !inString
		case inString:
		case c == '(':
			parentheses++
		case c == ')':
			parentheses--
		case parentheses > 0:
		case c == '{':
			line(css[start:i] + " {")
			start, depth = i+1, depth+1
		case c == ';':
			line(css[start : i+1])
			start = i + 1
		case c == '}':
			line(css[start:i])
			start, depth = i+1, depth-1
			line("}")
		}
	}
	return out.String()
}
