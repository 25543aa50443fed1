package middleware

import (
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// filling is a sort of content that a selector can tell apart. An added <style> is none.
type filling int

const (
	holdsNothing filling = iota
	holdsText
	holdsElements
)

var fillings = [...]struct {
	selector       string
	text, elements bool
}{
	holdsNothing:  {splice.Empty, false, false},
	holdsText:     {":not(:empty,:has(>[data-alone],>:not(style)))", true, false},
	holdsElements: {":has(>:not(style))", true, true},
}

func fillingOf(e *dom.Element) filling {
	switch {
	case e.FirstChild != nil || e.Unseen != 0:
		return holdsElements
	case e.HasText:
		return holdsText
	}
	return holdsNothing
}

// withOtherFillings returns a box as it would be with each sort of content that makes it look different.
func (b *batch) withOtherFillings(box bakedBox) (others []bakedBox, err error) {
	for sort, content := range fillings {
		other := box
		if other.filling = filling(sort); other.filling == box.filling || box.Pseudo() != "" {
			continue
		}
		other.match.Content.Text, other.match.Content.Elements, other.match.Content.Pictures = content.text, content.elements, false
		if other.painting, err = b.paintingOf(box.Element, other.match.Key); err != nil {
			return nil, err
		}
		if !other.painting.equals(box.painting) {
			others = append(others, other)
		}
	}
	return others, nil
}

// coverAllFillings is for an element that a stream has left open. Its rules go out before its content is known.
func (b *batch) coverAllFillings(box *bakedBox) error {
	others, err := b.withOtherFillings(*box)
	for _, other := range others {
		placed, err := b.place(other, false)
		if err != nil {
			return err
		}
		if placed.bake != nil {
			box.bake = box.bake.With(placed.bake)
		}
	}
	return err
}
