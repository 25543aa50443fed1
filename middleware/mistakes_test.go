package middleware_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func TestExplainNamesWhatBrowsersDrop(t *testing.T) {
	baker, err := middleware.New(middleware.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	elements, warnings := baker.Explain(t.Context(), middleware.Page{HTML: []byte(`<!doctype html><style>
.key { border-radius: 8px;
  background: #3b82f }
.other { border-radius: 12 }
.key:hover { border: 4px slid }
.lost color: red; }
</style>
<p class=key data-pixel style="box-shadow: 4 4">`)})
	if len(elements) != 1 {
		t.Fatalf("%d elements, and the warnings %v", len(elements), warnings)
	}
	var got []string
	for _, w := range append(elements[0].Warnings, warnings...) {
		got = append(got, fmt.Sprint(w.Line, " ", strings.SplitAfter(w.Cause, `" `)[0]))
	}
	if want := `3 "#3b82f" 5 "4px slid" 8 "4 4" 6 ".lost color: red;" `; strings.Join(got, "") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
