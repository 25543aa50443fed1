package emit

import (
	"slices"
	"sort"
	"strings"
)

// A framework's classes come in families, and [class*=carousel] is shorter than all of one. It may catch a class that
// would have changed nothing, which only makes the element plain.

// minPrefix is how long a prefix must be, with its dot, to mean something.
const minPrefix = 4

const familyStart = "[class*="

// wordsOf returns what the families among some selectors look for.
func wordsOf(selectors []string) (words []string) {
	for _, selector := range selectors {
		if word, isFamily := strings.CutPrefix(selector, familyStart); isFamily {
			words = append(words, strings.TrimSuffix(word, "]"))
		}
	}
	return words
}

// withoutCaught leaves out the classes that hold one of the words.
func withoutCaught(selectors, words []string) []string {
	return slices.DeleteFunc(selectors, func(selector string) bool {
		return isPlainClass(selector) && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(selector, word) })
	})
}

// families shortens sorted selectors. known holds all keys, sorted, and spared the classes that no test may catch.
func families(selectors, known []string, spared string) (shorter []string) {
	for len(selectors) > 0 {
		prefix, count := familyOf(selectors, known, spared)
		if count == 1 {
			shorter = append(shorter, selectors[0])
		} else {
			shorter = append(shorter, familyStart+prefix[1:]+"]")
		}
		selectors = selectors[count:]
	}
	return shorter
}

// familyOf finds the shortest prefix of the first selector that holds a whole word, and of whose classes an eighth are wanted.
func familyOf(selectors, known []string, spared string) (prefix string, count int) {
	first := selectors[0]
	isShared := func(prefix string) bool { return len(selectors) > 1 && strings.HasPrefix(selectors[1], prefix) }
	for end := minPrefix; end <= len(first) && isShared(first[:end]) && isPlainClass(first[:end]); end++ {
		prefix = first[:end]
		if !strings.Contains(prefix[2:], "-") && (end == minPrefix || end < len(first) && first[end] != '-' && first[end] != '_') {
			continue
		}
		count = countPrefixed(selectors, prefix)
		at, _ := slices.BinarySearch(known, prefix)
		if 8*count >= countPrefixed(known[at:], prefix) && !strings.Contains(spared, prefix[1:]) &&
			!slices.ContainsFunc(selectors[:count], func(s string) bool { return strings.ContainsAny(s, " >+~,") }) {
			return prefix, count
		}
	}
	return first, 1
}

func isPlainClass(selector string) bool {
	return selector[0] == '.' && !strings.ContainsAny(selector[1:], `.\:[#>+~, `)
}

func countPrefixed(sorted []string, prefix string) int {
	return sort.Search(len(sorted), func(i int) bool { return !strings.HasPrefix(sorted[i], prefix) })
}
