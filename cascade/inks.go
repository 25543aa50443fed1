package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
)

// Inks implements [style.Source].
func (s *source) Inks(l property.Longhand) []style.Ink {
	winner := s.winnerOf(s.world, l)
	switch {
	case winner.from == nil && l == property.OutlineColor:
		return []style.Ink{"currentcolor"}
	case winner.from == nil || winner.state != complete:
		return nil
	}
	reader := inkReader{subject: s.context, world: s.world, inks: []style.Ink{"currentcolor"}}
	if !reader.read(s.context, s.parse(winner.declaration.Text), 0) {
		return nil
	}
	return reader.inks
}

// inkReader finds the colour of each layer of a value. It follows the variables that hold more than a colour.
type inkReader struct {
	subject *context
	world   *cond.World
	inks    []style.Ink
}

// maxInkDepth bounds the chain of variables that is followed.
const maxInkDepth = 16

// read takes in values that were declared on owner, which is the subject or an ancestor.
func (k *inkReader) read(owner *context, values []syntax.Value, depth int) bool {
	owner.space.Spend(16 * len(values))
	for _, v := range values {
		switch {
		case v.Kind == syntax.Comma:
			k.inks = append(k.inks, "currentcolor")
		case isVar(v) && !owner.isColorReference(v):
			if depth == maxInkDepth || !k.follow(owner, v, depth+1) {
				return false
			}
		case isVar(v), isColorFunction(v), (v.Kind == syntax.Hash || v.Kind == syntax.Ident) && owner.isColor(v.Raw), v.IsIdent("-webkit-focus-ring-color"):
			if !k.meansTheSame(owner, v) {
				return false
			}
			k.inks[len(k.inks)-1] = style.Ink(syntax.Serialize([]syntax.Value{v}))
		}
	}
	return true
}

func (k *inkReader) follow(owner *context, reference syntax.Value, depth int) bool {
	name, fallback := splitReference(reference)
	value := owner.valueOf(k.world, name)
	if value.state != complete {
		return k.read(owner, fallback, depth)
	}
	registration, registered := owner.registration(name)
	for at := owner; at != nil && (at == owner || !registered || registration.Inherits); at = at.parent {
		at.prepare()
		if winner := at.winnerOfVariable(k.world, name); winner.state == complete {
			return k.read(at, at.parse(winner.declaration.Text), depth)
		} else if winner.keyword == "initial" {
			break
		}
	}
	return k.read(owner, owner.parse(value.text), depth)
}

// meansTheSame reports whether the variables in a value are on the subject what they are on owner.
func (k *inkReader) meansTheSame(owner *context, v syntax.Value) bool {
	if isVar(v) {
		if name, _ := splitReference(v); owner.variable(name) != k.subject.variable(name) {
			return false
		}
	}
	return !slices.ContainsFunc(v.Children, func(child syntax.Value) bool { return !k.meansTheSame(owner, child) })
}

func (c *context) valueOf(w *cond.World, name string) expansion {
	leaf := w.Read(c.variable(name))
	return c.expansions.values[leaf]
}

// splitReference takes a var() apart.
func splitReference(v syntax.Value) (name string, fallback []syntax.Value) {
	args := syntax.Trim(v.Children)
	if len(args) == 0 {
		return "", nil
	}
	if comma := slices.IndexFunc(args, func(v syntax.Value) bool { return v.Kind == syntax.Comma }); comma >= 0 {
		fallback = syntax.Trim(args[comma+1:])
	}
	return args[0].Text, fallback
}

// isColorReference reports whether a var() stands for one colour, in every state in which it has a value.
func (c *context) isColorReference(v syntax.Value) bool {
	name, fallback := splitReference(v)
	colors, others := c.countColors(c.variable(name))
	if colors+others > 0 || len(fallback) != 1 {
		return colors > 0 && others == 0
	}
	only := fallback[0]
	return isColorFunction(only) || isVar(only) && c.isColorReference(only) || !isVar(only) && c.isColor(only.Raw)
}

// countColors sorts the values that a variable has in its states.
func (r *resolver) countColors(variable cond.Node) (colors, others int) {
	if counts, known := r.colorCounts[variable]; known {
		return counts[0], counts[1]
	}
	r.space.Map(variable, func(leaf cond.Node) cond.Node {
		if value := r.expansions.values[leaf]; value.state == complete && r.isColor(value.text) {
			colors++
		} else if value.state == complete {
			others++
		}
		return leaf
	})
	r.colorCounts[variable] = [2]int{colors, others}
	return colors, others
}

// parse remembers its answers, as every state of an element reads the same few values.
func (v *values) parse(text string) []syntax.Value {
	parsed, known := v.parsed[text]
	if !known {
		parsed = syntax.ParseValues(text)
		v.parsed[text] = parsed
	}
	return parsed
}
