package templaterecipe

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
	"github.com/shapebake/shapebake/recipes/internal/check"
)

func TestEveryCardIsBaked(t *testing.T) {
	h := Handler(check.Baker(t, middleware.Config{}), check.Static, []string{"tomato", "gold"})
	if page := check.GetBaked(t, h, "/"); strings.Count(page, "data-pixel") != 2 {
		t.Errorf("want two cards: %s", page)
	}
}
