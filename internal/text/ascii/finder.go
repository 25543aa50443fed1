package ascii

import (
	"slices"
	"strings"
)

// Finder looks for many words in one pass over a text. The zero value has none.
type Finder struct {
	words []string
	// short lists the words of under two bytes, and byStart the others by their first two.
	short   []int
	byStart map[[2]byte][]int
	// follows has a bit for each second byte that some word has after a first. It spares most lookups.
	follows [32]uint32
}

// Add gives a word the next index.
func (f *Finder) Add(word string) {
	index := len(f.words)
	if f.words = append(f.words, word); len(word) < 2 {
		f.short = append(f.short, index)
		return
	}
	if f.byStart == nil {
		f.byStart = map[[2]byte][]int{}
	}
	start := [2]byte{word[0], word[1]}
	f.byStart[start] = append(f.byStart[start], index)
	f.follows[start[0]%32] |= 1 << (start[1] % 32)
}

// Find returns the indexes of the words that a text contains, in order.
func (f *Finder) Find(text string) (found []int) {
	for _, index := range f.short {
		if strings.Contains(text, f.words[index]) {
			found = append(found, index)
		}
	}
	for at := 0; at+1 < len(text) && f.byStart != nil; at++ {
		if f.follows[text[at]%32]&(1<<(text[at+1]%32)) == 0 {
			continue
		}
		for _, index := range f.byStart[[2]byte{text[at], text[at+1]}] {
			if !strings.HasPrefix(text[at:], f.words[index]) {
				continue
			}
			if place, isFound := slices.BinarySearch(found, index); !isFound {
				found = slices.Insert(found, place, index)
			}
		}
	}
	return found
}
