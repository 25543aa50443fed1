package browsertest

import (
	"os"
	"testing"
)

func borderShapeIsOff() bool { return os.Getenv("NO_BORDER_SHAPE") != "" }

// HasBorderShape reports whether the tab's browser has border-shape.
func (tab *Tab) HasBorderShape() bool {
	tab.t.Helper()
	return Eval[bool](tab, `CSS.supports("border-shape", "circle()")`)
}

// BothWays runs a subtest in a Chromium with border-shape, and one in a Chromium without it. The first is skipped
// where the browser lacks it, as under NO_BORDER_SHAPE=1.
func BothWays(t *testing.T, screen Screen, test func(t *testing.T, tab *Tab)) {
	t.Helper()
	t.Run("with border-shape", func(t *testing.T) { test(t, NewWithBorderShape(t, screen)) })
	t.Run("without border-shape", func(t *testing.T) {
		screen.NoBorderShape = true
		test(t, New(t, screen))
	})
}

// NewWithBorderShape opens a blank tab, and skips the test if its browser lacks border-shape.
func NewWithBorderShape(t testing.TB, screen Screen) *Tab {
	t.Helper()
	tab := New(t, screen)
	if !tab.HasBorderShape() {
		t.Skip("this Chromium lacks border-shape")
	}
	return tab
}
