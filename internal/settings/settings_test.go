package settings

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

func TestEveryFieldOfTheConfigIsASetting(t *testing.T) {
	onlyInGo := []string{"Assets", "Curves", "Logger", "OnBake"}
	for field := range reflect.TypeFor[middleware.Config]().Fields() {
		if s, ok := Find(field.Name); !ok && !slices.Contains(onlyInGo, field.Name) {
			t.Errorf("Config.%s needs a row in All", field.Name)
		} else if ok {
			_ = s.Set(new(Values), "1") // It panics if the field's type needs a parser of its own.
		}
	}
}

func read(t *testing.T, text string) (Values, map[string]string, error) {
	t.Helper()
	t.Chdir(sitetest.New(t, sitetest.Files{"conf/s.yaml": text}))
	var v Values
	options := map[string]string{}
	err := v.ReadFile(filepath.Join("conf", "s.yaml"), func(key, value string) error {
		options[key] = value
		return nil
	})
	return v, options, err
}

func TestFilesAsPeopleWriteThem(t *testing.T) {
	const flags = "pixel-size: 6 #big\npreserve-smoothing: true\nstate-class: [a, é]\nfragment-css: /a.css\nlimit:\n  BodyBytes: 2MiB\n  FetchTime: 5s\n"
	encode := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(flags)
		sitetest.Must(t, err)
		return text
	}
	want := middleware.Config{
		PixelSize: 6, PreserveSmoothing: true, StateClasses: []string{"a", "é"}, FragmentStylesheets: []string{"/a.css"},
		Limits: middleware.Limits{BodyBytes: 2 << 20, FetchTime: 5 * time.Second},
	}
	for name, text := range map[string]string{
		"flags' names":        flags,
		"a byte order mark":   "\uFEFF" + flags,
		"CR":                  strings.ReplaceAll(flags, "\n", "\r"),
		"UTF-16LE":            encode(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE, unmarked":  encode(unicode.BigEndian, unicode.IgnoreBOM),
		"tabs":                strings.ReplaceAll(flags, "  ", "\t"),
		"no-break spaces":     strings.ReplaceAll(flags, " ", "\u00a0"),
		"a Markdown fence":    "```yaml\n" + flags + "```\n",
		"two documents":       "---\n" + strings.Replace(flags, "limit:", "---\nlimit:", 1),
		"as on a commandline": "--pixel-size: 6px\npreserve_smoothing: yes\nstate-class: a\nstate-class: é\nfragment-css:\n- /a.css\nlimit: [body-bytes=2 MiB, FetchTime=5s]",
		"Go's names in JSON": "{\n// a remark\n\t\"PixelSize\": 6.0, \"PreserveSmoothing\": true, \"StateClasses\": [\"a\", \"\\u00e9\"], \"Smoothing\": null,\n" +
			`"FragmentStylesheets": ["\/a.css"], "Limits": {"BodyBytes": 2097152, "FetchTime": "5s"}}`,
	} {
		t.Run(name, func(t *testing.T) {
			if v, _, err := read(t, text); err != nil || !reflect.DeepEqual(v.config, want) {
				t.Errorf("%+v, %v", v.config, err)
			}
		})
	}
}

func TestEscapesOfJSON(t *testing.T) {
	v, _, err := read(t, `{"fragment-css": ["\/\ud83c\uDFA8", "\\ud83c\\/"]}`)
	if want := []string{"/🎨", `\ud83c\/`}; err != nil || !slices.Equal(v.config.FragmentStylesheets, want) {
		t.Errorf("%q, %v", v.config.FragmentStylesheets, err)
	}
}

func TestPathsStartFromTheFile(t *testing.T) {
	v, options, err := read(t, "icons: [' Builtin', a.json]\nout: ../dist\nbase: docs\nassets: "+os.TempDir())
	if err != nil || !slices.Equal(v.IconFiles, []string{"Builtin", filepath.Join("conf", "a.json")}) ||
		!reflect.DeepEqual(options, map[string]string{"out": "dist", "base": "docs", "assets": os.TempDir()}) {
		t.Errorf("%v, %v, %v", v.IconFiles, options, err)
	}
}

func TestSamplesAndAddedCSSAreReadFromBesideTheFile(t *testing.T) {
	v, _, err := read(t, "samples: recorded\nadd-css: cures.css")
	sitetest.Must(t, err)
	if _, err = v.Config(); err == nil || !strings.Contains(err.Error(), "recorded") || !strings.Contains(err.Error(), "cures.css") {
		t.Errorf("neither exists, but the error is %v", err)
	}
	sitetest.Write(t, "conf", sitetest.Files{"recorded/a.html": "<p>", "cures.css": "\xff\xfea\x00{\x00}\x00"})
	config, err := v.Config()
	sitetest.Must(t, err)
	if sample, _ := fs.ReadFile(config.Samples, "a.html"); string(sample) != "<p>" || config.AddedCSS != "a{}" {
		t.Errorf("the sample is %q, and the CSS %q", sample, config.AddedCSS)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"# a comment\n\npixle-size: 4":     `s.yaml:3: there is no key "pixle-size"; the nearest is "pixel-size"`,
		"{\n\"AlowedHosts\": []}":          `s.yaml:2: there is no key "AlowedHosts"; the nearest is "AllowedHosts"`,
		"a: 1\rminfy: true":                `s.yaml:2: there is no key "minfy"; the nearest is "minify"`,
		"preserve: true":                   `the nearest is "preserve-smoothing"`,
		"BodyBytes: 5":                     `put it under "limit"`,
		"limit:\n  States: 4\n  Bodies: 1": `s.yaml:3: "Bodies=1" is not valid for limit: the nearest to "Bodies" is BodyBytes`,
		"limit: {States: 1.000}":           "write a whole number",
		"smoothing: 0,6":                   `s.yaml:1: "0,6" is not valid for smoothing: write a number from 0 to 1`,
		"pixel-size: 4\nPixelSize: 6":      "s.yaml:2: PixelSize is already set on line 1",
		"pixel-size: [4, 6]":               "s.yaml:1: pixel-size takes plain text",
		"pixel-size:":                      "s.yaml:1: pixel-size has no value",
		"select: .card #hero":              "s.yaml:1: #hero would be read as a comment",
		"select: #hero":                    "s.yaml:1: #hero would be read as a comment",
		"strict: true\npixel: .a >":        `s.yaml:2: ".a >" is not valid for pixel`,
		"strict: true\nselect: *":          "s.yaml:2: ",
		"pixel-size = 4":                   `s.yaml:1: write each setting as a key, a colon`,
		"strict: true\nid: caf\xe9":        "s.yaml:2: the file is not UTF-8",
	} {
		if _, _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func TestAnEmptyFileSetsNothing(t *testing.T) {
	for _, text := range []string{"", "# caf\xe9\n", "---\n", "{}"} {
		if v, _, err := read(t, text); err != nil || !reflect.DeepEqual(v, Values{}) {
			t.Errorf("%q: %+v, %v", text, v, err)
		}
	}
}
