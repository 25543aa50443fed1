package icon_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shapebake/shapebake/icon"
)

func TestTimeline(t *testing.T) {
	const ms = time.Millisecond
	forwards := []int{0, 1, 2, 3}
	for _, c := range []struct {
		loop bool
		own  icon.Trigger
		o    icon.Options
		want icon.Timeline
	}{
		{want: icon.Timeline{Trigger: icon.Once, Order: forwards, Step: 100 * ms, Rest: 3}},
		{loop: true, want: icon.Timeline{Trigger: icon.Loop, Order: forwards, Step: 100 * ms, Repeats: true}},
		{loop: true, own: icon.Appear, want: icon.Timeline{Trigger: icon.Appear, Order: forwards, Step: 100 * ms, Rest: 3}},
		{own: icon.Once, o: icon.Options{Trigger: icon.PingPong},
			want: icon.Timeline{Trigger: icon.PingPong, Order: []int{0, 1, 2, 3, 2, 1}, Step: 100 * ms, Repeats: true}},
	} {
		ic := film()
		ic.Loop, ic.Trigger = c.loop, c.own
		if got := ic.Timeline(c.o); !reflect.DeepEqual(got, c.want) {
			t.Errorf("got %+v, want %+v", got, c.want)
		}
	}
	for o, want := range map[icon.Options]time.Duration{
		{Speed: 3}: 33, {Speed: 99}: 10, {Speed: 0.01}: 1000, {Speed: 2, FPS: 6}: 167, {FPS: 999}: 17, {FPS: 0.1}: 1000,
	} {
		if got := film().Timeline(o).Step; got != want*ms {
			t.Errorf("%+v: a step is %v, want %v", o, got, want*ms)
		}
	}
}

func exported(t *testing.T, ic icon.Icon, o icon.Options) image.Image {
	t.Helper()
	file, err := ic.PNG(o)
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestPNGColors(t *testing.T) {
	ic := film()
	ic.Frames[1].Palette = icon.Palette{"A": "#33669980"}
	blue := color.NRGBA{B: 255, A: 255}
	for o, want := range map[icon.Options]color.NRGBA{
		{}:                                    {0x33, 0x66, 0x99, 0x80},
		{Appearance: icon.Solid}:              {0, 0, 0, 0x80},
		{Appearance: icon.Solid, Color: blue}: {0, 0, 255, 0x80},
		// The luminosity is .3*51 + .59*102 + .11*153 = 92.3, and .89*72.2 + .11*255 is the same.
		{Appearance: icon.Tinted}:              {92, 92, 92, 0x80},
		{Appearance: icon.Tinted, Color: blue}: {72, 72, 255, 0x80},
	} {
		o.Frame, o.Scale = 1, 3
		img := exported(t, ic, o)
		if img.Bounds().Dx() != 24 || img.At(3, 0) != want || img.At(5, 2) != want || img.At(6, 2) != (color.NRGBA{}) {
			t.Errorf("%+v: got %v, want %v", o, img.At(3, 0), want)
		}
	}
}

func TestExportsRefuseBadOptions(t *testing.T) {
	for want, o := range map[string]icon.Options{
		"appearance": {Appearance: "neon"}, "scale is 513": {Scale: 513}, "scale is -1": {Scale: -1},
		"no such frame": {Frame: 4}, "speed is NaN": {Speed: math.NaN()}, "trigger": {Trigger: "click"},
	} {
		for _, export := range []func(icon.Options) ([]byte, error){film().PNG, film().SVG, film().AnimatedSVG} {
			if _, err := export(o); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%+v: got %v", o, err)
			}
		}
	}
}

func TestFromPNGUndoesPNG(t *testing.T) {
	for _, ic := range icon.Builtin().Icons {
		for scale, size := range map[int]int{1: 0, 2: 16, 5: 16} {
			file, _ := ic.PNG(icon.Options{Scale: scale})
			back, err := icon.FromPNG(ic.Name, size, file)
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(exported(t, back, icon.Options{}), exported(t, ic, icon.Options{})) {
				t.Errorf("%s at scale %d came back as\n%s", ic.Name, scale, strings.Join(back.Grid, "\n"))
			}
		}
	}
}

func picture(width, height int, at func(x, y int) color.NRGBA) []byte {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			img.SetNRGBA(x, y, at(x, y))
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, img)
	return file.Bytes()
}

func TestFromPNGCentresAndShrinks(t *testing.T) {
	for _, block := range []int{1, 50} {
		ic, err := icon.FromPNG("strip", 0, picture(4*block, 2*block, func(x, y int) color.NRGBA {
			return color.NRGBA{R: uint8(y / block), A: []uint8{0, 255, 128, 255}[x/block]}
		}))
		palette := icon.Palette{"A": "#000000", "B": "#00000080", "C": "#010000", "D": "#01000080"}
		if err != nil || !slices.Equal(ic.Grid, rows("", "", "", "...ABA", "...CDC")) || !reflect.DeepEqual(ic.Palette, palette) {
			t.Errorf("block %d: got %+v, %v", block, ic, err)
		}
	}
}

func TestFromPNGRefuses(t *testing.T) {
	photo := func(x, y int) color.NRGBA { return color.NRGBA{R: uint8(x), G: uint8(y), A: 255} }
	for _, c := range []struct {
		name string
		size int
		file []byte
		want string
	}{
		{"a", 0, []byte("GIF89a"), "not a PNG"},
		{"a", 0, picture(8, 8, photo)[:50], "damaged"},
		{"a", 0, picture(5000, 1, photo), "5000x1"},
		{"a", 0, picture(65, 1, photo), "fits 64x64"},
		{"a", 8, picture(9, 1, photo), "fits 8x8"},
		{"a", 9, picture(8, 8, photo), "size is 9"},
		{"a", 0, picture(16, 16, photo), "reduce its palette"},
		{"A", 0, picture(8, 8, photo), "name is not valid"},
	} {
		if _, err := icon.FromPNG(c.name, c.size, c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
