package cascade

import (
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/match"
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
)

// An element's signature is all that matching can see of it. A dynamic site numbers its rows, as in
// <tr id=post-7 class="post post-7" data-id=7>, and those still have one signature unless a selector tells them apart.

// attributeUse is what can be seen of an attribute.
type attributeUse struct {
	// isSeen is set if it matters that the attribute is there, and isRead if any change of its value may matter.
	isSeen, isRead bool
	// tests holds those of the selectors, for each sheet that has any.
	tests []*sheet.ValueTests
}

func (r *resolver) useOf(name string) *attributeUse {
	use := r.attributes[name]
	if use == nil {
		use = new(attributeUse)
		use.isRead, use.isSeen = match.StateAttributes[name]
		for _, in := range r.instances {
			if tests := in.Sheet.Attributes[name]; tests != nil {
				use.isSeen, use.tests = true, append(use.tests, tests)
			}
		}
		use.isRead, r.attributes[name] = use.isRead || isStyleInput(name), use
	}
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

// isSelected reports whether a selector names a class or an id.
func (r *resolver) isSelected(kind selector.Kind, name string) bool {
	for _, s := range r.authorSheets {
		if kind == selector.Class && s.Classes[name] || kind == selector.ID && s.IDs[name] ||
			r.quirks && s.OtherSpelling(sheet.Key{Kind: kind, Name: name}) != "" {
			return true
		}
	}
	return false
}

func (r *resolver) appendSignature(key []byte, e *dom.Element) []byte {
	key = appendText(strconv.AppendBool(key, e.Marked), e.Tag)
	for _, a := range e.Attrs() {
		switch use := r.useOf(a.Name); {
		case use.isRead, a.Name == "id" && r.isSelected(selector.ID, a.Value):
			key = appendText(appendText(append(key, '='), a.Name), a.Value)
		case use.isSeen:
			key = appendText(append(key, '['), a.Name)
			for _, tests := range use.tests {
				r.space.Spend(tests.Len() * (1 + len(a.Value)/256))
				key = tests.AppendAnswers(key, a.Value)
			}
		}
	}
	for class := range dom.Words(e.Value("class")) {
		if r.isSelected(selector.Class, class) {
			key = appendText(append(key, '.'), class)
		}
	}
	return key
}
