package cascade

import (
	"iter"
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// source is a [style.Source].
type source struct {
	env
	content style.Content
	marker  style.Marker
}

func (r *resolver) source(e *dom.Element, w *cond.World) *source {
	return &source{*r.context(e).env(w), r.content(e), r.marker(e)}
}

func (s *source) Authored(l property.Longhand) bool {
	s.prepare()
	if !s.knowsAuthors.Has(l) {
		s.authored[l] = s.space.Explore(maxValueStates, func(w *cond.World) cond.Node {
			winner := s.winnerOf(w, l)
			return cond.Bool(winner.from != nil && winner.from.tier != browserTier)
		}, func() cond.Node { return cond.True })
		s.knowsAuthors.Add(l)
	}
	return s.world.Holds(s.authored[l])
}

func (s *source) Custom(name string) (string, bool) {
	leaf := s.world.Read(s.variable(name))
	if value := s.expansions.values[leaf]; value.state == complete {
		return value.text, true
	}
	return "", false
}

func (s *source) Settle(length cssom.Length) cssom.Length { return s.settle(s.world, length) }

func (s *source) Ancestors() iter.Seq[property.Env] {
	return func(yield func(property.Env) bool) {
		for at := s.parent; at != nil && yield(at.env(s.world)); {
			at = at.parent
		}
	}
}

func (s *source) Tag() string { return s.element.Tag }

// Attr copies the value, so that what is cached does not hold on to the page.
func (s *source) Attr(name string) (string, bool) {
	value, ok := s.element.Attr(name)
	return strings.Clone(value), ok && isStyleInput(name)
}

func (s *source) Content() style.Content { return s.content }

func (s *source) Marker() style.Marker { return s.marker }
