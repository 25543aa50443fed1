package middleware

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
)

// withStartTags leaves out the elements that the HTML parser made up, such as the <tbody> of a table that has none, and
// warns of them. The copy of a <b> that was left open needs no warning: it has the attributes of the original, and so its bake.
func (j *job) withStartTags(marks []cascaded.Mark) []cascaded.Mark {
	isTagless := func(mark cascaded.Mark) bool { return mark.Originating().End == 0 }
	if !slices.ContainsFunc(marks, isTagless) {
		return marks
	}
	originals := map[string]bool{}
	for _, mark := range marks {
		switch e := mark.Originating(); {
		case !isTagless(mark):
			originals[mark.Label()] = e.MayBeReopened()
		case !originals[mark.Label()]:
			for e.End == 0 && e.Parent != nil {
				e = e.Parent
			}
			j.tagless++
			j.warnings = append(j.warnings, Warning{
				File: j.file(), Line: j.doc.Line(e.Start), Element: mark.Label(),
				Cause: "it has no start tag, as the browser makes it up where tags are left out or misnested",
				Cure:  "write its start and end tags",
			})
		}
	}
	return slices.DeleteFunc(marks, isTagless)
}
