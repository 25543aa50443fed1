package selector

import (
	"iter"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// maxText bounds a selector's text, which nesting can make exponentially long.
const maxText = 4096

// CSS writes s as ASCII text that matches the same elements anywhere in a stylesheet, though with another
// specificity. It returns false if s is too long, or needs its @scope.
func (s *Simple) CSS() (string, bool) {
	if s.Kind == Class {
		return "." + syntax.EscapeIdent(s.Name), true
	}
	var w writer
	w.simple(s)
	return w.String(), !w.failed
}

// Context returns a simple selector for the elements that are where compound i needs them to be: for `a > b + c`
// and i = 2 it is `:is(a > b + *)`.
func (c *Complex) Context(i int) *Simple {
	compounds := slices.Concat(c.Compounds[:i], []Compound{{Combinator: c.Compounds[i].Combinator}})
	return &Simple{Kind: Is, Detail: &Detail{Args: List{{Compounds: compounds}}}}
}

type writer struct {
	strings.Builder
	failed bool
}

func (w *writer) list(open string, list List) {
	w.WriteString(open)
	for i, c := range list {
		if i > 0 {
			w.WriteByte(',')
		}
		w.complex(c)
	}
	w.WriteByte(')')
}

func (w *writer) complex(c *Complex) {
	for _, compound := range c.Compounds {
		if compound.Combinator != NoCombinator {
			w.WriteByte(byte(compound.Combinator))
		}
		if len(compound.Parts) == 0 {
			w.WriteByte('*')
		}
		for j := range compound.Parts {
			if part := &compound.Parts[j]; part.Kind == Type && j > 0 {
				w.failed = true
			} else {
				w.simple(part)
			}
		}
	}
}

func (w *writer) simple(s *Simple) {
	if w.failed = w.failed || w.Len() > maxText || s.Kind == Scope; w.failed {
		return
	}
	switch s.Kind {
	case Type:
		w.WriteString(syntax.EscapeIdent(s.Name))
	case ID:
		w.WriteString("#" + syntax.EscapeIdent(s.Name))
	case Class:
		w.WriteByte('.')
		w.WriteString(syntax.EscapeIdent(s.Name))
	case Pseudo:
		w.WriteString(":" + s.Name)
	case Is:
		w.list(":is(", s.Args)
	case Not:
		w.list(":not(", s.Args)
	case Has:
		w.list(":has(", s.Args)
	case Nth:
		switch {
		case s.Args != nil:
			w.list(s.Text+" of ", s.Args)
		case s.A == 0 && s.B == 1:
			w.WriteString(endPositions[s.FromEnd][s.OfType])
		default:
			w.WriteString(s.Text + ")")
		}
	case Never:
		w.WriteString(":not(*)")
	default:
		w.WriteString(s.Text)
	}
}

// CSS is [Simple.CSS] for a whole selector. It returns "" if that cannot be written.
func (c *Complex) CSS() (string, bool) {
	var w writer
	if w.complex(c); w.failed {
		return "", false
	}
	return w.String(), true
}

// Required yields the simple selectors that an element must match to match the compound, and looks into & and into an
// :is() of one compound.
func (c *Compound) Required() iter.Seq[*Simple] {
	return func(yield func(*Simple) bool) { c.required(new(maxLooks), yield) }
}

// Required yields what the subject must match, and then with true what its ancestors must.
func (c *Complex) Required() iter.Seq2[*Simple, bool] {
	return func(yield func(*Simple, bool) bool) {
		looks := maxLooks
		for i := len(c.Compounds) - 1; i >= 0; i-- {
			isAbove := i < len(c.Compounds)-1
			if isAbove && c.Compounds[i+1].Combinator != Child && c.Compounds[i+1].Combinator != Descendant {
				continue
			}
			if !c.Compounds[i].required(&looks, func(s *Simple) bool { return yield(s, isAbove) }) {
				return
			}
		}
	}
}

// maxLooks bounds the looks into & and :is(), as each level of `&&` doubles them. Past it, those are yielded whole.
const maxLooks = 32

func (c *Compound) required(looks *int, yield func(*Simple) bool) bool {
	for i := range c.Parts {
		s := &c.Parts[i]
		if s.Kind == Is && len(s.Args) == 1 && *looks > 0 {
			if *looks--; !s.Args[0].Subject().required(looks, yield) {
				return false
			}
			if len(s.Args[0].Compounds) == 1 {
				continue
			}
		}
		if !yield(s) {
			return false
		}
	}
	return true
}

// Parts yields every simple selector in c, at any depth, with the compound that holds it.
func (c *Complex) Parts() iter.Seq2[*Simple, *Compound] {
	return func(yield func(*Simple, *Compound) bool) { c.parts(yield) }
}

// Without returns a selector that lacks some simple selectors, and matches whatever c may match as those change.
func (c *Complex) Without(changes func(*Simple) bool) *Complex {
	isSteady := func(c *Complex) bool { return c.parts(func(s *Simple, _ *Compound) bool { return !changes(s) }) }
	wider := &Complex{Specificity: c.Specificity}
	for i := range c.Compounds {
		kept := Compound{Combinator: c.Compounds[i].Combinator}
		for s := range c.Compounds[i].Required() {
			if changes(s) || s.Kind == Type && len(kept.Parts) > 0 {
				continue
			}
			if s.Detail == nil || s.Args == nil {
				kept.Parts = append(kept.Parts, *s)
				continue
			}
			detail := *s.Detail
			detail.Args = nil
			for _, arg := range s.Args {
				if s.Kind == Is || s.Kind == Has {
					detail.Args = append(detail.Args, arg.Without(changes))
				} else if isSteady(arg) {
					detail.Args = append(detail.Args, arg)
				}
			}
			if detail.Args != nil && (s.Kind != Nth || len(detail.Args) == len(s.Args)) && !slices.ContainsFunc(detail.Args, (*Complex).IsUniversal) {
				kept.Parts = append(kept.Parts, Simple{Kind: s.Kind, Name: s.Name, Detail: &detail})
			}
		}
		if len(wider.Compounds) == 1 && wider.IsUniversal() && (kept.Combinator == Descendant || kept.Combinator == Child) {
			wider.Compounds, kept.Combinator = nil, c.Compounds[0].Combinator
		}
		wider.Compounds = append(wider.Compounds, kept)
	}
	return wider
}

// IsUniversal reports whether c is *.
func (c *Complex) IsUniversal() bool { return len(c.Compounds) == 1 && len(c.Compounds[0].Parts) == 0 }

func (c *Complex) parts(yield func(*Simple, *Compound) bool) bool {
	for i := range c.Compounds {
		for j := range c.Compounds[i].Parts {
			s := &c.Compounds[i].Parts[j]
			if !yield(s, &c.Compounds[i]) || s.Detail != nil && slices.ContainsFunc(s.Args, func(arg *Complex) bool { return !arg.parts(yield) }) {
				return false
			}
		}
	}
	return true
}

// endPositions names the first position, by [Detail.FromEnd] and [Detail.OfType].
var endPositions = map[bool]map[bool]string{
	false: {false: ":first-child", true: ":first-of-type"}, true: {false: ":last-child", true: ":last-of-type"},
}
