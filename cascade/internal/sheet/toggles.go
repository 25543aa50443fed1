package sheet

import (
	"iter"
	"strings"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// stateWords name the states that scripts switch with a class: "active", "is-active" or "tab--active".
const stateWords = `active show open opened selected checked disabled current expanded collapsed pressed focused
	invalid valid`

const otherStateClasses = `is-loading was-validated uk-active uk-open htmx-request`

const stateAttributes = `disabled open data-state data-active data-open data-closed data-selected data-checked
	data-disabled data-highlighted data-pressed data-invalid data-loading data-expanded
	data-focus data-focused data-focus-visible data-hover data-hovered aria-busy aria-checked aria-current
	aria-disabled aria-expanded aria-invalid aria-pressed aria-selected aria-sort aria-hidden aria-readonly aria-required`

// Toggles is the set of classes and attributes that scripts are expected to switch.
type Toggles struct {
	words, classes, attributes wordSet
}

// wordSet is quickest for a word that it lacks, as it does nearly every class of a sheet.
type wordSet struct {
	words map[string]bool
	// endings has a bit for each word's length and last byte.
	endings [32]uint32
}

func (s *wordSet) add(word string) {
	if s.words == nil {
		s.words = map[string]bool{}
	}
	if s.words[word] = true; word != "" {
		s.endings[len(word)%32] |= 1 << (word[len(word)-1] % 32)
	}
}

func (s *wordSet) has(word string) bool {
	return word != "" && s.endings[len(word)%32]>>(word[len(word)-1]%32)&1 != 0 && s.words[word]
}

// NewToggles returns the usual toggles and the given ones.
func NewToggles(classes, attributes []string) *Toggles {
	t := new(Toggles)
	for word := range strings.FieldsSeq(stateWords) {
		t.words.add(word)
		t.classes.add(word)
		t.classes.add("is-" + word)
	}
	for _, class := range append(strings.Fields(otherStateClasses), classes...) {
		t.classes.add(class)
	}
	for _, name := range append(strings.Fields(stateAttributes), attributes...) {
		t.attributes.add(strings.ToLower(name))
	}
	return t
}

// Stem returns "tab" for "tab-active" or "tab--active", which an element of class "tab" may gain or lose.
func (t *Toggles) Stem(class string) string {
	if dash := strings.LastIndexByte(class, '-'); dash > 0 && t.words.has(class[dash+1:]) {
		return strings.TrimRight(class[:dash], "-")
	}
	return ""
}

// Switches reports whether scripts are expected to switch a class on an element that has those classes.
func (t *Toggles) Switches(class string, classes iter.Seq[string]) bool {
	stem := t.Stem(class)
	for other := range classes {
		if other == stem {
			return true
		}
	}
	return t.classes.has(class)
}

// has reports whether a class or attribute may change on any element.
func (t *Toggles) has(key Key) bool {
	return key.Kind == selector.Class && t.classes.has(key.Name) || key.Kind == selector.Attribute && t.attributes.has(key.Name)
}
