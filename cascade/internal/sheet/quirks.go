package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// The properties of the Quirks Mode standard, 3.1 and 3.2, that baking reads.
var (
	takesHashlessColor  = regexp.MustCompile(`^((background|border(-(top|right|bottom|left))?)-)?color$`)
	takesUnitlessLength = regexp.MustCompile(
		`^(background-position|border(-(top|right|bottom|left))?-width|font-size|((min|max)-)?(width|height)|padding(-(top|right|bottom|left))?)$`)
	hexDigits = regexp.MustCompile(`^(?i:[0-9a-f]{3}){1,2}$`)
)

// Unquirked rewrites an invalid value to what quirks mode takes it for, as in `width: 100` and `color: ff0000`.
func Unquirked(property, value string) string {
	colors := takesHashlessColor.MatchString(property)
	if !colors && !takesUnitlessLength.MatchString(property) {
		return value
	}
	var words []string
	for _, v := range syntax.Significant(syntax.ParseValues(value)) {
		if digits := hashlessDigits(v); colors && hexDigits.MatchString(digits) {
			v.Raw = "#" + digits
		} else if !colors && v.Kind == syntax.Number {
			v.Raw += "px"
		}
		words = append(words, v.Raw)
	}
	return strings.Join(words, " ")
}

// hashlessDigits pads what starts with a digit, as the token has lost its leading zeros: 00f is #00000f.
func hashlessDigits(v syntax.Value) string {
	if v.Kind == syntax.Ident {
		return v.Text
	}
	if v.Kind != syntax.Number && v.Kind != syntax.Dimension || !v.Integer {
		return ""
	}
	digits := strconv.FormatFloat(v.Number, 'f', 0, 64) + v.Text
	return strings.Repeat("0", max(0, 6-len(digits))) + digits
}

// OtherSpelling returns a class or id of the sheet's selectors that differs from key only in case, or "".
// Quirks mode takes the two for the same.
func (s *Sheet) OtherSpelling(key Key) string {
	s.findSpellings.Do(func() {
		s.spellings = map[Key][]string{}
		seen := map[*selector.Complex]bool{}
		for _, chunk := range s.Rules.all {
			for _, entry := range chunk {
				s.noteSpellings(entry.Selector, seen)
			}
		}
		for key, names := range s.spellings {
			s.spellings[key] = slices.Compact(slices.Sorted(slices.Values(names)))
		}
	})
	for _, name := range s.spellings[Key{key.Kind, ascii.Lower(key.Name)}] {
		if name != key.Name {
			return name
		}
	}
	return ""
}

func (s *Sheet) noteSpellings(c *selector.Complex, seen map[*selector.Complex]bool) {
	if seen[c] {
		return
	}
	seen[c] = true
	for _, compound := range c.Compounds {
		for _, part := range compound.Parts {
			if part.Kind == selector.Class || part.Kind == selector.ID {
				key := Key{part.Kind, ascii.Lower(part.Name)}
				s.spellings[key] = append(s.spellings[key], part.Name)
			} else if part.Detail != nil {
				for _, argument := range part.Args {
					s.noteSpellings(argument, seen)
				}
			}
		}
	}
}
