package middleware_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func ExampleCurve() {
	baker, err := middleware.New(middleware.Config{Curves: map[string]middleware.Curve{
		"wave": func(t float64) (x, y float64) {
			swell := 0.1 * math.Sin(3*math.Pi*t)
			return t + swell, 1 - t + swell
		},
	}})
	if err != nil {
		log.Fatal(err)
	}
	result := baker.Bake(context.Background(), middleware.Page{
		HTML: []byte(`<div data-squircle data-squircle-curve="wave" style="border-radius:24px;background:teal"></div>`),
	})
	fmt.Println(result.Baked, "baked,", len(result.Warnings), "warnings")
	// Output: 1 baked, 0 warnings
}

func TestBadCurveIsNamed(t *testing.T) {
	_, err := middleware.New(middleware.Config{Curves: map[string]middleware.Curve{
		"dot": func(float64) (x, y float64) { return 1, 1 },
	}})
	if err == nil || !strings.Contains(err.Error(), `Config.Curves["dot"]`) {
		t.Errorf("got %v", err)
	}
}
