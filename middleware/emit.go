package middleware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/dom"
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

// twinsOf joins the neighbours of the twins among some boxes, and tells each box its key. It returns nil unless bakes
// are written as rules.
func (b *batch) twinsOf(marked []markedBox) (twins, error) {
	if !b.asRules {
		return nil, nil
	}
	joined := twins{}
	for i := range marked {
		box := &marked[i]
		around, err := b.resolver.Neighbours(box.Element)
		if err != nil {
			return nil, err
		}
		if box.twin = (twinKey{around.Twin, style.Marker{Look: style.LookOf(box.Attr)}}); box.rule != nil {
			box.twin.marker = box.rule.Marker
		}
		joined[box.twin] = joined[box.twin].Join(around.Neighbours)
	}
	return joined, nil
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
func (a *batch) otherFillings(box bakedBox) (selectors []string, err error) {
	for i, filling := range fillings {
		if i == fillingOf(box.Element) || box.Pseudo() != "" {
			continue
		}
		key := box.match.Key
		key.Content.Text, key.Content.Elements, key.Content.Pictures = filling.text, filling.elements, false
		other, err := a.bakeOf(box.Element, key)
		if err != nil {
			return nil, err
		}
		if !other.look.Equals(box.bake.look) {
			selectors = append(selectors, filling.selector)
		}
	}
	return selectors, nil
}

// selection tells how rules find an element and its twins, with no help from an added attribute.
func (a *batch) selection(box bakedBox) (*emit.Selection, error) {
	e, b := box.Originating(), box.bake
	s := &emit.Selection{Subject: syntax.EscapeIdent(e.Tag)}
	for _, name := range inputsOf(box) {
		if value, has := e.Attr(name); has {
			s.Subject += "[" + name + "=" + syntax.Quote(value) + "]"
		} else {
			s.Lacks = append(s.Lacks, "["+name+"]")
		}
	}
	if b.isIcon {
		s.Context = contextOf(e)
		return s, nil
	}
	if box.rule != nil {
		if box.rule.css != "" {
			s.Subject += ":where(" + box.rule.css + ")"
		}
		for i := 0; &a.marking[i] != box.rule; i++ {
			if before := &a.marking[i]; before.Pseudo == box.rule.Pseudo && before.css != "" && before.Marker.Look != box.rule.Marker.Look {
				s.Lacks = append(s.Lacks, before.css)
			}
		}
	}
	others, err := a.otherFillings(box)
	s.Lacks = append(s.Lacks, others...)
	return s, err
}

// inputsOf lists the attributes that a look is read from.
func inputsOf(box bakedBox) []string {
	if box.bake.isIcon {
		return style.OptionAttributes(style.Icon)
	}
	names := []string{"data-pixel", "data-squircle", "data-pixel-icon"}
	if box.Pseudo() != "" {
		return names
	}
	names = append(names, style.OptionAttributes(box.match.Marker.Look)...)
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
