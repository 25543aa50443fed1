package cascade

import (
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/match"
	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/internal/css/selector"
)

// attributeUse is what selectors test of an attribute: nothing, its presence as in [open], or its value.
type attributeUse uint8

const (
	unused attributeUse = iota + 1
	presenceUsed
	valueUsed
)

func (r *resolver) useOf(name string) attributeUse {
	if name == "class" {
		return valueUsed
	}
	use := r.attributes[name]
	if use != 0 {
		return use
	}
	use = unused
	note := func(attributes map[string]bool) {
		if byValue, ok := attributes[name]; byValue {
			use = valueUsed
		} else if ok {
			use = max(use, presenceUsed)
		}
	}
	note(match.StateAttributes)
	for _, in := range r.instances {
		note(in.Sheet.Attributes)
	}
	if isStyleInput(name) {
		use = valueUsed
	}
	r.attributes[name] = use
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

func (r *resolver) isSelected(id string) bool {
	for _, s := range r.authorSheets {
		if s.IDs[id] || r.quirks && s.OtherSpelling(sheet.Key{Kind: selector.ID, Name: id}) != "" {
			return true
		}
	}
	return false
}
