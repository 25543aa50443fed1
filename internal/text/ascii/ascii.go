// Package ascii treats letters as HTML and CSS do in names, where the Kelvin sign is not a k.
package ascii

// IsLetter reports whether c is in a-z or A-Z.
func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isUpper(c byte) bool { return c-'A' < 26 }

// Lower converts A-Z to lower case. It allocates only if s has one of them.
func Lower(s string) string {
	for i := range len(s) {
		if isUpper(s[i]) {
			lower := []byte(s)
			for ; i < len(s); i++ {
				if isUpper(lower[i]) {
					lower[i] += 'a' - 'A'
				}
			}
			return string(lower)
		}
	}
	return s
}
