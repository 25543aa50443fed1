package middleware

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

var markers = []string{"data-pixel", "data-squircle", "data-pixel-icon"}

// selection tells how rules find an element and its twins, with no help from an added attribute.
func (b *batch) selection(box bakedBox) (*emit.Selection, error) {
	e := box.Originating()
	s := &emit.Selection{Tag: strings.Clone(e.Tag)}
	for _, name := range inputsOf(box) {
		value, has := e.Attr(name)
		if !has {
			s.Lacks = append(s.Lacks, cascaded.Attribute(name))
			continue
		}
		if s.Has = append(s.Has, cascaded.AttributeValue(name, cascaded.Equals, value)); s.Marker == "" && slices.Contains(markers, name) {
			s.Marker = name
		}
	}
	if box.painting.isIcon {
		s.Context = contextOf(e)
		return s, nil
	}
	has, lacks := box.forks.way(box.landmarks)
	s.Has, s.Lacks = append(s.Has, has...), append(s.Lacks, lacks...)
	if box.rule != nil {
		if box.rule.css != "" {
			s.Has = append(s.Has, cascaded.Selector{CSS: box.rule.css})
		}
		for i := 0; &b.marking[i] != box.rule; i++ {
			if before := &b.marking[i]; before.Pseudo == box.rule.Pseudo && before.css != "" && before.Marker.Look != box.rule.Marker.Look {
				s.Lacks = append(s.Lacks, cascaded.Selector{CSS: before.css})
			}
		}
	}
	others, err := b.withOtherFillings(box)
	for _, other := range others {
		s.Lacks = append(s.Lacks, cascaded.Selector{CSS: fillings[other.filling].selector})
	}
	return s, err
}

// inputsOf lists the attributes that a style is read from.
func inputsOf(box bakedBox) []string {
	if box.painting.isIcon {
		return style.OptionAttributes(style.Icon)
	}
	if box.Pseudo() != "" {
		return markers
	}
	names := slices.Concat(markers, style.OptionAttributes(box.match.Marker.Look))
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
func contextOf(e *dom.Element) cascaded.Selector {
	classOf := func(e *dom.Element) string {
		if class, has := e.Attr("class"); has {
			return cascaded.AttributeValue("class", cascaded.Equals, class).CSS
		}
		return ":not([class])"
	}
	context := syntax.EscapeIdent(e.Parent.Tag) + classOf(e.Parent) + ">" + classOf(e) + fillings[fillingOf(e)].selector
	if e.Has("style") {
		context += "[style]"
	}
	return cascaded.Selector{CSS: context}
}
