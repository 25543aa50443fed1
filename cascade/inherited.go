package cascade

import (
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/style"
)

// watchParent adds the parent's grounds for what the element takes from it by the keyword inherit. No list of triggers
// covers a parent, so its classes must stay as they are.
func (f *groundsFinder) watchParent(aspects style.Aspects) {
	parent := f.element.Parent
	if aspects == 0 || parent == nil {
		return
	}
	up := 1
	if parent == f.subject { // The element is its pseudo-element.
		up = 0
	}
	if class, ok := parent.Attr("class"); ok {
		f.has[cascaded.Test{Selector: cascaded.AttributeValue("class", cascaded.Equals, class), Up: up}] = nil
	} else {
		f.lack(cascaded.Test{Selector: cascaded.Attribute("class"), Up: up})
	}
	own := f.grounds(parent, aspects, true)
	f.PinnedClasses = append(f.PinnedClasses, up)
	for _, above := range own.PinnedClasses {
		f.PinnedClasses = append(f.PinnedClasses, up+above)
	}
	for _, test := range own.Has {
		if !test.IsOwn() || test.Class == "" {
			test.Up += up
			f.has[test] = nil
		}
	}
	for _, test := range own.Lacks {
		switch {
		case test.Ancestors == 1 && test.Up == 0:
			f.lack(test) // It then joins the element's own tests of its ancestors.
		case !test.IsOwn() || test.Class == "":
			test.Up += up
			f.lack(test)
		}
	}
	f.Inputs = append(f.Inputs, own.Inputs...)
}
