package ascii

import "strings"

// commonFirst holds the bytes that markup is mostly made of.
const commonFirst = ` eatis"lrnod-c<>=/mpuh.fgvb01yw2xk`

// Contains is [strings.Contains] for a word in a page. It jumps between the places of the word's rarest byte, not of its
// first, which is several times faster.
func Contains(page, word string) bool {
	const longest = 64 // It bounds what each false start costs.
	if word == "" || len(word) > longest {
		return strings.Contains(page, word)
	}
	rarest := 0
	for i := range len(word) {
		if uint(strings.IndexByte(commonFirst, word[i])) > uint(strings.IndexByte(commonFirst, word[rarest])) {
			rarest = i
		}
	}
	for len(page) >= len(word) {
		start := strings.IndexByte(page[rarest:], word[rarest])
		if start < 0 {
			break
		}
		if strings.HasPrefix(page[start:], word) {
			return true
		}
		page = page[start+1:]
	}
	return false
}
