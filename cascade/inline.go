package cascade

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// A template often gives each element a style attribute of its own, as in style="--i:7;animation-delay:70ms" or
// style="--brand:#c33". They still share one style, as only what may be read counts. And since most bakes leave
// colours to the browser, a variable's colour is replaced by a stand-in until a bake turns out to need it.

// inlineStyle is what counts of a style attribute. Equal ones are one object on a page, and an empty one is nil.
type inlineStyle struct {
	id           int32
	key          string
	declarations []syntax.Node
}

const standInColor = "#123456"

// readInline returns a style attribute as it is and with stand-ins, and what it says about overlapping.
func (r *resolver) readInline(text string) (exact, loose *inlineStyle, placement sheet.Placement) {
	if text == "" || !r.allowsInline(text) {
		return nil, nil, 0
	}
	nodes := syntax.AppendDeclarations(r.nodes[:0], text)
	r.nodes, placement = nodes, sheet.PlacementOf(nodes)
	nodes = slices.DeleteFunc(nodes, func(n syntax.Node) bool {
		return !sheet.IsRead(n.Name) && (!strings.HasPrefix(n.Name, "--") || !r.mayRead(n.Name))
	})
	exact = r.internInline(nodes)
	for i, n := range nodes {
		if strings.HasPrefix(n.Name, "--") && !isOption(n.Name) && isOpaqueColor(n.Text) {
			nodes[i].Text = standInColor
		}
	}
	return exact, r.internInline(nodes), placement
}

func (r *resolver) internInline(nodes []syntax.Node) *inlineStyle {
	if len(nodes) == 0 {
		return nil
	}
	var buffer [128]byte
	key := buffer[:0]
	for _, n := range nodes {
		key = strconv.AppendBool(appendText(appendText(key, n.Name), n.Text), n.Important)
	}
	inline := r.inlines[string(key)]
	if inline == nil {
		inline = &inlineStyle{id: int32(1 + len(r.inlines)), key: string(key), declarations: slices.Clone(nodes)}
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
	nodes := slices.Clone(s.declarations)
	for i, n := range nodes {
		nodes[i].Name, nodes[i].Text = strings.Clone(n.Name), strings.Clone(n.Text)
	}
	return sheet.NewRule(nodes)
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
		var nodes []syntax.Node
		for e := range r.doc.Elements() {
			if text := e.Value("style"); strings.Contains(text, "(") {
				nodes = syntax.AppendDeclarations(nodes[:0], text)
				for _, n := range nodes {
					if sheet.IsRead(n.Name) || strings.HasPrefix(n.Name, "--") {
						sheet.NoteReferences(r.referenced, n.Text)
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
