package cascade

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
)

// A template often gives each element a style attribute of its own, as in style="--i:7;animation-delay:70ms" or
// style="--brand:#c33". They still share one style, as only what may be read counts. And since most bakes leave
// colours to the browser, a variable's colour is replaced by a stand-in until a bake turns out to need it.

// inlineStyle is what counts of a style attribute. Equal ones are one object on a page, and an empty one is nil.
type inlineStyle struct {
	id           int32
	key          string
	declarations []cssom.Declaration
}

const standInColor = "#123456"

// readInline returns a style attribute as it is and with stand-ins, and what it says about overlapping.
func (r *resolver) readInline(text string) (exact, loose *inlineStyle, placement sheet.Placement) {
	if text == "" || !r.allowsInline(text) {
		return nil, nil, 0
	}
	declarations := cssom.AppendDeclarations(r.declarations[:0], text)
	r.declarations, placement = declarations, sheet.PlacementOf(declarations)
	declarations = slices.DeleteFunc(declarations, func(d cssom.Declaration) bool {
		return !sheet.IsRead(d.Property) && (!strings.HasPrefix(d.Property, "--") || !r.mayRead(d.Property))
	})
	exact = r.internInline(declarations)
	for i, d := range declarations {
		if strings.HasPrefix(d.Property, "--") && !isOption(d.Property) && isOpaqueColor(d.Value) {
			declarations[i].Value = standInColor
		}
	}
	return exact, r.internInline(declarations), placement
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
