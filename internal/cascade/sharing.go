package cascade

import (
	"encoding/binary"
	"strings"

	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/match"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// A page repeats itself, so elements share work at two levels. Those whose tags and attributes are alike, up through
// their ancestors, have one kin, which is matched once. Those of a kin that also agree on the selectors that look at
// siblings or descendants, and on their inline styles, have one context, which holds the values.

type kin struct {
	id int32
	// matched holds for the whole kin, and positional must be tried for each element.
	matched    []matched
	positional []candidate
}

type candidate struct {
	sheet.Entry
	in *instance
}

type attributeUse uint8

const (
	unused attributeUse = iota + 1
	presenceUsed
	valueUsed
)

type sharing struct {
	contextOf  []*context
	kins       map[string]*kin
	contexts   map[string]*context
	attributes map[string]attributeUse
	key        []byte
	scratch    []matched
}

func newSharing(doc *dom.Document) sharing {
	return sharing{
		contextOf: make([]*context, doc.Len()),
		kins:      map[string]*kin{}, contexts: map[string]*context{}, attributes: map[string]attributeUse{},
	}
}

func appendText(key []byte, text string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(text))), text...)
}

func appendInt(key []byte, n int32) []byte { return binary.LittleEndian.AppendUint32(key, uint32(n)) }

func (r *Resolver) context(e *dom.Element) *context {
	if e == nil {
		return nil
	}
	if c := r.contextOf[e.Serial]; c != nil {
		return c
	}
	parent := r.context(e.Parent)
	k := r.kin(e, parent)
	own := r.scratch[:0]
	for _, c := range k.positional {
		own = r.try(own, c, e)
	}
	r.scratch = own

	r.key = appendInt(r.key[:0], k.id)
	if parent != nil {
		r.key = appendInt(r.key, parent.id)
	}
	r.key = appendText(r.key, e.Value("style"))
	for _, m := range own {
		for _, n := range [...]int32{m.in.order, m.rule.Order, int32(m.specificity), m.distance, int32(m.when)} {
			r.key = appendInt(r.key, n)
		}
	}
	c := r.contexts[string(r.key)]
	if c == nil {
		key := string(r.key)
		c = r.newContext(e, parent, k, own)
		r.contexts[key] = c
	}
	r.contextOf[e.Serial] = c
	return c
}

func (r *Resolver) kin(e *dom.Element, parent *context) *kin {
	r.key = r.key[:0]
	if parent != nil {
		r.key = appendInt(r.key, parent.kin.id)
	}
	r.key = appendText(r.key, e.Tag)
	for _, a := range e.Attrs() {
		switch use := r.useOf(a.Name); {
		case use == valueUsed, a.Name == "id" && r.isSelected(a.Value):
			r.key = appendText(appendText(r.key, a.Name), a.Value)
		case use == presenceUsed:
			r.key = appendText(appendText(r.key, a.Name), "")
		}
	}
	k := r.kins[string(r.key)]
	if k != nil {
		return k
	}
	k = &kin{id: int32(len(r.kins))}
	r.kins[string(r.key)] = k
	themes := r.matcher.ThemeKeys(e)
	for _, in := range r.instances {
		add := func(entries []sheet.Entry) {
			for _, entry := range entries {
				r.matcher.Positional = false
				if found := r.try(k.matched, candidate{entry, in}, e); r.matcher.Positional {
					k.positional = append(k.positional, candidate{entry, in})
				} else {
					k.matched = found
				}
			}
		}
		lookUp(&in.Sheet.Rules, e, add)
		for _, key := range themes {
			add(in.Sheet.Rules.Lookup(key.Kind, key.Name))
		}
		if e.Marked {
			add(in.Sheet.Rules.Toggled)
		}
	}
	return k
}

// lookUp visits the entries under each key that e has.
func lookUp(index *sheet.Index, e *dom.Element, visit func([]sheet.Entry)) {
	visit(index.Lookup(selector.Type, ""))
	visit(index.Lookup(selector.Type, e.Tag))
	for _, a := range e.Attrs() {
		visit(index.Lookup(selector.Attribute, a.Name))
		switch a.Name {
		case "id":
			visit(index.Lookup(selector.ID, a.Value))
		case "class":
			for class := range dom.Words(a.Value) {
				visit(index.Lookup(selector.Class, class))
			}
		}
	}
}

// try appends the ways in which a selector matches e.
func (r *Resolver) try(found []matched, c candidate, e *dom.Element) []matched {
	add := func(when cond.Node, distance int32) {
		if when = r.Space.And(when, r.Space.And(c.in.when, r.condition(c.Rule.When))); when != cond.False {
			found = append(found, matched{c.Rule, c.in, c.in.tier(c.Rule), c.Selector.Specificity, distance, when})
		}
	}
	if c.Rule.Scope != nil {
		for _, root := range r.matcher.MatchInScope(c.Selector, c.Rule.Scope, e, c.in.scopeRoot) {
			add(root.When, e.Depth-root.Element.Depth)
		}
	} else if when := r.matcher.Match(c.Selector, e); when != cond.False {
		add(when, unscoped)
	}
	return found
}

func (r *Resolver) useOf(name string) attributeUse {
	if name == "class" {
		return valueUsed
	}
	use := r.attributes[name]
	if use != 0 {
		return use
	}
	use = unused
	note := func(attributes map[string]bool) {
		if byValue, ok := attributes[name]; byValue {
			use = valueUsed
		} else if ok {
			use = max(use, presenceUsed)
		}
	}
	note(match.StateAttributes)
	for _, in := range r.instances {
		note(in.Sheet.Attributes)
	}
	if isStyleInput(name) {
		use = valueUsed
	}
	r.attributes[name] = use
	return use
}

// isStyleInput reports whether an attribute counts for a style other than through selectors.
func isStyleInput(name string) bool {
	switch name {
	case "type", "width", "height", "size", "multiple", "dir", "bgcolor":
		return true
	}
	return strings.HasPrefix(name, "data-pixel") || strings.HasPrefix(name, "data-squircle")
}

func (r *Resolver) isSelected(id string) bool {
	for _, s := range r.authorSheets {
		if s.IDs[id] {
			return true
		}
	}
	return false
}
