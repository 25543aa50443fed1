package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/settings"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const pixelCard = `<p data-pixel style="background:red;border-radius:24px">x</p>`

func TestOneConfigFileServesEveryCommand(t *testing.T) {
	enter(t, files{
		"site/a.html": pixelCard,
		"conf/s.yaml": "PixelSize: 6\nout: ../dist\nroot: ../site\nquiet: yes\nupstream: localhost:1\nicons: [dot.json]",
		"conf/dot.json": `{"name": "dot", "size": 8, "category": "ui", "palette": {"x": "#f00"},
			"grid": [` + strings.Repeat(`"........",`, 7) + `"x......."]}`,
	})
	const config = " --config conf/s.yaml"
	six, eight := shapebake(t, "build - --pixel-size 6", pixelCard).out, shapebake(t, "build - --pixel-size 8", pixelCard).out
	if got := shapebake(t, "build site"+config, ""); got != (outcome{}) || sitetest.Read(t, "dist")["a.html"] != six || six == eight {
		t.Errorf("build: %+v", got)
	}
	if got := shapebake(t, "build --pixel-size 8 -"+config, pixelCard); got.out != eight {
		t.Errorf("a flag must win over the file: %+v", got)
	}
	if got := start(t, "serve site"+config).get(t, "/a.html"); got.body != six {
		t.Errorf("serve: %+v", got)
	}
	if got := shapebake(t, "explain site/a.html"+config, ""); got != shapebake(t, "explain site/a.html --pixel-size 6", "") {
		t.Errorf("explain: %+v", got)
	}
	if got := shapebake(t, "css site/a.html"+config, ""); got.out == "" || got != shapebake(t, "css site/a.html --pixel-size 6 --icons conf/dot.json", "") {
		t.Errorf("css: %+v", got)
	}
	start(t, "proxy"+config)
	wantText(t, shapebake(t, "icon list"+config, "").out, "dot")
	wantText(t, shapebake(t, "icon check"+config, "").out, "no faults")
	wantText(t, shapebake(t, "icon export dot"+config, "").out, "<svg")
}

func TestFaultsOfAConfigFileStopTheCommand(t *testing.T) {
	enter(t, files{"site/a.html": pixelCard, "s.yaml": "strict: maybe\nConfig.PixelSize: 4"})
	want := outcome{status: 1, err: `shapebake: s.yaml:1: "maybe" is not valid for strict: write true or false
shapebake: s.yaml:2: there is no key "Config.PixelSize"; the nearest is "pixel-size"
`}
	if got := shapebake(t, "build site --config=s.yaml", ""); got != want || sitetest.Read(t, "site")["a.html"] != pixelCard {
		t.Errorf("%+v", got)
	}
}

func TestEveryFlagOfABakingCommandIsAKey(t *testing.T) {
	var flags []string
	for _, command := range []string{"build", "explain", "css", "serve", "proxy"} {
		for _, row := range regexp.MustCompile(`(?m)^  --([\w-]+)`).FindAllStringSubmatch(shapebake(t, command+" --help", "").out, -1) {
			// A header may be a secret, which has no place in a file that is committed.
			if _, isSetting := settings.Find(row[1]); !isSetting && row[1] != configFlag && row[1] != "header" {
				flags = append(flags, row[1])
			}
		}
	}
	var keys []string
	for _, option := range settings.Options {
		keys = append(keys, option.Key)
	}
	flags = slices.Compact(slices.Sorted(slices.Values(append(flags, "out"))))
	if slices.Sort(keys); !slices.Equal(flags, keys) {
		t.Errorf("the flags are %v, but the keys %v", flags, keys)
	}
}
