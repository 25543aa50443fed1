package icon

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"time"
)

// maxSide bounds an exported image, and a PNG that is read.
const maxSide = 4096

// Options adjust an export. The zero Options give the icon as it was drawn.
type Options struct {
	// Appearance defaults to [Colored].
	Appearance Appearance
	// Color is for [Tinted] and [Solid]. Nil means black, except that a solid SVG uses currentColor.
	Color color.Color
	// Scale is the side of one pixel of the grid, in pixels of the image. Zero means 1.
	Scale int
	// Frame is the index in [Icon.Frames] that a still export shows.
	Frame int

	// Trigger overrides the icon's own.
	Trigger Trigger
	// Speed, held between 0.1 and 10, divides the icon's frame duration. Zero means 1.
	Speed float64
	// FPS, held between 1 and 60, replaces the frame duration and Speed. Zero leaves them.
	FPS float64
}

// check finds the faults of the icon and of the options for it.
func (o Options) check(ic Icon) error {
	c := checker{at: Fault{Icon: ic.Name}}
	c.icon(ic)
	if !slices.Contains([]Appearance{"", Colored, Tinted, Solid}, o.Appearance) {
		c.report("the appearance %.40q is unknown; use palette, tinted or solid", o.Appearance)
	}
	if most := maxSide / max(ic.Size, 1); o.Scale < 0 || o.Scale > most {
		c.report("the scale is %d; use 1 to %d", o.Scale, most)
	}
	if count := len(ic.frames()); o.Frame < 0 || o.Frame >= count {
		c.report("there is no such frame; the icon has %d", count)
	}
	if positive := o.Speed >= 0 && o.FPS >= 0; !positive {
		c.report("the speed is %v and the fps %v; use numbers above 0", o.Speed, o.FPS)
	}
	c.trigger(o.Trigger)
	return c.err()
}

// Timeline is how an icon plays.
type Timeline struct {
	Trigger Trigger
	// Order lists the indexes of the frames in one pass. It has one entry if the icon does not move.
	Order []int
	// Step is how long each entry of Order shows.
	Step time.Duration
	// Repeats is set when the pass starts over at its end.
	Repeats bool
	// Rest is the index of the frame that shows when nothing plays, as under prefers-reduced-motion.
	Rest int
}

// Timeline applies o's Trigger, Speed and FPS to the icon's own timing.
func (ic Icon) Timeline(o Options) Timeline {
	t := Timeline{Trigger: cmp.Or(o.Trigger, ic.Trigger)}
	if t.Trigger == "" && ic.Loop {
		t.Trigger = Loop
	}
	t.Trigger = cmp.Or(t.Trigger, Once)

	last := len(ic.frames()) - 1
	for i := range last + 1 {
		t.Order = append(t.Order, i)
	}
	for i := last - 1; i > 0 && t.Trigger == PingPong; i-- {
		t.Order = append(t.Order, i)
	}
	if t.Repeats = t.Trigger != Once && t.Trigger != Appear; !t.Repeats {
		t.Rest = last
	}

	ms := ic.FrameDuration
	if o.FPS > 0 {
		ms = 1000 / max(1, min(o.FPS, 60))
	} else if o.Speed > 0 {
		ms /= max(0.1, min(o.Speed, 10))
	}
	t.Step = time.Duration(max(1, math.Round(ms))) * time.Millisecond
	return t
}
