package cascade

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// mayHavePixelSkin spares the pages without one all the work in this file.
func (r *resolver) mayHavePixelSkin(e *dom.Element) bool {
	if r.namesPixelSkin == nil {
		r.namesPixelSkin = new(r.defaults.Skin.Look() == style.Pixel || strings.Contains(r.doc.Source, style.PixelSkinProperty) ||
			len(r.catalog("").setters[style.PixelSkinProperty]) > 0)
	}
	return *r.namesPixelSkin || e.Has(style.PixelSkinAttribute)
}

// skinMayTake reports whether a pixel skin may want a box that has no radius. The style decides.
func (r *resolver) skinMayTake(e *dom.Element) bool {
	if !r.mayHavePixelSkin(e) {
		return false
	}
	if e.Atom == atom.Hr || r.isBetweenRounded(e) {
		return true
	}
	c := r.context(e)
	c.prepare()
	isEmpty := e.FirstChild == nil && !e.HasWords && !e.Foreign
	return c.declared.Has(property.BoxShadow) && r.mayHaveBlur(c) || isEmpty && style.IsDivider(r.source(e, r.space.Rest()))
}

// mayHaveBlur leaves out the many boxes that only reset box-shadow.
func (r *resolver) mayHaveBlur(c *context) bool {
	_, leaves := r.space.Renumber(c.longhand(property.BoxShadow))
	for _, leaf := range leaves {
		if slices.ContainsFunc(r.computed[leaf].Shadows, style.IsSoftShadow) {
			return true
		}
	}
	return false
}

// isBetweenRounded reports whether a box is inside a row of its like whose ends may be rounded. The row may be one of
// wrappers, as in <li><a>.
func (r *resolver) isBetweenRounded(e *dom.Element) bool {
	item, isWrapped := e, e.Prev == nil && e.Next == nil
	if isWrapped {
		item = e.Parent
	}
	if item == nil || item.Prev == nil || item.Next == nil || e.Pseudo() != "" {
		return false
	}
	isRounded := func(end *dom.Element) bool {
		if end == item {
			return false
		}
		if isWrapped {
			end = end.FirstChild
		}
		return end != nil && r.placement(end)&sheet.Rounded != 0
	}
	// A row may start or end with a box that does not show, such as the radio button of a label.
	first, last := item.Parent.FirstChild, item.Parent.LastChild
	return (isRounded(first) || isRounded(first.Next)) && (isRounded(last) || isRounded(last.Prev))
}

// Landmarks implements [cascaded.Page].
func (r *resolver) Landmarks(e *dom.Element) (landmarks []cascaded.Landmark) {
	seen := map[string]bool{}
	add := func(name string, on cascaded.Relative) {
		// The copy outlives the page's bytes.
		if css := strings.Clone(name + [...]string{cascaded.Parent: ">*", cascaded.Ancestor: " *"}[on]); !seen[css] {
			seen[css] = true
			landmarks = append(landmarks, cascaded.Landmark{Selector: cascaded.Selector{CSS: css, IsSimple: on == cascaded.Itself}, On: on})
		}
	}
	for at := e; at != nil && at.Tag != ""; at = at.Parent {
		names, classes := []string{}, dom.Words(at.Value("class"))
		if at != e {
			names = append(names, syntax.EscapeIdent(at.Tag))
		}
		if id := at.Value("id"); r.isSelected(selector.ID, id) {
			names = append(names, cascaded.AttributeValue("id", cascaded.Equals, id).CSS)
		}
		for class := range classes {
			if r.isSelected(selector.Class, class) && !r.toggles.Switches(class, classes) {
				names = append(names, "."+syntax.EscapeIdent(class))
			}
		}
		for _, name := range names {
			if at == e {
				add(name, cascaded.Itself)
				continue
			}
			if add(name, cascaded.Ancestor); at == e.Parent {
				add(name, cascaded.Parent)
			}
		}
	}
	return landmarks
}
