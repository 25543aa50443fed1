// Package settings is the one table behind the command's flags, the keys of a config file and Caddy's directive.
// Each setting is a field of [middleware.Config], and goes by the field's name as well as by its flag's.
package settings

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/middleware"
)

// Setting is a field of the Config that text can set.
type Setting struct {
	Field, Flag string
	// Usage is the flag's help, with the name of its value in back quotes.
	Usage string
	// parse is nil where the field's type says how to read it.
	parse func(v *Values, text string) error
}

// All lists the settings. A new field needs only a row here if it is a string, a bool, a list of strings or an
// [encoding.TextUnmarshaler].
var All = []Setting{
	{"PixelSelector", "pixel", "draw what matches a CSS `SELECTOR` as pixel art; * is everything with a rounded corner, and under a skin also shadowed boxes and dividers", nil},
	{"SquircleSelector", "squircle", "give smooth corners to what matches a CSS `SELECTOR`", nil},
	{"CornerShape", "corner-shape", "draw corner-shape in the browsers that lack it", nil},
	{"Skin", "skin", "restyle what is marked with the skin `NAME`: arcade or bevel for pixel art, soft for squircles", nil},
	{"PixelFont", "pixel-font", "set text in a pixel font: builtin, or a `FAMILY` that the site loads", nil},
	{"Emit", "emit", "`WHERE` bakes go: inline (default), or rules, which changes no start tag", nil},
	{"PixelSize", "pixel-size", "block size in `PX` where the markup gives none (default 4)", parsePixelSize},
	{"Smoothing", "smoothing", "corner smoothing `N`, up to 1, where the markup gives none (default 0.6)", parseSmoothing},
	{"PreserveSmoothing", "preserve-smoothing", "keep the smoothing of corners that are short of room", nil},
	{"AllowedHosts", "allow-host", "fetch stylesheets from `HOST`, such as a CDN (repeatable)", words("AllowedHosts")},
	{"StateClasses", "state-class", "a `CLASS` that scripts toggle (repeatable)", words("StateClasses")},
	{"StateAttributes", "state-attr", "an attribute `NAME` that scripts toggle (repeatable)", words("StateAttributes")},
	{"FragmentStylesheets", "fragment-css", "`URL` of a stylesheet for HTML fragments (repeatable)", nil},
	{"IgnoredStylesheets", "ignore-css", "host, `URL` or path of a stylesheet that styles no marked element (repeatable)", nil},
	{"Samples", "samples", "also bake the markup in the HTML files of `DIR`, for elements that scripts make", setSamplesDir},
	{"AddedCSS", "add-css", "add the CSS in `FILE` to each page, after its own", setAddedCSSFile},
	{"IgnoreNoTransform", "ignore-no-transform", "bake responses that say Cache-Control: no-transform", nil},
	{"ContentSecurityPolicy", "csp", "keep to a Content-Security-`POLICY` that the host adds to pages after they are baked", nil},
	{"Icons", "icons", "a JSON `FILE` of pixel icons, or builtin (repeatable)", addIconFile},
	{"Limits", "limit", "set a limit: `NAME=VALUE`, such as BodyBytes=32MiB (repeatable)", parseLimit},
}

// Values gathers settings. The zero Values are the defaults.
type Values struct {
	config middleware.Config
	// These are opened by [Values.Config].
	IconFiles                []string
	SamplesDir, AddedCSSFile string
}

// Config returns the Config that the settings describe.
func (v *Values) Config() (middleware.Config, error) {
	config := v.config
	var ofIcons, ofSamples, ofAddedCSS error
	config.Icons, ofIcons = LoadIcons(v.IconFiles)
	config.Samples, ofSamples = openSamples(v.SamplesDir)
	config.AddedCSS, ofAddedCSS = readAddedCSS(v.AddedCSSFile)
	return config, errors.Join(ofIcons, ofSamples, ofAddedCSS)
}

// Set gives a setting a value, or adds one to a list.
func (s Setting) Set(v *Values, text string) error {
	if s.parse != nil {
		return s.parse(v, text)
	}
	return parseByType(v.field(s.Field), text)
}

// IsSwitch reports whether the setting is on or off, and so needs no value.
func (s Setting) IsSwitch() bool { return new(Values).field(s.Field).Kind() == reflect.Bool }

// IsList reports whether the setting takes several values.
func (s Setting) IsList() bool {
	return new(Values).field(s.Field).Kind() == reflect.Slice || s.Field == "Limits"
}

func (v *Values) field(name string) reflect.Value {
	return reflect.ValueOf(&v.config).Elem().FieldByName(name)
}

// Find returns the setting with a name, which may be that of its flag or of its field. See [SameName].
func Find(name string) (Setting, bool) {
	i := slices.IndexFunc(All, func(s Setting) bool { return SameName(name, s.Flag) || SameName(name, s.Field) })
	if i < 0 {
		return Setting{}, false
	}
	return All[i], true
}

// InFlagTerms rewrites the library's messages, whose cures name fields of its Config, for users of the command.
var InFlagTerms = func() *strings.Replacer {
	pairs := []string{"Config.Assets", "the site's folder", "Config.Limits.", "--limit ", "Limits.", "--limit "}
	for _, s := range All {
		pairs = append(pairs, "Config."+s.Field, "--"+s.Flag)
	}
	return strings.NewReplacer(pairs...)
}()
