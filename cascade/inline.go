package cascade

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/dom"
)

// A template often gives each element a style attribute of its own, as in style="--i:7;animation-delay:70ms" or
// style="--brand:#c33". They still share one style, as only what may be read counts. Since most bakes leave colours to
// the browser, a variable's colour is replaced by a stand-in until a bake turns out to need it. And a value that no bake
// can use, such as the width of a progress bar or the picture of a wrapper, is taken for unknown.

// reading is a way to read style attributes.
type reading uint8

const (
	// asWritten is for all but a bake: for those who ask for styles, and for deciding what to mark.
	asWritten reading = iota
	withStandIns
	withExactColors
)

// inlineStyle is what counts of a style attribute. Equal ones are one object on a page, and an empty one is nil.
type inlineStyle struct {
	id           int32
	key          string
	declarations []cssom.Declaration
}

// The stand-ins. Should a bake read an unusedValue after all, it learns that only the browser knows it.
const (
	standInColor = "#123456"
	unusedValue  = "env(unused)"
)

// inlineDeclarations returns those of a style attribute that applies. They are valid until the next call.
func (r *resolver) inlineDeclarations(e *dom.Element) []cssom.Declaration {
	text := e.Value("style")
	if text == "" || !r.allowsInline(text) {
		return nil
	}
	r.declarations = cssom.AppendDeclarations(r.declarations[:0], text)
	return r.declarations
}

// readInline returns what counts of a style attribute, and whether a colour in it has a stand-in.
func (r *resolver) readInline(e *dom.Element) (inline *inlineStyle, hasStandIns bool) {
	if !e.Has("style") {
		return nil, false
	}
	isBoxUnused := r.reading != asWritten && !r.isBoxReadByChildren(e)
	declarations := slices.DeleteFunc(r.inlineDeclarations(e), func(d cssom.Declaration) bool {
		return !sheet.IsRead(d.Property) && (!strings.HasPrefix(d.Property, "--") || !r.mayRead(d.Property))
	})
	for i := range declarations {
		switch d := &declarations[i]; {
		case r.reading == withStandIns && strings.HasPrefix(d.Property, "--") && !isOption(d.Property) && isOpaqueColor(d.Value):
			d.Value, hasStandIns = standInColor, true
		case isBoxUnused && (!e.Marked && sheet.IsOfTheBox(d.Property) || isShareOfParent(*d) && !mayBeReplaced(e)):
			d.Value = unusedValue
		}
	}
	return r.internInline(declarations), hasStandIns
}

// isBoxReadByChildren reports whether the size or paint of e may reach the bake of a child: by the keyword inherit, or as
// the frame of a picture.
func (r *resolver) isBoxReadByChildren(e *dom.Element) bool {
	// The contents of a template or a parcel are nobody's children.
	isRead := r.placement(e).OfPseudo()&sheet.Inherits != 0 || e.Unseen != 0
	for child := e.FirstChild; child != nil && !isRead; child = child.Next {
		isRead = child.Marked && mayBeReplaced(child) || child.Is(atom.Template) || r.placement(child)&sheet.Inherits != 0
	}
	return isRead
}

// mayBeReplaced is set for the elements whose size a bake can tell from a percentage of the parent's.
func mayBeReplaced(e *dom.Element) bool {
	switch e.Atom {
	case atom.Img, atom.Video, atom.Audio, atom.Canvas, atom.Iframe, atom.Svg, atom.Embed, atom.Object:
		return true
	}
	return e.Atom == atom.Input && strings.EqualFold(e.Value("type"), "image")
}

// isShareOfParent reports whether a declaration is like `width: 40%`.
func isShareOfParent(d cssom.Declaration) bool {
	number, isPercentage := strings.CutSuffix(d.Value, "%")
	if !isPercentage || d.Property != "width" && d.Property != "height" {
		return false
	}
	whole, fraction, hasPoint := strings.Cut(number, ".")
	return number != "" && strings.Trim(whole+fraction, "0123456789") == "" && (!hasPoint || fraction != "")
}

func (r *resolver) internInline(declarations []cssom.Declaration) *inlineStyle {
	if len(declarations) == 0 {
		return nil
	}
	var buffer [128]byte
	key := buffer[:0]
	for _, d := range declarations {
		key = strconv.AppendBool(appendText(appendText(key, d.Property), d.Value), d.Important)
	}
	inline := r.inlines[string(key)]
	if inline == nil {
		inline = &inlineStyle{id: int32(1 + len(r.inlines)), key: string(key), declarations: slices.Clone(declarations)}
		r.inlines[inline.key] = inline
	}
	return inline
}

func (s *inlineStyle) serial() int32 {
	if s == nil {
		return 0
	}
	return s.id
}

// rule copies the declarations, so that what is cached does not hold on to the page.
func (s *inlineStyle) rule() *sheet.Rule {
	if s == nil {
		return nil
	}
	declarations := slices.Clone(s.declarations)
	for i, d := range declarations {
		declarations[i].Property, declarations[i].Value = strings.Clone(d.Property), strings.Clone(d.Value)
	}
	return sheet.NewRule(declarations)
}

func isOption(name string) bool {
	return strings.HasPrefix(name, "--pixel") || strings.HasPrefix(name, "--squircle")
}

// isOpaqueColor leaves out names, which may mean something else, and whatever depends on the element.
func isOpaqueColor(text string) bool {
	if !strings.HasPrefix(text, "#") && strings.Count(text, "(") != 1 || strings.Contains(strings.ToLower(text), "current") {
		return false
	}
	color, err := cssom.ParseColor(text)
	return err == nil && color.A == 1
}

// mayRead reports whether anything but the browser may look at a custom property.
func (r *resolver) mayRead(name string) bool {
	if r.referenced == nil {
		r.referenced = map[string]bool{}
		var declarations []cssom.Declaration
		for e := range r.doc.Elements() {
			if text := e.Value("style"); strings.Contains(text, "(") {
				declarations = cssom.AppendDeclarations(declarations[:0], text)
				for _, d := range declarations {
					if sheet.IsRead(d.Property) || strings.HasPrefix(d.Property, "--") {
						sheet.NoteReferences(r.referenced, d.Value)
					}
				}
			}
		}
	}
	read, known := r.referenced[name]
	if !known {
		r.space.Spend(len(r.authorSheets))
		read = isOption(name) || slices.ContainsFunc(r.authorSheets, func(s *sheet.Sheet) bool { return s.References(name) })
		r.referenced[name] = read
	}
	return read
}
