package cascade

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/ascii"
	"github.com/shapebake/shapebake/internal/cascade/cond"
	"github.com/shapebake/shapebake/internal/cascade/match"
	"github.com/shapebake/shapebake/internal/cascade/sheet"
	"github.com/shapebake/shapebake/internal/cssom"
	"github.com/shapebake/shapebake/internal/cssom/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// A page repeats itself, so elements share work at three levels. Those with the same name and the same attributes,
// as far as any selector cares, have one signature. Those whose ancestors agree too have one kin, which is matched
// once. Those of a kin that also agree on the selectors that look at siblings or descendants, and on their inline
// styles, have one context, which holds the values.

// startTag is what the text of a start tag comes to.
type startTag struct {
	signature, inline cond.Node
	lift              sheet.Lift
}

type kin struct {
	id int32
	// matched holds for the whole kin, and positional must be tried for each element. Likewise for lifts.
	matched         []matched
	positional      []candidate
	lift            sheet.Lift
	positionalLifts []sheet.Entry

	knowsRules, knowsLifts bool
}

type candidate struct {
	sheet.Entry
	in *instance
}

// place is what is known of one element.
type place struct {
	kin     *kin
	context *context
	startTag
	facts facts
	// mayToggle is set on and just above marked elements, where rules that only a toggle selects are tried.
	mayToggle bool
}

type attributeUse uint8

const (
	unused attributeUse = iota + 1
	presenceUsed
	valueUsed
)

type sharing struct {
	places              []place
	startTags           map[string]startTag
	signatures, inlines table[string]
	kins                map[[2]int32]*kin
	contexts            map[string]*context
	attributes          map[string]attributeUse
	key                 []byte
	scratch             []matched
}

const toggledAncestors = 2

func newSharing(doc *dom.Document) sharing {
	places := make([]place, doc.Len())
	for _, e := range doc.Marked {
		for up := 0; up <= toggledAncestors && (up == 0 || e != nil && e.Depth > 1); up, e = up+1, e.Parent {
			places[e.Serial].mayToggle = true
		}
	}
	return sharing{
		places: places, startTags: make(map[string]startTag, min(doc.Len()/4, 1024)),
		kins: map[[2]int32]*kin{}, contexts: map[string]*context{}, attributes: map[string]attributeUse{},
	}
}

func appendText(key []byte, text string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(text))), text...)
}

func appendInt(key []byte, n int32) []byte { return binary.LittleEndian.AppendUint32(key, uint32(n)) }

func (r *Resolver) place(e *dom.Element) *place {
	p := &r.places[e.Serial]
	if p.kin != nil {
		return p
	}
	// <html> and <body> can gather attributes from several tags.
	text, cacheable := r.doc.Source[e.Start:e.End], e.End != 0 && e.Depth > 1
	var known bool
	if p.startTag, known = r.startTags[text]; !known || !cacheable {
		if p.startTag = r.readStartTag(e); cacheable {
			r.startTags[text] = p.startTag
		}
	}
	key := [2]int32{-1, int32(p.signature)}
	if p.mayToggle {
		key[1] = ^key[1]
	}
	if e.Parent != nil {
		key[0] = r.place(e.Parent).kin.id
	}
	if p.kin = r.kins[key]; p.kin == nil {
		p.kin = &kin{id: int32(len(r.kins))}
		r.kins[key] = p.kin
	}
	return p
}

func (r *Resolver) readStartTag(e *dom.Element) startTag {
	r.key = appendText(strconv.AppendBool(r.key[:0], e.Marked), e.Tag)
	for _, a := range e.Attrs() {
		switch use := r.useOf(a.Name); {
		case use == valueUsed, a.Name == "id" && r.isSelected(a.Value):
			r.key = appendText(appendText(r.key, a.Name), a.Value)
		case use == presenceUsed:
			r.key = appendText(appendText(r.key, a.Name), "")
		}
	}
	signature, known := r.signatures.leaves[string(r.key)]
	if !known {
		signature = r.signatures.leaf(string(r.key))
	}
	inline := e.Value("style")
	if inline != "" && !r.allowsInline(inline) {
		inline = ""
	}
	tag := startTag{signature: signature, inline: r.inlines.leaf(inline)}
	if lower := ascii.Lower(inline); strings.Contains(lower, "position") || strings.Contains(lower, "z-index") {
		tag.lift = sheet.LiftOf(cssom.ParseBlock(lower))
	}
	return tag
}

func (r *Resolver) context(e *dom.Element) *context {
	if e == nil {
		return nil
	}
	p := r.place(e)
	if p.context != nil {
		return p.context
	}
	parent := r.context(e.Parent)
	r.matchKin(p.kin, e)
	own := r.scratch[:0]
	for _, c := range p.kin.positional {
		own = r.try(own, c, e)
	}
	r.scratch = own

	r.key = appendInt(appendInt(r.key[:0], p.kin.id), int32(p.inline))
	if parent != nil {
		r.key = appendInt(r.key, parent.id)
	}
	for _, m := range own {
		for _, n := range [...]int32{m.in.order, m.rule.Order, int32(m.specificity), m.distance, int32(m.when)} {
			r.key = appendInt(r.key, n)
		}
	}
	if p.context = r.contexts[string(r.key)]; p.context == nil {
		key := string(r.key)
		p.context = r.newContext(e, parent, slices.Concat(p.kin.matched, own))
		r.contexts[key] = p.context
	}
	return p.context
}

func (r *Resolver) matchKin(k *kin, e *dom.Element) {
	if k.knowsRules {
		return
	}
	k.knowsRules = true
	r.Space.Spend(len(r.instances) * (1 + len(e.Value("class"))/16))
	for _, in := range r.instances {
		add := func(entries []sheet.Entry) {
			for _, entry := range entries {
				r.matcher.Positional = false
				if found := r.try(k.matched, candidate{entry, in}, e); !r.matcher.Positional {
					k.matched = found
				} else if entry.Rule.Scope != nil || r.matcher.MayMatchKin(entry.Selector, e) {
					k.positional = append(k.positional, candidate{entry, in})
				}
			}
		}
		lookUp(&in.Sheet.Rules, e, add)
		for _, key := range r.matcher.ThemeKeys(e) {
			add(in.Sheet.Rules.Lookup(key.Kind, key.Name))
		}
		if r.places[e.Serial].mayToggle {
			add(in.Sheet.Rules.Toggled)
		}
	}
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

// TestsAttribute reports whether a selector of the author's looks at an attribute.
func (r *Resolver) TestsAttribute(name string) bool {
	return slices.ContainsFunc(r.authorSheets, func(s *sheet.Sheet) bool {
		_, tested := s.Attributes[name]
		return tested
	})
}

// Disturbs reports whether adding declarations to e's style attribute would change what a selector says of it.
func (r *Resolver) Disturbs(e *dom.Element, declarations string) bool {
	for _, test := range r.styleTests {
		own, has := e.Attr("style")
		r.Space.Spend(1 + len(declarations)/256)
		if r.matcher.MayMatch(test.Host, e) && test.Test.Accepts(own+";"+declarations) != (has && test.Test.Accepts(own)) {
			return true
		}
	}
	return false
}

func (r *Resolver) isSelected(id string) bool {
	for _, s := range r.authorSheets {
		if s.IDs[id] {
			return true
		}
	}
	return false
}
