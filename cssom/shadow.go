package cssom

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Shadow is one layer of box-shadow.
type Shadow struct {
	X, Y, Blur, Spread Length
	Color              Color
	Inset              bool
}

// Shadow computes one layer of box-shadow from values without whitespace.
func (r *Resolver) Shadow(values []syntax.Value) (s Shadow, css string, ok bool) {
	lengths := [...]*Length{&s.X, &s.Y, &s.Blur, &s.Spread}
	words := []string{"", "0px", "0px", "0px", "0px"}
	count, previous := 0, 0
	paint := func(v syntax.Value) (ok bool) {
		var c ExactColor
		c, words[0], ok = r.Color(v)
		s.Color = c.Color()
		return ok
	}
	for i, v := range values {
		if v.IsIdent("inset") && !s.Inset {
			s.Inset, words = true, append(words, "inset")
			continue
		}
		if words[0] == "" && paint(v) {
			continue
		}
		if count == len(lengths) || count > 0 && previous != i-1 {
			return s, "", false
		}
		allow := AllowNegative
		if lengths[count] == &s.Blur {
			allow = 0
		}
		if *lengths[count], words[1+count], ok = r.Length(v, allow); !ok {
			return s, "", false
		}
		count, previous = count+1, i
	}
	if words[0] == "" {
		paint(syntax.Value{Kind: syntax.Ident, Text: "currentcolor"})
	}
	return s, strings.Join(words, " "), count >= 2
}
