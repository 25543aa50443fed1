package templrecipe

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/recipes/internal/check"
)

func TestPageAndFragment(t *testing.T) {
	h, err := Handler(check.Static)
	if err != nil {
		t.Fatal(err)
	}
	check.GetBaked(t, h, "/")
	if row := check.GetBaked(t, h, "/row", "HX-Request", "true"); !strings.HasPrefix(row, "<tr>") {
		t.Errorf("htmx would not take this for a row: %s", row)
	}
}
