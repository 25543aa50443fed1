package middleware

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/site"
)

// samples is [Config.Samples]: markup that the browser will make, and the CSS that its scripts will add.
type samples struct {
	pages []Page
	// before and after hold the <style> elements of all, each once, by their place among a page's own stylesheets.
	before, after []looseCSS
	// classes are those of their elements.
	classes string
	// skipped tells of the files that cannot be used.
	skipped []Warning
}

// A sample that was recorded has <meta name="shapebake-sample" content="1">.
const sampleMark, sampleVersion = "shapebake-sample", "1"

func (b *Baker) readSamples(files fs.FS) (s samples, err error) {
	if files == nil {
		return s, nil
	}
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !site.IsPage(name) {
			return err
		}
		// Opening a named pipe would block.
		if info, err := fs.Stat(files, name); err != nil || !info.Mode().IsRegular() {
			return err
		}
		html, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		j := b.newJob(context.Background(), Page{HTML: html, URL: &url.URL{Path: name}})
		if err := j.guard(func() error { return s.add(j) }); err != nil {
			s.skipped = append(s.skipped, b.skippedSample(name, err))
		}
		return nil
	})
	if err != nil {
		return s, fmt.Errorf("shapebake: Config.Samples: %w", err)
	}
	return s, nil
}

func (b *Baker) skippedSample(name string, err error) Warning {
	why := b.explainFailure(err)
	return Warning{File: name, Cause: "the sample is not baked, as " + why.cause, Cure: why.cure}
}

func (s *samples) add(j *job) error {
	if err := j.parse(nil); err != nil {
		return err
	}
	for _, e := range j.doc.Metadata {
		if e.Is(atom.Meta) && e.Value("name") == sampleMark && e.Value("content") != sampleVersion {
			return &refusal{"it was recorded by a newer release", "record it again, or upgrade shapebake"}
		}
	}
	for _, e := range j.doc.Stylesheets(nil) {
		if e.Atom != atom.Style || e.Off {
			continue
		}
		styles := &s.after
		if e.Has("data-before") {
			styles = &s.before
		}
		if !slices.ContainsFunc(*styles, func(known looseCSS) bool { return known.text == e.Text && known.media == e.Media }) {
			*styles = append(*styles, looseCSS{strings.Clone(e.Text), strings.Clone(e.Media), j.file(), j.doc.Line(e.End)})
		}
	}
	classes := wordSet{}
	classes.addWords(s.classes)
	for e := range j.doc.Elements() {
		classes.addWords(e.Value("class"))
	}
	s.classes = classes.String()
	s.pages = append(s.pages, j.page)
	return nil
}

type wordSet map[string]bool

func (s wordSet) addWords(words string) {
	for word := range dom.Words(words) {
		if !s[word] {
			s[strings.Clone(word)] = true // The page's bytes may not last.
		}
	}
}

// String joins the words in order.
func (s wordSet) String() string { return strings.Join(slices.Sorted(maps.Keys(s)), " ") }
