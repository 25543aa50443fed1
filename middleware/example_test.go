package middleware_test

import (
	"context"
	"fmt"
	"log"

	"github.com/shapebake/shapebake/middleware"
)

func ExampleBaker_Bake() {
	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		log.Fatal(err)
	}
	page := `<button data-pixel style="background: gold; border-radius: 12px">Start</button>`
	result := baker.Bake(context.Background(), middleware.Page{HTML: []byte(page)})
	fmt.Println(result.Baked, "of", result.Marked, "baked,", len(result.Warnings), "warnings")
	// Output: 1 of 1 baked, 0 warnings
}

func ExampleBaker_Explain() {
	baker, err := middleware.New(middleware.Config{})
	if err != nil {
		log.Fatal(err)
	}
	page := `<style>
		.tag { border: 4px solid navy; border-radius: .75rem }
		.tag:hover { border-radius: 1.5rem }
	</style>
	<p class="tag" data-pixel>New</p>`
	elements, _ := baker.Explain(context.Background(), middleware.Page{HTML: []byte(page)})
	fmt.Println(elements[0].Style["border-top-left-radius"], "from line", elements[0].Sources["border-top-left-radius"].Line)
	for _, state := range elements[0].States {
		fmt.Println(state.When)
	}
	// Output:
	// 12px from line 2
	// rest
	// :hover
	// @supports not (border-shape:inset(0))
	// @supports not (border-shape:inset(0)) :hover
}
