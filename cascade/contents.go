package cascade

import (
	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// interior is what has been found out about an element's descendants, ::before and ::after among them.
type interior struct {
	known, text, pictures bool
	// placements are those of any of them.
	placements sheet.Placement
	// strays is set when one may be moved over other boxes without a z-index that keeps it on top, and escapes when
	// that one is absolute and its containing block is not inside the element.
	strays, escapes bool
	// hangs is set when that one is absolute, wherever its containing block is, and pinned when it is fixed.
	hangs, pinned bool
	// cover is the first child that is or holds an overlay, which may lie over all that follows it in the element. It is
	// the element itself for one of its pseudo-elements.
	cover *dom.Element
}

func (r *resolver) content(e *dom.Element) style.Content {
	inside, own := r.inside(e), r.placement(e)
	c := style.Content{Text: inside.text || e.Pseudo() != "", Elements: e.FirstChild != nil || e.Unseen != 0, Pictures: inside.pictures, Neighbours: style.Neighbours{
		HoldsAbsolute: inside.placements&sheet.Absolute != 0, HoldsFixed: inside.placements&sheet.Fixed != 0,
		HoldsPulled:   inside.placements&(sheet.Pulled|sheet.Widened) != 0,
		HoldsZIndex:   inside.placements&sheet.ZIndexed != 0,
		NeedsBackdrop: inside.placements&sheet.Blended != 0 || own&sheet.Preserves3D != 0,
	}}
	c.Squared, c.Between = own&sheet.Rounded != 0, r.mayHavePixelSkin(e) && r.isBetweenRounded(e)
	heirs := r.heirs(e)
	c.RadiusInherited, c.RadiusInheritedInside = heirs&sheet.InheritsRadius != 0, heirs&sheet.InheritsInset != 0
	c.FillInherited, c.BorderInherited = heirs&sheet.InheritsFill != 0, heirs&sheet.InheritsBorderColor != 0
	c.ShadowInherited = heirs&sheet.InheritsShadow != 0
	for at := e; at.Parent != nil && !c.InColumns && r.placement(at)&sheet.Unbroken == 0; at = at.Parent {
		c.InColumns = r.placement(at.Parent)&sheet.Columns != 0
	}
	c.ClonedInColumns = c.InColumns && own&sheet.Cloned != 0
	return c
}

// heirs returns what the children and pseudo-elements of e may inherit from it. One that is marked gets a radius of its
// own, unless it only hands that on.
func (r *resolver) heirs(e *dom.Element) sheet.Placement {
	const inherits = sheet.InheritsRadius | sheet.InheritsInset | sheet.InheritsFill | sheet.InheritsBorderColor | sheet.InheritsShadow
	of := func(p sheet.Placement) sheet.Placement {
		if p&sheet.InheritsRadius != 0 && p&sheet.ShiftedAtRest != 0 {
			p |= sheet.InheritsInset
		}
		return p & inherits
	}
	all := of(r.placement(e).OfPseudo())
	for child := e.FirstChild; child != nil && r.inside(e).placements&inherits != 0; child = child.Next {
		own := of(r.placement(child))
		if own&sheet.InheritsRadius != 0 && r.marker(child).Look != 0 && r.heirs(child)&sheet.InheritsRadius == 0 {
			own &^= sheet.InheritsRadius | sheet.InheritsInset
		}
		all |= own
	}
	return all
}

func (r *resolver) inside(e *dom.Element) *interior {
	in := &r.places[e.Serial].interior
	if in.known {
		return in
	}
	pseudo := r.placement(e).OfPseudo()
	*in = interior{
		known: true, text: e.HasWords && e.Atom != atom.Style && e.Atom != atom.Script,
		placements: pseudo, strays: strays(pseudo), escapes: escapes(pseudo), hangs: escapes(pseudo),
	}
	if isOverlay(pseudo) {
		in.cover = e
	}
	if e.Unseen != 0 {
		in.text, in.pictures, in.strays = true, true, true
		in.placements |= sheet.Absolute | sheet.Fixed | sheet.ZIndexed
	}
	for child := e.FirstChild; child != nil; child = child.Next {
		if e.Foreign {
			in.text = in.text || child.HasWords
			continue
		}
		deeper, own := r.inside(child), r.placement(child).Own()
		in.text = in.text || deeper.text
		in.pictures = in.pictures || deeper.pictures ||
			child.Atom == atom.Img || child.Atom == atom.Video || child.Atom == atom.Canvas || child.Atom == atom.Picture
		in.placements |= own | deeper.placements
		if own&sheet.Raised == 0 || !isPositioned(own) {
			in.strays = in.strays || strays(own) || deeper.strays
			in.escapes = in.escapes || escapes(own) || deeper.escapes && !isPositioned(own)
			in.hangs = in.hangs || escapes(own) || deeper.hangs
			in.pinned = in.pinned || own&(sheet.Fixed|sheet.Raised) == sheet.Fixed || deeper.pinned
			if in.cover == nil && (isOverlay(own) || deeper.escapes && !isPositioned(own) || deeper.pinned || deeper.cover != nil && isTableHead(child)) {
				in.cover = child
			}
		}
	}
	return in
}

func strays(p sheet.Placement) bool {
	return p&(sheet.Absolute|sheet.Fixed|sheet.Shifted) != 0 && p&sheet.Raised == 0 || p&(sheet.Floated|sheet.Pulled|sheet.Widened|sheet.GridPlaced) != 0
}

func escapes(p sheet.Placement) bool { return p&sheet.Absolute != 0 && p&sheet.Raised == 0 }

func isOverlay(p sheet.Placement) bool {
	return p&(sheet.Absolute|sheet.Fixed|sheet.Sticky) != 0 && p&sheet.Raised == 0
}

// isTableHead reports whether a sticky box inside e travels over the rest of its table.
func isTableHead(e *dom.Element) bool { return e.Atom == atom.Tr || e.Atom == atom.Thead }

func isPositioned(p sheet.Placement) bool {
	return p&(sheet.Positioned|sheet.Static) == sheet.Positioned
}
