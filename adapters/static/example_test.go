package static_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/shapebake/shapebake/adapters/static"
)

func ExampleBuild() {
	out, err := os.MkdirTemp("", "baked")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(out)

	summary, err := static.Build(context.Background(), "testdata/site", static.Options{Out: out})
	if err != nil {
		fmt.Println(err)
	}
	for _, warning := range summary.Warnings {
		fmt.Println(warning)
	}
	fmt.Printf("baked %d elements in %d page, and copied %d file\n", summary.Baked, summary.Pages, summary.Copied)
	// Output: baked 2 elements in 1 page, and copied 1 file
}
