package property_test

import (
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

// Grammars and computed values are compared with Chromium's in the package conformance.

func TestEveryLonghandIsDefined(t *testing.T) {
	for l := range property.Longhand(property.Count) {
		if p := property.Lookup(l.String()); p == nil || len(p.Longhands(false)) != 1 || p.Longhands(false)[0] != l {
			t.Errorf("longhand %d, %q, is not found by its name", l, l)
		}
		if initial := property.Compute(l, l.Initial(), nil); initial.Unknown != "" || initial.Text == "" {
			t.Errorf("the initial %s is %q, unknown %q", l, initial.Text, initial.Unknown)
		}
	}
}

func TestRightToLeft(t *testing.T) {
	for name, want := range map[string]string{
		"padding-inline":            "padding-right padding-left",
		"border-inline-start-color": "border-right-color",
		"border-end-start-radius":   "border-bottom-right-radius",
		"corner-inline-end-shape":   "corner-top-left-shape corner-bottom-left-shape",
	} {
		var got []string
		for _, l := range property.Lookup(name).Longhands(true) {
			got = append(got, l.String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s sets %v, want %s", name, got, want)
		}
	}
}

func TestLateFunctionsAreValidAndUnknown(t *testing.T) {
	specified, ok := property.Lookup("padding").Expand("max(1px, env(safe-area-inset-top)) anything")
	if !ok || len(specified) != 4 || property.Compute(property.PaddingTop, specified[0], nil).Unknown == "" {
		t.Errorf("got %q, %v", specified, ok)
	}
}

func TestFluidFontSizeCannotGrowWithoutEnd(t *testing.T) {
	element := styletest.New(t, "div", nil, "font-size: 2vw")
	for range 100 {
		child := styletest.New(t, "div", nil, "font-size: max(1em, 1em + 1px, 90%)")
		child.Above, element = element, child
	}
	if size := element.Get(property.FontSize); size.Unknown == "" {
		t.Errorf("the size is %d bytes of CSS", len(size.Text))
	}
}

func TestComputeRegistered(t *testing.T) {
	element := styletest.New(t, "div", nil, "font-size: 10px; color-scheme: dark")
	for _, c := range [][3]string{
		{"'*'", "1em {}", "1em {}"},
		{"<length> | auto", "calc(2em + 1px)", "21px"},
		{"<length> | auto", "auto", "auto"},
		{"<length> | auto", "10%", ""},
		{"<length-percentage>+", "1em 10%", "10px 10%"},
		{"<color>#", "light-dark(red, blue), currentcolor", "rgb(0, 0, 255), currentcolor"},
		{"<angle>", ".5turn", "180deg"},
		{"<integer>", "1.5", ""},
		{"<number>", "", ""},
		{"<image>", "none", ""},
	} {
		if got, ok := property.ComputeRegistered(c[0], c[1], element); got != c[2] || ok != (c[2] != "") {
			t.Errorf("%s as %s is %q, %v; want %q", c[1], c[0], got, ok, c[2])
		}
	}
}
