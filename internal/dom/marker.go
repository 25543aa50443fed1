package dom

import (
	"bytes"
	"strings"
)

// MayHaveMarker reports whether a page in an ASCII-compatible encoding holds the text of a marker or of an earlier
// bake anywhere. It is many times faster than parsing.
func MayHaveMarker(page []byte) bool {
	return containsFold(page, "data-pixel", 'x') || containsFold(page, "data-squircle", 'q') ||
		containsFold(page, "-baked", 'k')
}

// containsFold finds word in any case by jumping between the places of one rare letter in it.
func containsFold(page []byte, word string, rare byte) bool {
	before := strings.IndexByte(word, rare)
	for _, letter := range [...]byte{rare, rare &^ 0x20} {
		for at := before; at < len(page); at++ {
			i := bytes.IndexByte(page[at:], letter)
			if i < 0 {
				break
			}
			at += i
			found := page[at-before:]
			if len(found) >= len(word) && found[0]|0x20 == word[0] && bytes.EqualFold(found[:len(word)], []byte(word)) {
				return true
			}
		}
	}
	return false
}
