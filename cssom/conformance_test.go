package cssom

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
)

func TestConformanceOfColors(t *testing.T) {
	numbers := regexp.MustCompile(`-?[\d.]+`)
	for _, name := range strings.Fields("function_4 hexadecimal_3 hexadecimal_4 hsl_3 hsl_4 hwb_4 keywords_3 keywords_4 " +
		"lab_4 lch_4 oklab_4 oklch_4") {
		sharedtest.EachCase(t, "color_"+name+".json", func(input string, want any) {
			var r Resolver
			values := syntax.Trim(syntax.ParseValues(input))
			got, ok := "", len(values) == 1
			if ok {
				_, got, ok = r.Color(values[0])
			}
			if want == nil || !ok {
				sharedtest.ExpectJSON(t, input, ok, want != nil)
				return
			}
			// The cases keep the name xyz, and fractions in rgb(); browsers keep neither.
			text := strings.Replace(want.(string), "(xyz ", "(xyz-d65 ", 1)
			sharedtest.ExpectJSON(t, input, numbers.ReplaceAllString(got, "N"), numbers.ReplaceAllString(text, "N"))
			wanted := numbers.FindAllString(text, -1)
			for i, digits := range numbers.FindAllString(got, len(wanted)) {
				a, _ := strconv.ParseFloat(digits, 64)
				b, _ := strconv.ParseFloat(wanted[i], 64)
				if most := map[byte]float64{'l': 100, 'o': 1}[got[0]]; i == 0 && most > 0 {
					b = clamp(b, 0, most) // as browsers do to lightness, and the cases do not
				} else if i == 1 && strings.Contains(got, "lch(") {
					b = max(b, 0) // and to chroma
				}
				if gap := math.Abs(a - b); gap > 1e-5 && (gap > 0.5 || i == alpha || !strings.HasPrefix(got, "rgb")) {
					t.Errorf("%s is %s, want %s", input, got, want)
				}
			}
		})
	}
	// Of level 5's cases, the others need device-cmyk() or @color-profile, which no browser has.
	sharedtest.EachCase(t, "color_functions_5.json", func(input string, want any) {
		if strings.Contains(input, "device-cmyk") || strings.Contains(input, "--valid") {
			return
		}
		if want == nil {
			sharedtest.ExpectJSON(t, input, isColor(syntax.ParseValues(input)[0]), false)
			return
		}
		for i, text := range want.([]any) {
			got, _, _ := (&Resolver{Environment: scheme(i == 1)}).Color(syntax.ParseValues(input)[0])
			wanted, _, _ := new(Resolver).Color(syntax.ParseValues(text.(string))[0])
			sharedtest.ExpectJSON(t, input, got.Color(), wanted.Color())
		}
	})
}

type scheme bool

func (s scheme) Dark() bool           { return bool(s) }
func (scheme) FontUnit(string) Length { return Length{Px: 16} }
