package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

type files = sitetest.Files

// outcome is what a command line printed and returned.
type outcome struct {
	status   int
	out, err string
}

// shapebake runs a command line, whose arguments have no blanks, in the working directory.
func shapebake(t *testing.T, line, stdin string) outcome {
	t.Helper()
	var out, err bytes.Buffer
	status := run(t.Context(), strings.Fields(line), console{strings.NewReader(stdin), &out, &err})
	return outcome{status, out.String(), err.String()}
}

// enter makes a folder of files the working directory.
func enter(t *testing.T, content files) {
	t.Helper()
	t.Chdir(sitetest.New(t, content))
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is missing from:\n%s", part, got)
		}
	}
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	overview := shapebake(t, "--help", "")
	for _, c := range commands {
		wantText(t, overview.out, "  "+c.name+" ")
		for _, line := range []string{c.name + " --help", c.name + " -h", "help " + c.name} {
			got := shapebake(t, line, "")
			if got.status != 0 || got.err != "" {
				t.Errorf("%s: %+v", line, got)
			}
			wantText(t, got.out, "Usage:", "Examples:\n  shapebake "+c.name)
		}
	}
}

func TestVersion(t *testing.T) {
	version = "v1.2.3"
	defer func() { version = "" }()
	if got := shapebake(t, "--version", ""); got != (outcome{out: "shapebake v1.2.3\n"}) {
		t.Errorf("%+v", got)
	}
}

func TestMistakes(t *testing.T) {
	enter(t, files{"site/a.html": sitetest.InlineCard, "other/b.html": ""})
	for line, want := range map[string]outcome{
		"":                                   {status: 2, err: "Commands:"},
		"bake site":                          {status: 2, err: `no command "bake"`},
		"build":                              {status: 2, err: "name the site's folder"},
		"build site other":                   {status: 2, err: "not 2 arguments"},
		"build site --fast":                  {status: 2, err: "no flag --fast"},
		"build site -o":                      {status: 2, err: "a value must follow -o"},
		"build - -o out":                     {status: 2, err: "with >"},
		"build site --root site":             {status: 2, err: "--root goes with -"},
		"build site --pixel-size 0":          {status: 2, err: "whole number"},
		"build site --smoothing NaN":         {status: 2, err: "from 0 to 1"},
		"build site --limit Size=1":          {status: 2, err: "the limits are BodyBytes, "},
		"build site --limit HoldTime=1":      {status: 2, err: "HoldTime=5s"},
		"build site --limit States=many":     {status: 2, err: "whole number"},
		"build site --allow-host http://a/b": {status: 1, err: "--allow-host"},
		"build site --undo --minify":         {status: 2, err: "does not go with --minify"},
		"build site --config none.yaml":      {status: 1, err: "cannot read the config file none.yaml"},
		"explain --select a> site/a.html":    {status: 2, err: "is not a CSS selector"},
		"explain --select nav site/a.html":   {status: 1, err: `matches "nav"`},
		"proxy --upstream :1 --assets none":  {status: 1, err: "none does not exist"},
		"build nowhere":                      {status: 1, err: "nowhere does not exist"},
		"build site/a.html":                  {status: 1, err: "is a file"},
		"explain site":                       {status: 1, err: "is a folder"},
		"explain nothing.html":               {status: 1, err: "cannot read nothing.html"},
		"explain --root other site/a.html":   {status: 1, err: "not inside --root"},
		"explain --id nobody site/a.html":    {status: 1, err: `the id "nobody"`},
		"serve site --addr here":             {status: 2, err: "is not an address"},
		"proxy":                              {status: 2, err: "--upstream"},
		"proxy --upstream ftp://localhost":   {status: 2, err: "http or https"},
	} {
		if got := shapebake(t, line, ""); got.status != want.status || got.out != "" || !strings.Contains(got.err, want.err) {
			t.Errorf("shapebake %s: %+v, want %+v", line, got, want)
		}
	}
}
