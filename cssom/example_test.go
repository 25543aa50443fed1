package cssom_test

import (
	"fmt"
	"log"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// List the background colours of a sheet.
func Example() {
	sheet, err := cssom.ParseStylesheet(`
		.button { background-color: rebeccapurple; padding: 1em }
		@media (prefers-color-scheme: dark) {
			.button { background-color: hsl(120 100% 25%) }
		}`)
	if err != nil {
		log.Fatal(err)
	}
	for rule := range sheet.All() {
		for _, d := range rule.Declarations {
			if d.Property != "background-color" {
				continue
			}
			color, err := cssom.ParseColor(d.Value)
			if err != nil {
				log.Fatal(err)
			}
			if rule.Parent != nil {
				fmt.Printf("@%s %s: ", rule.Parent.AtKeyword, rule.Parent.Prelude)
			}
			fmt.Println(rule.Prelude, color)
		}
	}
	// Output:
	// .button #639
	// @media (prefers-color-scheme: dark): .button #008000
}

func ExampleParseStylesheet_broken() {
	sheet, err := cssom.ParseStylesheet("a {\n  color red;\n  margin: 0\n}")
	fmt.Println(err)
	fmt.Println(sheet.Rules[0].Declarations)
	// Output:
	// cssom: stylesheet, line 2, column 3: this is neither a valid rule nor a valid declaration
	// [{margin 0 false}]
}

func ExampleParseColor() {
	color, _ := cssom.ParseColor("color-mix(in srgb, red 20%, blue)")
	fmt.Println(color, color.NRGBA())

	_, err := cssom.ParseColor("var(--brand)")
	fmt.Println(err)
	// Output:
	// #30c {51 0 204 255}
	// cssom: color "var(--brand)" cannot be computed: var() depends on an element
}

func ExampleParseLength() {
	length, _ := cssom.ParseLength("min(2rem, 10%)")
	fmt.Println(length.Resolve(200), length.Resolve(1000))

	fluid, _ := cssom.ParseLength("calc(8px + 2vw)")
	fmt.Println(fluid.At(cssom.Viewport{Width: 400, Height: 800}))
	// Output:
	// 20 32
	// 16px
}

func ExampleParseGradient() {
	gradient, _ := cssom.ParseGradient("linear-gradient(to right, black, white)")
	colorAt := gradient.Sampler(100, 20)
	fmt.Println(colorAt(0, 10), colorAt(20, 10), colorAt(100, 10))
	// Output: #000 #333 #fff
}

func ExampleParseShadows() {
	shadows, _ := cssom.ParseShadows("0 4px 1em #0008, inset 0 0 0 1px white")
	for _, s := range shadows {
		fmt.Println(s.X, s.Y, s.Blur, s.Spread, s.Color, s.Inset)
	}
	// Output:
	// 0px 4px 16px 0px #0008 false
	// 0px 0px 0px 1px #fff true
}

// Compute a colour for an element whose own colour is known.
func ExampleResolver() {
	text, _, _ := new(cssom.Resolver).Color(syntax.ParseValues("blue")[0])
	resolver := cssom.Resolver{CurrentColor: func() cssom.ExactColor { return text }}
	color, _, ok := resolver.Color(syntax.ParseValues("color-mix(in srgb, currentcolor 80%, red)")[0])
	fmt.Println(color.Color(), ok)
	// Output: #30c true
}
