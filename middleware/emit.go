package middleware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// Emit says where a bake is written.
type Emit uint8

const (
	// EmitInline writes to the style attributes of the marked elements.
	EmitInline Emit = iota
	// EmitRules changes no start tag. Its rules select by what the author wrote, so they also shape the elements that a
	// script makes, if the server has seen one like them.
	EmitRules
)

var emitNames = []string{EmitInline: "inline", EmitRules: "rules"}

// MarshalText returns "inline" or "rules".
func (e Emit) MarshalText() ([]byte, error) {
	if int(e) >= len(emitNames) {
		return nil, fmt.Errorf("%d is neither EmitInline nor EmitRules", e)
	}
	return []byte(emitNames[e]), nil
}

// UnmarshalText reads "inline" or "rules".
func (e *Emit) UnmarshalText(text []byte) error {
	at := slices.Index(emitNames, strings.ToLower(string(text)))
	if at < 0 {
		return fmt.Errorf("%q is neither inline nor rules", text)
	}
	*e = Emit(at)
	return nil
}

// twins holds what is around and inside the elements that rules cannot tell apart. Each is baked as if it had the
// neighbours of them all, so they get one look, which harms none.
type twins map[twinKey]style.Neighbours

type twinKey struct {
	rules  [16]byte
	marker style.Marker
}

func (a *additions) twinKeyOf(e *dom.Element) twinKey {
	return twinKey{a.resolver.Twin(e), a.resolver.Marker(e)}
}

func (a *additions) joinTwins(marked []markedBox) {
	if a.twins == nil {
		a.twins = twins{}
	}
	for _, box := range marked {
		key, around := a.twinKeyOf(box.Element), a.resolver.Content(box.Element).Neighbours
		around.Overlap = a.resolver.Overlap(box.Element)
		a.twins[key] = a.twins[key].Join(around)
	}
	if a.stream != nil {
		a.stream.keepTwins(a.twins)
	}
	for _, box := range marked {
		content := a.resolver.Content(box.Element)
		content.Neighbours = a.twins[a.twinKeyOf(box.Element)]
		a.resolver.Assume(box.Element, content)
	}
}

// fillings are the sorts of content that a selector can tell apart. An added <style> is none.
var fillings = [...]struct {
	selector       string
	text, elements bool
}{{splice.Empty, false, false}, {":not(:empty,:has(>[data-alone],>:not(style)))", true, false}, {":has(>:not(style))", true, true}}

func fillingOf(e *dom.Element) int {
	switch {
	case e.FirstChild != nil || e.Unseen != 0:
		return 2
	case e.HasText:
		return 1
	}
	return 0
}

// otherFillings returns the sorts of content with which an element would look different.
func (a *additions) otherFillings(e *dom.Element, b *bake) (selectors []string) {
	own := a.resolver.Content(e)
	defer a.resolver.Assume(e, own)
	for i, filling := range fillings {
		if i == fillingOf(e) || e.Pseudo() != "" {
			continue
		}
		other := own
		other.Text, other.Elements, other.Pictures = filling.text, filling.elements, false
		a.resolver.Assume(e, other)
		if key, err := a.styles.Key(sealed.Seal[cascade.Element](e)); err != nil || !a.bakeOf(e, key).look.Equals(b.look) {
			selectors = append(selectors, filling.selector)
		}
	}
	return selectors
}

// selection tells how rules find an element and its twins, with no help from an added attribute.
func (a *additions) selection(box markedBox, b *bake) *emit.Selection {
	e := box.Originating()
	s := &emit.Selection{Subject: syntax.EscapeIdent(e.Tag)}
	for _, name := range a.inputsOf(box, b) {
		if value, has := e.Attr(name); has {
			s.Subject += "[" + name + "=" + syntax.Quote(value) + "]"
		} else {
			s.Lacks = append(s.Lacks, "["+name+"]")
		}
	}
	if b.isIcon {
		s.Context = contextOf(e)
		return s
	}
	if box.rule != nil {
		if box.rule.css != "" {
			s.Subject += ":where(" + box.rule.css + ")"
		}
		for i := 0; &a.marking[i] != box.rule; i++ {
			if before := &a.marking[i]; before.pseudo == box.rule.pseudo && before.css != "" && before.marker.Look != box.rule.marker.Look {
				s.Lacks = append(s.Lacks, before.css)
			}
		}
	}
	s.Lacks = append(s.Lacks, a.otherFillings(box.Element, b)...)
	return s
}

// inputsOf lists the attributes that a look is read from.
func (a *additions) inputsOf(box markedBox, b *bake) []string {
	if b.isIcon {
		return style.OptionAttributes(style.Icon)
	}
	names := []string{"data-pixel", "data-squircle", "data-pixel-icon"}
	if box.Pseudo() != "" {
		return names
	}
	names = append(names, style.OptionAttributes(a.resolver.Marker(box.Element).Look)...)
	switch box.Tag {
	case "input":
		names = append(names, "type")
	case "select":
		names = append(names, "size", "multiple")
	case "img", "video", "canvas", "iframe", "svg", "table", "td", "th":
		names = append(names, "width", "height")
	}
	return names
}

// contextOf is what mostly decides whether CSS sizes an icon.
func contextOf(e *dom.Element) string {
	classOf := func(e *dom.Element) string {
		if class, has := e.Attr("class"); has {
			return "[class=" + syntax.Quote(class) + "]"
		}
		return ":not([class])"
	}
	context := syntax.EscapeIdent(e.Parent.Tag) + classOf(e.Parent) + ">" + classOf(e) + fillings[fillingOf(e)].selector
	if e.Has("style") {
		context += "[style]"
	}
	return context
}
