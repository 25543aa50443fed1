package icon_test

import (
	"fmt"
	"log"

	"github.com/shapebake/shapebake/icon"
)

func ExampleParse() {
	_, err := icon.Parse("game.json", []byte(`{
		"name": "gem", "size": 8, "category": "game", "palette": {"B": "#38f"},
		"grid": ["........", "..BBBB..", ".BBWBBB.", "BBBBBBBB", ".BBBBBB.", "..BBBB..", "...BB...", "......"]
	}`))
	fmt.Println(err)
	// Output:
	// game.json: icon "gem", row 3, column 4: "W" is not in the palette; add it, or write "." for a transparent pixel
	// game.json: icon "gem", row 8, column 7: the row has 6 characters; it needs 8
}

func ExampleIcon_SVG() {
	minus, _ := icon.Builtin().Icon("minus")
	svg, err := minus.SVG(icon.Options{Appearance: icon.Solid, Scale: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", svg)
	// Output:
	// <svg xmlns='http://www.w3.org/2000/svg' width='32' height='32' viewBox='0 0 16 16' shape-rendering='crispEdges'><path fill='currentColor' d='M2 7h12v2h-12z'/></svg>
}

func ExampleFromPNG() {
	heart, _ := icon.Builtin().Icon("heart")
	file, err := heart.PNG(icon.Options{Scale: 8})
	if err != nil {
		log.Fatal(err)
	}
	life, err := icon.FromPNG("life", 16, file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(life.Grid[4], life.Palette["A"])
	// Output: .AABBAAAAAAAAAC. #e5404f
}
