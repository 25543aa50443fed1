package smooth_test

import (
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/shapebake/shapebake/engine/internal/smooth"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/seeded"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

func styleOf(t testing.TB, css string) *style.Style {
	t.Helper()
	return styletest.Parse(t, "div", map[string]string{"data-squircle": ""}, "padding:24px;"+css)
}

// properties lists what a result sets, with + for browsers that have corner-shape and - for the others.
func properties(r paint.Result) (names []string) {
	for _, d := range r.Declarations {
		names = append(names, [...]string{paint.WithCornerShape: "+", paint.WithoutCornerShape: "-"}[d.In]+string(d.Property))
	}
	return names
}

func TestWhatIsDeclared(t *testing.T) {
	const red, card = ";background:red", "border-radius:48px;width:200px;height:200px;--squircle-smoothing:1;background:red;"
	for _, c := range []struct{ css, withBorderShape, without string }{
		{"background:red", "", ""},
		{"border-radius:8px" + red, "", ""},
		{"border-radius:9999px;border:2px solid", "", ""},
		{"border-radius:50%" + red, "", ""},
		{"border-radius:clamp(0px,(100vw - 100%)*1e5,16px)" + red, "", ""},
		{"border-radius:24px;display:table;border-collapse:collapse" + red, "", ""},

		{"border-radius:12px" + red, "border-shape", ""},
		{"border-radius:12px;overflow:hidden" + red, "border-shape", "clip-path"},
		{"border-radius:12px;box-shadow:0 4px 6px -1px #0002" + red, "border-radius corner-shape", ""},
		{"border-radius:12px;border:1px solid" + red, "border-radius corner-shape", ""},
		{"border-radius:12px;backdrop-filter:blur(4px)", "border-radius corner-shape", "+border-radius corner-shape"},
		{"border-radius:clamp(9px,2vw,40px)" + red, "border-radius corner-shape", ""},
		{"border-radius:20px;corner-shape:bevel;overflow:hidden", "", "-clip-path"},
		{"border-radius:20px;--squircle-curve:bevel;overflow:hidden", "corner-shape", "clip-path"},
		{"border-radius:20px;corner-shape:square", "", "-border-radius"},
		{"border-radius:40px;corner-shape:squircle;border:2px solid", "", "-border-radius -border-image"},
		{card + "box-shadow:0 4px 8px #0006", "border-shape", "border-image background-clip box-shadow"},
		{card + "border:4px solid", "border-shape", "border-image background-clip"},
		{card + "border:4px solid #0008", "border-image background-clip", "border-image background-clip"},
		{card + "border:4px solid;border-top-color:blue", "border-image background-clip", "border-image background-clip"},
		{"border-radius:8px;border:2px dashed;--squircle-dash:4px", "border-image", "border-image"},
		{card + "background:url(a.png);box-shadow:0 4px 8px #0006", "border-shape", ""},
		{"border-radius:50px;overflow:hidden", "clip-path", "clip-path"},
	} {
		for native, want := range map[bool]string{true: c.withBorderShape, false: c.without} {
			if got := strings.Join(properties(smooth.Bake(styleOf(t, c.css), paint.Options{BorderShape: native})), " "); got != want {
				t.Errorf("%s\nwith border-shape %v sets %q, want %q", c.css, native, got, want)
			}
		}
	}
}

// Figma's curve at smoothing 0.6 gets 1.25% of the radius from the arc, so 40px is where half a px is reached.
func TestOnlyAVisibleLossWarns(t *testing.T) {
	const stuck = "background:url(a.png);box-shadow:0 0 0 20px #000;border-radius:"
	for radius, want := range map[string]int{"8px": 0, "38px": 0, "41px": 1} {
		if r := smooth.Bake(styleOf(t, stuck+radius), paint.Options{}); len(r.Problems) != want || len(r.Declarations) > 0 {
			t.Errorf("%s: %v", radius, r)
		}
	}
}

var styleParts = [][]string{
	{"", "border-radius:.01px", "border-radius:3px", "border-radius:24px", "border-radius:120px 0 8px", "border-radius:9999px",
		"border-radius:calc(infinity*1px) 1px", "border-radius:30%", "border-radius:400% 1px/2px 90%", "border-radius:min(20px,10%)",
		"border-radius:calc(10% - 20px)", "border-radius:3vw", "border-radius:round(20%,4px)", "border-radius:0 4vw/4vw 1px"},
	{"", "", "corner-shape:squircle", "corner-shape:bevel scoop notch square", "corner-shape:superellipse(.01) superellipse(11.9)",
		"corner-shape:superellipse(-11.9) round", "--squircle-curve:clothoid", "--squircle-curve:clothoid;--squircle-smoothing:1 .0001",
		"--squircle-preserve:true", "--squircle-preserve:edges;--squircle-smoothing:1 0"},
	{"", "", "width:4px;height:0", "width:200px;height:48px", "height:40px", "width:1e7px;height:1px", "display:inline", "padding:30px"},
	{"", "background:red", "background:#f008", "background:linear-gradient(red,blue) 0 0/50% no-repeat content-box,#fff",
		"background:url(a.png)", "background:linear-gradient(#fff,#fff) padding-box,conic-gradient(red,blue) border-box"},
	{"", "border:1px solid", "border:30px groove red", "border:solid;border-width:0 1px 90px 4px;border-color:red blue",
		"border:3px dashed", "border:3px dashed;--squircle-dash:5px", "border:3px solid", "border-left:5px dotted;--squircle-cap:square;--squircle-gap:.5", "border:2px double #0008",
		"border:4px solid;border-image:linear-gradient(red,blue) 1", "border:1e6px solid"},
	{"", "box-shadow:0 4px 8px #000", "box-shadow:0 0 0 9999px #0008", "box-shadow:inset 0 0 0 9999px red,inset 2px 2px 4px -9px #000",
		"box-shadow:40px 0 0 -30px red,0 0 1px 24px blue,inset 0 0 0 2px"},
	{"", "", "outline:auto", "outline:2px solid;outline-offset:2px", "outline:3px dashed;outline-offset:-50px"},
	{"", "", "", "overflow:hidden", "backdrop-filter:blur(4px)", "filter:drop-shadow(0 2px)", "clip-path:circle()", "mask:linear-gradient(red,#0000)"},
}

func anySource(t testing.TB, r *rapid.T) *styletest.Source {
	var css []string
	for _, choices := range styleParts {
		css = append(css, rapid.SampledFrom(choices).Draw(r, "css"))
	}
	attrs := map[string]string{
		"data-squircle":        rapid.SampledFrom([]string{"", "", "1", "0", "20"}).Draw(r, "marker"),
		"data-squircle-offset": rapid.SampledFrom([]string{"0", "0", "0", "4", "-3 9", "5000"}).Draw(r, "offset"),
	}
	src := styletest.New(t, rapid.SampledFrom([]string{"div", "div", "img", "button", "fieldset"}).Draw(r, "tag"), attrs, strings.Join(css, ";"))
	src.Holds = style.Content{Text: rapid.Bool().Draw(r, "text"), Elements: rapid.Bool().Draw(r, "elements"), Neighbours: style.Neighbours{
		HoldsAbsolute: rapid.Bool().Draw(r, "holds absolute"), RadiusInherited: rapid.Bool().Draw(r, "radius inherited"),
		Overlap: rapid.SampledFrom([]style.Overlap{style.NoOverlap, style.DistantOverlap, style.NearOverlap}).Draw(r, "overlap"),
	}}
	return src
}

const colors = style.FillColor | style.BorderColors

func build(src style.Source, colors style.Aspects) *style.Style {
	s, _ := style.Build(src, style.Defaults{}, colors)
	return s
}

func anyOptions(r *rapid.T) paint.Options {
	return paint.Options{BorderShape: rapid.Bool().Draw(r, "border-shape"), NoImages: rapid.Bool().Draw(r, "no images")}
}

func TestOnlyTheColoursAskedForMatter(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		src, o := anySource(t, r), anyOptions(r)
		asked := smooth.Bake(build(src, 0), o).RestsOn & colors
		asked |= smooth.Bake(build(src, asked), o).RestsOn & colors
		got, want := smooth.Bake(build(src, asked), o), smooth.Bake(build(src, colors), o)
		if !reflect.DeepEqual(got, want) {
			r.Fatalf("%.600v\ndiffers from\n%.600v", got, want)
		}
	})
}

func TestTheAuthorsColoursStay(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		result := smooth.Bake(build(anySource(t, r), colors), anyOptions(r))
		names := strings.Join(properties(result), " ") + " "
		if regexp.MustCompile(`background |background-color|border-color`).MatchString(names) {
			r.Fatalf("it sets %s", names)
		}
		if strings.Contains(names, "border-shape") && result.RestsOn&^style.BoxSize != 0 {
			r.Fatalf("a border-shape rests on %b", result.RestsOn)
		}
	})
}

// youngCSS is what some browsers with CSS nesting lack.
var youngCSS = map[paint.Features]*regexp.Regexp{
	paint.HasBorderShape:   regexp.MustCompile(`^border-shape:`),
	paint.HasShapeFunction: regexp.MustCompile(`shape\(from`),
	paint.HasRound:         regexp.MustCompile(`\b(round|mod|rem)\(`),
	paint.HasAtan2:         regexp.MustCompile(`\b(a?(sin|cos|tan)|atan2)\(`),
	paint.HasColorMix:      regexp.MustCompile(`color-mix\(`),
	paint.HasRelativeColor: regexp.MustCompile(`(rgb|lab|lch|hsl|color)\(from`),
	paint.HasImageClips:    regexp.MustCompile(`view-box|mask:|^background-clip:text`),
}

// An image fits its dashes behind a test of its own, and does without elsewhere.
var testedInImage = regexp.MustCompile(`%3Cstyle%3Eline\{--n.*?@supports \(width:round.*?/style`)

func TestNeedsNamesAllThatIsUsed(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		result := smooth.Bake(build(anySource(t, r), colors), anyOptions(r))
		for _, d := range result.Declarations {
			css := testedInImage.ReplaceAllString(string(d.Property)+":"+d.Value, "")
			for feature, use := range youngCSS {
				if result.Needs&feature == 0 && use.MatchString(css) {
					r.Fatalf("%s has %q without %s", d.Property, use.FindString(css), feature.Test())
				}
			}
		}
	})
}

func TestNeighboursAreRespected(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		s := build(anySource(t, r), colors)
		for _, d := range smooth.Bake(s, anyOptions(r)).Declarations {
			if d.Property == paint.ClipPath && s.ClipHarm(style.ForContent) != nil ||
				d.Property == paint.BorderRadius && s.Element.RadiusInherited && !s.Corner.OwnRadius {
				r.Fatalf("it sets %s", d.Property)
			}
		}
	})
}

var (
	imageURL     = regexp.MustCompile(`url\("data:image/svg\+xml,([^"]*)"\)`)
	absurdNumber = regexp.MustCompile(`NaN|Inf|\d{12}`)
)

// stylesIn returns the style attributes in a value's image, and an error if that is not well-formed.
func stylesIn(value string) (styles []string, err error) {
	match := imageURL.FindStringSubmatch(value)
	if match == nil {
		return nil, nil
	}
	text, err := url.PathUnescape(match[1])
	for decoder := xml.NewDecoder(strings.NewReader(text)); err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		element, _ := token.(xml.StartElement)
		for _, a := range element.Attr {
			if a.Name.Local == "style" {
				styles = append(styles, a.Value)
			}
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return styles, err
}

func TestAnyStyleBakesToBoundedText(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		s, o := build(anySource(t, r), colors), anyOptions(r)
		result := smooth.Bake(s, o)
		if names := properties(result); len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
			r.Fatalf("a property is set twice: %v", names)
		}
		for _, d := range result.Declarations {
			if d.Property == paint.BorderImage && !slices.Contains(result.Rules, paint.WholeImageRule) {
				r.Fatal("Firefox would draw the image at the wrong size")
			}
			if _, err := stylesIn(d.Value); err != nil || len(d.Value) > 256<<10 || absurdNumber.MatchString(d.Value) ||
				strings.Contains(d.Value, "a.png") || o.NoImages && strings.Contains(d.Value, "data:") {
				r.Fatalf("%v in %d bytes of %s:%.2000s", err, len(d.Value), d.Property, d.Value)
			}
		}
	})
}

func BenchmarkBake(b *testing.B) {
	for _, c := range [][2]string{
		{"small", "border-radius:12px;background:red;border:1px solid;overflow:hidden"},
		{"card", "border-radius:24px;background:#fff;box-shadow:0 4px 12px #0002"},
		{"border", "border-radius:48px;background:#fff;border:2px solid"},
		{"shadow", "border-radius:48px;background:red;box-shadow:0 4px 8px #000"},
		{"superellipse", "border-radius:24px;corner-shape:squircle;background:#fff;border:2px solid"},
	} {
		b.Run(c[0], func(b *testing.B) {
			s := styleOf(b, c[1])
			b.ReportAllocs()
			for b.Loop() {
				smooth.Bake(s, paint.Options{})
				smooth.Bake(s, paint.Options{BorderShape: true})
			}
		})
	}
}
