package emit

import (
	"slices"
	"sort"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
)

// A framework's classes come in families, and [class*=carousel] is shorter than all of one. That saves a quarter of a
// page's added bytes. It may catch a class that would have changed nothing, which only makes the element plain.

// minWord is how long the word of a family must be to mean something.
const minWord = 3

// families finds them for one sheet.
type families struct {
	// spared holds the words that none may have.
	spared string
	// words holds those that have been used.
	words []string
}

// limits is what the families of one list must keep to.
type limits struct {
	// known holds the names of all classes that rules are for, and harmless those that a family must not start. Both are
	// sorted.
	known, harmless []string
	// spared holds classes that no family may catch.
	spared []string
}

// shorten takes sorted selectors, and returns the words of the families that it has found, with the selectors that those
// do not catch.
func (f *families) shorten(selectors []cascaded.Selector, within limits) (words []string, rest []cascaded.Selector) {
	var names []string
	for _, s := range selectors {
		if s.Class != "" {
			names = append(names, s.Class)
		}
	}
	for len(names) > 0 {
		word, count := f.familyOf(names, within)
		if count > 1 {
			words = append(words, word)
		}
		names = names[count:]
	}
	f.words = append(f.words, words...)
	return words, withoutCaught(slices.Clone(selectors), words)
}

// shorter is [families.shorten] as one list.
func (f *families) shorter(selectors []cascaded.Selector, within limits) []cascaded.Selector {
	words, rest := f.shorten(selectors, within)
	return append(selectorsFor(words), rest...)
}

func selectorsFor(words []string) (selectors []cascaded.Selector) {
	for _, word := range words {
		selectors = append(selectors, cascaded.AttributeValue("class", cascaded.Contains, word))
	}
	return selectors
}

// withoutCaught leaves out the classes that hold one of the words.
func withoutCaught(selectors []cascaded.Selector, words []string) []cascaded.Selector {
	return slices.DeleteFunc(selectors, func(s cascaded.Selector) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(s.Class, word) })
	})
}

// familyOf finds the shortest prefix of the first name that holds a whole word, and of whose classes an eighth are wanted.
func (f *families) familyOf(names []string, within limits) (word string, count int) {
	first := names[0]
	for end := minWord; end <= len(first) && len(names) > 1 && strings.HasPrefix(names[1], first[:end]) && first[end-1] < 0x80; end++ {
		word = first[:end]
		if !strings.Contains(word[1:], "-") && (end == minWord || end < len(first) && first[end] != '-' && first[end] != '_') {
			continue
		}
		catches := func(classes string) bool { return strings.Contains(classes, word) }
		count = countPrefixed(names, word)
		if 8*count >= countPrefixed(within.known, word) && countPrefixed(within.harmless, word) == 0 &&
			!catches(f.spared) && !slices.ContainsFunc(within.spared, catches) {
			return word, count
		}
	}
	return "", 1
}

func countPrefixed(sorted []string, prefix string) int {
	from, _ := slices.BinarySearch(sorted, prefix)
	return sort.Search(len(sorted)-from, func(i int) bool { return !strings.HasPrefix(sorted[from+i], prefix) })
}
