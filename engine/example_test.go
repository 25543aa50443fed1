package engine_test

import (
	"fmt"
	"log"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/engine"
)

// A squircle as Figma draws it. With a smoothing of 0.6, the curve starts 1.6 radii from the vertex.
func Example() {
	var e engine.Engine
	shape, err := e.Smooth(engine.Box{Width: 200, Height: 100, Corners: engine.All(engine.Corner{Radius: 20, Smoothing: 0.6})})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("<path d=\"%.15s…\"/>\n", shape.SVGPath())
	fmt.Printf("clip-path: %.21s…\n", shape.ClipPath())
	// Output:
	// <path d="M0 32C0 20.7989…"/>
	// clip-path: path('M0 32C0 20.7989…
}

func ExampleEngine_Pixel() {
	var e engine.Engine
	shape, err := e.Pixel(engine.Box{Width: 40, Height: 24, Corners: engine.All(engine.Corner{Radius: 8})}, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shape.ClipPath())
	// Output: path('M4 0H36V4H40V20H36V24H4V20H0V4H4Z')
}

// A button with one pixel per block. Shape.PNG gives the same picture as a file.
func ExampleShape_Image() {
	gold, _ := cssom.ParseColor("gold")
	black, _ := cssom.ParseColor("black")
	shadows, _ := cssom.ParseShadows("4px 4px gray")

	var e engine.Engine
	shape, err := e.Pixel(engine.Box{
		Width: 48, Height: 28, Corners: engine.All(engine.Corner{Radius: 12}),
		BorderWidth: 3, BorderColor: black, Fill: gold, Shadows: shadows,
	}, 4)
	if err != nil {
		log.Fatal(err)
	}
	picture, err := shape.Image(1.0 / 4)
	if err != nil {
		log.Fatal(err)
	}
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			switch picture.NRGBAAt(x, y) {
			case black.NRGBA():
				fmt.Print("#")
			case gold.NRGBA():
				fmt.Print("o")
			case shadows[0].Color.NRGBA():
				fmt.Print("+")
			default:
				fmt.Print(".")
			}
		}
		fmt.Println()
	}
	// Output:
	// ..########...
	// .#oooooooo#..
	// #oooooooooo#.
	// #oooooooooo#+
	// #oooooooooo#+
	// .#oooooooo#++
	// ..########++.
	// ...++++++++..
}

func ExampleShape_PNG() {
	gradient, _ := cssom.ParseGradient("linear-gradient(in oklch, gold, crimson)")

	var e engine.Engine
	shape, _ := e.Smooth(engine.Box{Width: 64, Height: 64, Corners: engine.All(engine.Corner{Radius: 32, Curve: "squircle"}), Gradient: gradient})
	file, err := shape.PNG(2)
	fmt.Printf("%s %v\n", file[1:4], err)

	_, err = shape.PNG(100)
	fmt.Println(err)
	// Output:
	// PNG <nil>
	// engine: at scale 100 the box and its shadows take 6400x6400 pixels, which is past Options.MaxImagePixels (4194304)
}

func ExampleNew() {
	e, err := engine.New(engine.Options{Curves: map[string]engine.Curve{
		"shallow-cut": func(t float64) (x, y float64) { return 2 * t, 1 - t },
	}})
	if err != nil {
		log.Fatal(err)
	}
	shape, _ := e.Smooth(engine.Box{Width: 100, Height: 40, Corners: [4]engine.Corner{{Radius: 10, Curve: "shallow-cut"}}})
	fmt.Println(shape.SVGPath())
	// Output: M0 10L20 0H100V40H0Z
}
