package cascade

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/style"
)

// watchParent adds the parent's grounds for what the element takes from it by the keyword inherit. No list of keys
// covers a parent, so its classes must stay as they are.
func (f *groundsFinder) watchParent(aspects style.Aspects) {
	parent := f.element.Parent
	if aspects == 0 || parent == nil {
		return
	}
	asParent := func(selector string) string {
		if parent == f.subject {
			return selector
		}
		return ":is(:is(" + selector + ")>*)"
	}
	own := f.grounds(parent, aspects, true)
	has := ":not([class])"
	if class, ok := parent.Attr("class"); ok {
		has = "[class=" + syntax.Quote(class) + "]"
	}
	for _, selector := range own.Has {
		if !strings.HasPrefix(selector, ".") {
			has += selector
		}
	}
	f.has[asParent(has)] = nil
	var lacks []string
	for _, test := range own.Lacks {
		if test.Above {
			f.lack(test)
		} else if !isOneClass(test.Selector) {
			lacks = append(lacks, test.Selector)
		}
	}
	if lacks != nil {
		f.lack(cascaded.Test{Selector: asParent(strings.Join(lacks, ","))})
	}
	f.Inputs = append(f.Inputs, own.Inputs...)
}

func isOneClass(selector string) bool {
	return strings.HasPrefix(selector, ".") && !strings.ContainsAny(selector, ":[>+~ ")
}
