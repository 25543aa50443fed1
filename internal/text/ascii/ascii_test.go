package ascii_test

import (
	"testing"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

func TestLower(t *testing.T) {
	for text, want := range map[string]string{"": "", "div": "div", "viewBox": "viewbox", "@AZ[`{": "@az[`{", "\u212aÉB\xff": "\u212aÉb\xff"} {
		if got := ascii.Lower(text); got != want {
			t.Errorf("Lower(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestIsLetter(t *testing.T) {
	for c := range 256 {
		if want := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'; ascii.IsLetter(byte(c)) != want {
			t.Errorf("IsLetter(%#x) is not %v", c, want)
		}
	}
}
