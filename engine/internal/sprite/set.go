package sprite

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/css/motion"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Set holds the registered icons. It is safe for concurrent use.
type Set struct {
	// byName has each icon under "name" and "pack/name".
	byName map[string]*entry
	names  []string // sorted
}

// New checks the packs and copies their icons. Where two share a name, the later pack's has it.
func New(packs []icon.Pack) (*Set, error) {
	set := &Set{byName: map[string]*entry{}}
	var errs []error
	for i, pack := range packs {
		if err := pack.Validate(); err != nil {
			errs = append(errs, fmt.Errorf("icon pack %q:\n%w", cmp.Or(pack.ID, fmt.Sprint("#", i+1)), err))
			continue
		}
		for _, ic := range pack.Icons {
			e := newEntry(ic)
			set.byName[ic.Name] = e
			if pack.ID != "" {
				set.byName[pack.ID+"/"+ic.Name] = e
			}
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	set.names = slices.Sorted(maps.Keys(set.byName))
	return set, nil
}

// Find returns the icon that a page gets for name, or why there is none.
func (set *Set) Find(name string) (icon.Icon, *style.Problem) {
	if e, ok := set.byName[name]; ok {
		return e.Icon, nil
	}
	return icon.Icon{}, new(set.unknown(name))
}

// entry is a valid icon, whose images are made when a page first needs them.
type entry struct {
	icon.Icon
	// opaque is colored without alpha. A tint blends with that, and takes its alpha from the mask alone.
	colored, opaque func() layers
}

func newEntry(ic icon.Icon) *entry {
	ic = withColors(ic, func(hex string) string { return hex })
	return &entry{
		Icon:    ic,
		colored: sync.OnceValue(func() layers { return newLayers(ic) }),
		opaque: sync.OnceValue(func() layers {
			return newLayers(withColors(ic, func(hex string) string { return hex[:min(len(hex), len("#RRGGBB"))] }))
		}),
	}
}

func (e *entry) pixels() int { return e.Size * e.Size * max(len(e.Frames), 1) }

// withColors returns a deep copy of what draws ic, with each colour changed.
func withColors(ic icon.Icon, change func(hex string) string) icon.Icon {
	changed := func(p icon.Palette) icon.Palette {
		to := make(icon.Palette, len(p))
		for key, hex := range p {
			to[key] = change(hex)
		}
		return to
	}
	ic.Grid, ic.Palette, ic.Frames = slices.Clone(ic.Grid), changed(ic.Palette), slices.Clone(ic.Frames)
	for i, frame := range ic.Frames {
		ic.Frames[i] = icon.Frame{Grid: slices.Clone(frame.Grid), Palette: changed(frame.Palette)}
	}
	return ic
}

// layers is a custom property that lists an icon's frames as images, and the rule that defines it.
type layers struct{ name, rule string }

func newLayers(ic icon.Icon) layers {
	frames := ic.Frames
	if len(frames) == 0 {
		frames = []icon.Frame{{Grid: ic.Grid}}
	}
	urls := make([]string, len(frames))
	for i := range frames {
		ic.Grid, ic.Frames = nil, frames[i:i+1] // an export checks all the frames that it is given
		svg, _ := ic.SVG(icon.Options{})        // New has checked the icon
		urls[i] = paint.SVGURL(string(svg))
	}
	list := strings.Join(urls, ",")
	name := motion.Name("--pi", list)
	return layers{name: name, rule: ":root,:host{" + name + ":" + list + "}"}
}
