// Package manual reads README.md and docs/, for the tests that run their examples and for the command that makes
// their pictures. CONTRIBUTING.md tells how an example is written.
package manual

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// Page is one Markdown file.
type Page struct {
	Name, Text string
	Blocks     []Block
}

// Block is a fenced example.
type Block struct {
	Line           int
	Language, Text string
	// Marks are the words after the language, such as warns or file=a.json, by their names.
	Marks map[string]string
	// Flags is the rest of that line from its first "--": the flags that an HTML example is baked with.
	Flags string
	// Picture is the path, from the checkout, of the PNG under docs/img/ that the next line of text shows.
	Picture string
}

// Has reports whether the block has a mark.
func (b Block) Has(mark string) bool {
	_, ok := b.Marks[mark]
	return ok
}

// Document is an HTML example as a whole page.
func (b Block) Document() string {
	if strings.HasPrefix(strings.ToLower(b.Text), "<!doctype") {
		return b.Text
	}
	return "<!doctype html><meta charset=utf-8>" + b.Text
}

// BakeCommand is the shell line that bakes [Block.Document] from standard input.
func (b Block) BakeCommand() string { return "shapebake build --icons builtin " + b.Flags + " -" }

// Read returns the pages of the manual.
func Read(checkout fs.FS) ([]Page, error) {
	names, err := fs.Glob(checkout, "docs/*.md")
	if err != nil {
		return nil, err
	}
	var pages []Page
	for _, name := range append([]string{"README.md"}, names...) {
		text, err := fs.ReadFile(checkout, name)
		if err != nil {
			return nil, err
		}
		pages = append(pages, Parse(name, string(text)))
	}
	return pages, nil
}

var (
	fenced  = regexp.MustCompile("(?ms)^( *)```([^\n]*)\n(.*?)^ *```$")
	picture = regexp.MustCompile(`^\s*(?:!\[[^\]]*\]\(|<img [^>]*src=")((?:docs/)?img/[\w/-]+\.png)`)
)

// Parse finds the examples of a page.
func Parse(name, text string) Page {
	page := Page{Name: name, Text: strings.ReplaceAll(text, "\r\n", "\n")}
	for _, at := range fenced.FindAllStringSubmatchIndex(page.Text, -1) {
		indent, info, body := page.Text[at[2]:at[3]], page.Text[at[4]:at[5]], page.Text[at[6]:at[7]]
		b := Block{Line: 1 + strings.Count(page.Text[:at[0]], "\n"), Marks: map[string]string{}}
		for line := range strings.Lines(body) {
			b.Text += strings.TrimPrefix(line, indent)
		}
		if words, flags, found := strings.Cut(info, " --"); found {
			info, b.Flags = words, "--"+flags
		}
		b.Language, info, _ = strings.Cut(info, " ")
		for word := range strings.FieldsSeq(info) {
			mark, value, _ := strings.Cut(word, "=")
			b.Marks[mark] = value
		}
		if shown := picture.FindStringSubmatch(page.Text[at[1]:]); shown != nil && b.Language == "html" {
			b.Picture = path.Join(path.Dir(name), shown[1])
		}
		page.Blocks = append(page.Blocks, b)
	}
	return page
}

// Prose is the page with its examples left out.
func (p Page) Prose() string { return fenced.ReplaceAllString(p.Text, "") }
