//go:build unix

// Package manual_test runs the commands and snippets of the manual.
package manual_test

import (
	"flag"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/manual"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

var slow = flag.Bool("slow", false, "also run the examples that are marked slow")

// Each page gets a fresh copy of the checkout, with the files of the project added, and runs from top to bottom.
func TestExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs programs")
	}
	programtest.Need(t, "bash")
	pages, err := manual.Read(checkout)
	sitetest.Must(t, err)
	desk := newDesk(t)
	for _, page := range pages {
		t.Run(path.Base(page.Name), func(t *testing.T) {
			desk.reset(t)
			for _, b := range page.Blocks {
				t.Run(fmt.Sprint("line ", b.Line), func(t *testing.T) { desk.try(t, b) })
			}
			t.Run("prose", func(t *testing.T) { desk.tryProse(t, page.Prose()) })
		})
	}
}

func (d *desk) try(t *testing.T, b manual.Block) {
	if b.Has("slow") && !*slow {
		t.Skip("it takes minutes; -slow runs it")
	}
	d.enter(t, b.Marks["in"])
	if file := b.Marks["file"]; file != "" {
		sitetest.Write(t, d.cwd, sitetest.Files{file: b.Text})
	}
	switch {
	case b.Language == "":
		t.Error("name the block's language, or call it text")
	case b.Language == "text":
	case b.Has("excerpt"):
		wantExcerpt(t, b.Text)
	case b.Language == "sh":
		for command := range strings.Lines(strings.ReplaceAll(b.Text, "\\\n", " ")) {
			d.must(t, command, "")
		}
	case b.Language == "console":
		d.trySession(t, b.Text)
	case b.Language == "html":
		d.tryHTML(t, b)
	case b.Language == "css":
		d.must(t, "shapebake build --strict "+b.Flags+" -", "<!doctype html><style>"+b.Text+"</style>"+sitetest.InlineCard)
	case b.Language == "yaml", b.Language == "json":
		d.tryData(t, b)
	case b.Language == "go" && strings.Contains(b.Text, "package main"):
		d.tryProgram(t, b.Text)
	case !b.Has("file"):
		wantExcerpt(t, b.Text)
	}
}

// trySession compares what each command prints with the lines below it, in which … stands for any text.
func (d *desk) trySession(t *testing.T, session string) {
	for _, step := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(step, "\n")
		got, _ := d.run(t, command, "")
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.ReplaceAll(words(want), "… ", "…")), "…", ".*")
		if !regexp.MustCompile("^" + pattern + "$").MatchString(words(got)) {
			t.Errorf("%s prints:\n%s", command, got)
		}
	}
}

func (d *desk) tryHTML(t *testing.T, b manual.Block) {
	out, err := d.run(t, b.BakeCommand()+" --strict --root public", b.Document())
	switch {
	case (err != nil) != b.Has("warns"):
		t.Errorf("an example must give a warning exactly if it is marked warns:\n%s", out)
	case err == nil && out == b.Document() && (b.Flags != "" || marker.MatchString(b.Text)):
		t.Error("nothing was baked")
	}
}

var marker = regexp.MustCompile(`<[^>]* data-(pixel|squircle)`)

// tryData takes what has a grid for icons, and the rest for a config file.
func (d *desk) tryData(t *testing.T, b manual.Block) {
	name := "example." + b.Language
	sitetest.Write(t, d.cwd, sitetest.Files{name: b.Text})
	if strings.Contains(b.Text, `"grid"`) {
		d.must(t, "shapebake icon check "+name, "")
	} else {
		d.must(t, "shapebake build - --config "+name, "")
	}
}

// tryProgram compiles a whole program in a module of its own.
func (d *desk) tryProgram(t *testing.T, program string) {
	const module = "github.com/shapebake/shapebake"
	d.cwd = sitetest.New(t, sitetest.Files{"main.go": program, "go.sum": read(t, "go.sum")})
	d.must(t, fmt.Sprintf("go mod init example.test/app && go mod edit -replace %s=%s && go build -mod=mod .", module, d.dir), "")
}

var (
	inlineCommand = regexp.MustCompile("`(shapebake(?:\\s[^`]*)?)`")
	placeholder   = regexp.MustCompile(`\b[A-Z]{3,}\b|…|\.\.\.|\[`)
	commandName   = regexp.MustCompile(`^shapebake( icon)?( [a-z]+)?`)
	flagName      = regexp.MustCompile(`[ \[](--?[a-z][\w-]*)`)
)

// tryProse runs the commands within sentences and tables. Of one that is not whole, it looks up the flags.
func (d *desk) tryProse(t *testing.T, prose string) {
	for _, match := range inlineCommand.FindAllStringSubmatch(prose, -1) {
		d.enter(t, "")
		command := words(match[1])
		name := commandName.FindString(command)
		if !placeholder.MatchString(command) && len(strings.Fields(command[len(name):])) > len(flagName.FindAllString(command, -1)) {
			d.must(t, command, "")
			continue
		}
		help := d.must(t, "command "+name+" --help", "")
		for _, flag := range flagName.FindAllStringSubmatch(command, -1) {
			if !strings.Contains(help, flag[1]) && flag[1] != "--help" {
				t.Errorf("%s has no flag %s", name, flag[1])
			}
		}
	}
}

func words(text string) string { return strings.Join(strings.Fields(text), " ") }

// testedFiles holds the text of the checkout's files but for the manual, each with its blanks evened out.
var testedFiles = sync.OnceValue(func() (texts []string) {
	_ = walkSources(checkout, func(name string, _ fs.FileMode, data []byte) error { // What is unread is not found.
		if path.Ext(name) != ".md" {
			texts = append(texts, words(string(data)))
		}
		return nil
	})
	return texts
})

// wantExcerpt expects each line of a snippet that cannot run alone to stand in a file that other tests compile or run.
func wantExcerpt(t *testing.T, snippet string) {
	for line := range strings.Lines(snippet) {
		line = words(comment.ReplaceAllString(line, ""))
		if !slices.ContainsFunc(testedFiles(), func(text string) bool { return strings.Contains(text, line) }) {
			t.Errorf("no file of the checkout has %s", line)
		}
	}
}
