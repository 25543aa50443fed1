// Package styletest builds styles for unit tests, without a document or a cascade.
package styletest

import (
	"iter"
	"testing"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// Parse builds the style of a block with some text in it. It fails the test on any problem. The attributes must
// include a marker.
func Parse(t testing.TB, tag string, attrs map[string]string, declarations string) *style.Style {
	t.Helper()
	src := New(t, tag, attrs, declarations)
	s, problems := style.Build(src, style.Defaults{}, style.FillColor|style.BorderColors)
	if s == nil || len(problems) > 0 {
		t.Fatalf("<%s %v style=%q> has no clean style: %v", tag, attrs, declarations, problems)
	}
	return s
}

// Source is a style.Source with one block of declarations, in a viewport of 1280x800. It knows neither var() nor the
// CSS-wide keywords, and of the browser's defaults only `display: block`. Set its fields before it is first read.
type Source struct {
	// Above is the parent, and nil for the root.
	Above *Source
	Holds style.Content
	Dark  bool
	// Read records the longhands that were asked for.
	Read [property.Count]bool

	tag           string
	attrs, custom map[string]string
	specified     [property.Count]string
	computed      [property.Count]*property.Computed
}

// New returns an element with text in it, below a root without declarations. It fails the test on an invalid one.
func New(t testing.TB, tag string, attrs map[string]string, declarations string) *Source {
	t.Helper()
	s := &Source{Above: &Source{}, Holds: style.Content{Text: true}, tag: tag, attrs: attrs, custom: map[string]string{}}
	for _, d := range syntax.ParseBlock(declarations) {
		p := property.Lookup(d.Name)
		if p == nil {
			s.custom[d.Name] = d.Text
			continue
		}
		specified, ok := p.Expand(d.Text)
		if !ok {
			t.Fatalf("%s: %s is not valid", d.Name, d.Text)
		}
		for i, l := range p.Longhands(false) {
			s.specified[l] = specified[i]
		}
	}
	return s
}

// Get implements property.Env.
func (s *Source) Get(l property.Longhand) *property.Computed {
	s.Read[l] = true
	switch {
	case s.computed[l] != nil:
	case s.Authored(l):
		s.computed[l] = property.Compute(l, s.specified[l], s)
	case l.Inherited():
		s.computed[l] = s.Parent(l)
	case l == property.Display:
		s.computed[l] = property.Compute(l, "block", s)
	default:
		s.computed[l] = property.Compute(l, l.Initial(), s)
	}
	return s.computed[l]
}

// Parent implements property.Env.
func (s *Source) Parent(l property.Longhand) *property.Computed {
	if s.IsRoot() {
		return l.InitialValue()
	}
	return s.Above.Get(l)
}

// Root implements property.Env.
func (s *Source) Root(l property.Longhand) *property.Computed {
	if s.IsRoot() {
		return s.Get(l)
	}
	return s.Above.Root(l)
}

// Ancestors implements style.Source.
func (s *Source) Ancestors() iter.Seq[property.Env] {
	return func(yield func(property.Env) bool) {
		for at := s.Above; at != nil && yield(at); {
			at = at.Above
		}
	}
}

// IsRoot implements property.Env.
func (s *Source) IsRoot() bool { return s.Above == nil }

// PrefersDark implements property.Env.
func (s *Source) PrefersDark() bool { return s.Dark }

// Authored implements style.Source.
func (s *Source) Authored(l property.Longhand) bool { return s.specified[l] != "" }

// Custom implements style.Source.
func (s *Source) Custom(name string) (string, bool) {
	if value, ok := s.custom[name]; ok || s.IsRoot() {
		return value, ok
	}
	return s.Above.Custom(name)
}

// Settle implements style.Source.
func (s *Source) Settle(l cssom.Length) cssom.Length { return l.At(cssom.ReferenceViewport) }

// Tag implements style.Source.
func (s *Source) Tag() string { return s.tag }

// Attr implements style.Source.
func (s *Source) Attr(name string) (string, bool) {
	value, ok := s.attrs[name]
	return value, ok
}

// Content implements style.Source.
func (s *Source) Content() style.Content { return s.Holds }

// Mirrored implements style.Source.
func (*Source) Mirrored(property.Longhand) bool { return true }

// Inks implements style.Source.
func (*Source) Inks(property.Longhand) []style.Ink { return nil }

// Marker implements [style.Source].
func (s *Source) Marker() style.Marker { return style.Marker{Look: style.LookOf(s.Attr)} }
