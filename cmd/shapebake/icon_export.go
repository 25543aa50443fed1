package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/shapebake/shapebake/engine"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/settings"
)

var iconFormats = map[string]func(icon.Icon, icon.Options) ([]byte, error){
	"png":          icon.Icon.PNG,
	"svg":          icon.Icon.SVG,
	"animated-svg": icon.Icon.AnimatedSVG,
}

func exportIcon(args []string, stdout io.Writer) error {
	c := newCommandLine("Usage: shapebake icon export NAME|FILE\n\n"+
		"Write an icon as PNG, SVG or animated SVG. FILE is a .json file that holds one icon.",
		"  shapebake icon export heart --scale 8 -o heart.png\n"+
			"  shapebake icon export spinner --appearance solid --color '#36c' -o spinner.svg\n"+
			"  shapebake icon export ship --icons game.json --frame 2 -o ship.svg")
	var o icon.Options
	c.Func("icons", "look in the JSON `FILE` (repeatable; default builtin)", func(file string) error {
		c.settings.IconFiles = append(c.settings.IconFiles, file)
		return nil
	})
	out := c.String("o", "", "write to `FILE`, not to standard output")
	format := c.String("format", "", "`FORMAT`: png, svg or animated-svg (default: png for -o *.png, svg with --frame, else animated-svg)")
	frame := c.Int("frame", 0, "the frame `N` of a still image, from 1")
	c.IntVar(&o.Scale, "scale", 1, "`N` pixels for each of the grid's (default 1)")
	c.StringVar((*string)(&o.Appearance), "appearance", "", "`HOW` to colour it: palette, tinted or solid")
	c.Func("color", "the `HEX` colour of a tinted or solid icon; alone, it means solid", func(text string) error {
		ink, err := icon.ParseColor(text)
		o.Color = ink
		return err
	})
	c.StringVar((*string)(&o.Trigger), "trigger", "", "`WHEN` it plays: loop, once, hover, appear or ping-pong")
	c.Float64Var(&o.Speed, "speed", 0, "play `N` times as fast")
	c.Float64Var(&o.FPS, "fps", 0, "play `N` frames a second")
	name, err := c.parseOne(args, stdout, "an icon")
	if err != nil {
		return err
	}

	if *frame != 0 {
		o.Frame = *frame - 1
	}
	if o.Color != nil {
		o.Appearance = cmp.Or(o.Appearance, icon.Solid)
	}
	if *format == "" {
		if *format, err = iconFormatOf(*out, *frame != 0); err != nil {
			return err
		}
	}
	export, ok := iconFormats[*format]
	if !ok {
		return usagef("there is no format %q; use png, svg or animated-svg", *format)
	}
	ic, err := findIcon(name, c.settings.IconFiles)
	if err != nil {
		return err
	}
	data, err := export(ic, o)
	if err != nil {
		return err
	}
	return writeIconFile(*out, data, stdout)
}

func iconFormatOf(out string, still bool) (string, error) {
	switch extension := strings.ToLower(filepath.Ext(out)); {
	case extension == ".png":
		return "png", nil
	case extension != "" && extension != ".svg":
		return "", usagef("cannot write a %s file; end the name in .png or .svg, or give --format", extension)
	case still:
		return "svg", nil
	}
	return "animated-svg", nil
}

// findIcon looks a name up as a page would.
func findIcon(name string, files []string) (icon.Icon, error) {
	if strings.EqualFold(filepath.Ext(name), ".json") {
		pack, err := settings.LoadPack(name)
		if err != nil {
			return icon.Icon{}, err
		}
		if len(pack.Icons) != 1 {
			return icon.Icon{}, fmt.Errorf("%s holds %d icons; name one: export NAME --icons %[1]s", name, len(pack.Icons))
		}
		return pack.Icons[0], nil
	}
	if len(files) == 0 {
		files = []string{settings.BuiltinIcons}
	}
	packs, err := settings.LoadIcons(files)
	if err != nil {
		return icon.Icon{}, err
	}
	painters, err := engine.New(engine.Options{})
	if err != nil {
		return icon.Icon{}, err
	}
	set, err := sealed.Open(painters).NewIcons(packs)
	if err != nil {
		return icon.Icon{}, err
	}
	ic, problem := set.Find(name)
	if problem != nil {
		return ic, errors.New(problem.Cause + "; " + problem.Cure)
	}
	return ic, nil
}
