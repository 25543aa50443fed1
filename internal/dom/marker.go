package dom

import "strings"

// MayHaveMarker reports whether a page in an ASCII-compatible encoding holds the text of a marker or of an earlier
// bake anywhere. It is many times faster than parsing.
func MayHaveMarker(page string) bool {
	return containsFold(page, "data-pixel", 'x') || containsFold(page, "data-squircle", 'q') || MayHaveBake(page)
}

// MayHaveBake reports whether text holds that of an earlier bake.
func MayHaveBake(text string) bool { return containsFold(text, "-baked", 'k') }

// containsFold finds word in any case by jumping between the places of one rare letter in it.
func containsFold(page, word string, rare byte) bool {
	before := strings.IndexByte(word, rare)
	for _, letter := range [...]byte{rare, rare &^ 0x20} {
		for at := before; at < len(page); at++ {
			i := strings.IndexByte(page[at:], letter)
			if i < 0 {
				break
			}
			at += i
			found := page[at-before:]
			if len(found) >= len(word) && found[0]|0x20 == word[0] && strings.EqualFold(found[:len(word)], word) {
				return true
			}
		}
	}
	return false
}
