package main

import (
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/middleware"
)

// settings is what the controls say. The zero value leaves every example as it was written.
type settings struct{ Marker, Skin, Block, Font string }

// control is a drop-down list. Its first option is the default, and has no value.
type control struct {
	Name, Label string
	Options     []option
	// Chosen is the value of an option.
	Chosen string
}

type option struct{ Value, Label string }

// Controls returns the lists, in the order of the fields.
func (s settings) Controls() []control {
	return []control{
		{"marker", "Look", []option{{"", "As marked"}, {"pixel", "Pixel art"}, {"squircle", "Smooth"}}, s.Marker},
		{"skin", "Skin", []option{{"", "None"}, {"arcade", "Arcade (pixel)"}, {"bevel", "Bevel (pixel)"}, {"soft", "Soft (smooth)"}}, s.Skin},
		{"block", "Block", []option{{"", "4px"}, {"2", "2px"}, {"3", "3px"}, {"6", "6px"}, {"8", "8px"}}, s.Block},
		{"font", "Font", []option{{"", "The page’s"}, {"builtin", "Pixel"}}, s.Font},
	}
}

// settingsOf takes the default for a value that no control offers.
func settingsOf(form url.Values) (s settings) {
	fields := []*string{&s.Marker, &s.Skin, &s.Block, &s.Font}
	for i, c := range s.Controls() {
		if value := form.Get(c.Name); slices.ContainsFunc(c.Options, func(o option) bool { return o.Value == value }) {
			*fields[i] = value
		}
	}
	return s
}

// Link returns the playground's address for a preset or a draft, with these settings.
func (s settings) Link(key, value string) string {
	link := "/playground?" + key + "=" + value
	for _, c := range s.Controls() {
		if c.Chosen != "" {
			link += "&" + c.Name + "=" + c.Chosen
		}
	}
	return link
}

// Flags returns what gives a whole site these settings in `shapebake build`.
func (s settings) Flags() string {
	var flags []string
	if s.Marker != "" {
		flags = append(flags, "--"+s.Marker+" '*'")
	}
	for _, flag := range [][2]string{{"--skin", s.Skin}, {"--pixel-size", s.Block}, {"--pixel-font", s.Font}} {
		if flag[1] != "" {
			flags = append(flags, flag[0]+" "+flag[1])
		}
	}
	return strings.Join(flags, " ")
}

func (s settings) applyTo(config middleware.Config) middleware.Config {
	config.Icons, config.Skin, config.PixelFont = []icon.Pack{icon.Builtin()}, s.Skin, s.Font
	config.PixelSize, _ = strconv.Atoi(s.Block) // none is zero, the default
	return config
}

var shapeMarker = regexp.MustCompile(`(\s)data-(pixel|squircle)(?:=("[^"\n]*"|'[^'\n]*'|[^\s"'>]+))?([\s/>])`)

// remark gives the chosen look to each element that is marked with the other. Every line keeps its number.
func (s settings) remark(html string) string {
	return shapeMarker.ReplaceAllStringFunc(html, func(text string) string {
		parts := shapeMarker.FindStringSubmatch(text)
		if value := strings.Trim(parts[3], `"'`); s.Marker == "" || s.Marker == parts[2] || value == "off" || value == "false" {
			return text
		}
		return parts[1] + "data-" + s.Marker + parts[4]
	})
}
