package icon

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	transparent = '.'
	// maxFrames bounds the CSS of an animation, which grows with the square of its frames.
	maxFrames = 128
	// maxFrameDuration is an hour, in milliseconds.
	maxFrameDuration = 3_600_000
)

var (
	sizes       = []int{8, 16, 24, 32, 48, 64}
	triggers    = []Trigger{Loop, Once, Hover, Appear, PingPong}
	namePattern = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)
)

// Fault is one thing wrong with a pack or an icon. The fields that do not apply are zero.
type Fault struct {
	File string
	// Icon is the icon's name, or "#3" for the third of a pack if it has none.
	Icon string
	// Frame, Row and Column count from 1. Row and Column are a place in the grid.
	Frame, Row, Column int
	// Message gives the cause and the cure.
	Message string
}

// Error formats the fault as `file: icon "name", frame 1, row 2, column 3: message`.
func (f Fault) Error() string {
	var place []string
	if f.Icon != "" {
		place = append(place, fmt.Sprintf("icon %.60q", f.Icon))
	}
	for i, n := range []int{f.Frame, f.Row, f.Column} {
		if n > 0 {
			place = append(place, fmt.Sprint([]string{"frame ", "row ", "column "}[i], n))
		}
	}
	parts := []string{f.File, strings.Join(place, ", "), f.Message}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
}

// Faults is the error that lists everything wrong with a pack or an icon.
type Faults []Fault

// Error puts each fault on a line.
func (fs Faults) Error() string {
	lines := make([]string, len(fs))
	for i, f := range fs {
		lines[i] = f.Error()
	}
	return strings.Join(lines, "\n")
}

// Validate returns nil, or the pack's [Faults].
func (p Pack) Validate() error {
	var c checker
	for i, ic := range p.Icons {
		c.enter(ic, i)
		c.icon(ic)
	}
	return c.err()
}

// Validate returns nil, or the icon's [Faults].
func (ic Icon) Validate() error {
	c := checker{at: Fault{Icon: ic.Name}}
	c.icon(ic)
	return c.err()
}

// checker gathers faults.
type checker struct {
	at     Fault // the place being checked
	faults Faults
	names  map[string]bool
}

func (c *checker) report(format string, args ...any) { c.reportAt(0, 0, format, args...) }

func (c *checker) reportAt(row, column int, format string, args ...any) {
	f := c.at
	f.Row, f.Column, f.Message = row, column, fmt.Sprintf(format, args...)
	c.faults = append(c.faults, f)
}

func (c *checker) err() error {
	if len(c.faults) == 0 {
		return nil
	}
	return c.faults
}

// enter moves on to the icon at an index of the pack.
func (c *checker) enter(ic Icon, index int) {
	c.at.Icon = ic.Name
	switch {
	case ic.Name == "":
		c.at.Icon = fmt.Sprintf("#%d", index+1)
	case c.names[ic.Name]:
		c.report("an earlier icon of the pack has this name; rename one of them")
	case c.names == nil:
		c.names = map[string]bool{ic.Name: true}
	default:
		c.names[ic.Name] = true
	}
}

func (c *checker) icon(ic Icon) {
	if !namePattern.MatchString(ic.Name) {
		c.report("the name is not valid; use a-z, 0-9 and hyphens, and start with a letter")
	}
	if !slices.Contains(sizes, ic.Size) {
		c.report("the size is %d; use 8, 16, 24, 32, 48 or 64", ic.Size)
	}
	if strings.TrimSpace(ic.Category) == "" {
		c.report(`the category is blank; give one, such as "interface"`)
	}
	c.palette(ic.Palette)
	c.animation(ic)
	for i, frame := range ic.frames() {
		if len(ic.Frames) > 0 {
			c.at.Frame = i + 1
		}
		c.palette(frame.Palette)
		c.grid(ic, frame)
	}
	c.at.Frame = 0
}

func (c *checker) animation(ic Icon) {
	if len(ic.Frames) > 0 && len(ic.Grid) > 0 {
		c.report("there are both a grid and frames; keep one")
	}
	if len(ic.Frames) > maxFrames {
		c.report("there are %d frames; use at most %d", len(ic.Frames), maxFrames)
	}
	if inRange := ic.FrameDuration >= 1 && ic.FrameDuration <= maxFrameDuration; len(ic.Frames) > 1 && !inRange {
		c.report("frameDuration is %v; give each frame's milliseconds, from 1 to %d", ic.FrameDuration, maxFrameDuration)
	}
	c.trigger(ic.Trigger)
}

func (c *checker) trigger(t Trigger) {
	if t != "" && !slices.Contains(triggers, t) {
		c.report("the trigger %.40q is unknown; use loop, once, hover, appear or ping-pong", t)
	}
}

func (c *checker) palette(p Palette) {
	for _, key := range slices.Sorted(maps.Keys(p)) {
		if key == string(transparent) {
			c.report(`the palette has the key ".", which is always transparent; use another character`)
		} else if utf8.RuneCountInString(key) != 1 {
			c.report("the palette key %.40q is not one character; use one", key)
		}
		if ink, ok := parseHex(p[key]); !ok {
			c.report("the colour of %.40q is %.40q; use #RGB, #RRGGBB or #RRGGBBAA", key, p[key])
		} else if ink.A == 0 {
			c.report(`the colour of %.40q is fully transparent; write "." in the grid instead`, key)
		}
	}
}

func (c *checker) grid(ic Icon, frame Frame) {
	if len(frame.Grid) == 0 {
		c.report("the grid is missing; give a string for each row")
		return
	}
	size := ic.Size
	if size <= 0 {
		size = len(frame.Grid) // a missing size is one fault, not one for each row
	}
	if rows := len(frame.Grid); rows != size {
		c.reportAt(min(rows, size)+1, 0, "the grid has %d rows; it needs %d", rows, size)
	}
	for y, row := range frame.Grid {
		keys := []rune(row)
		for x, key := range keys {
			if _, ok := ic.colorText(frame, key); !ok && key != transparent {
				c.reportAt(y+1, x+1, `%q is not in the palette; add it, or write "." for a transparent pixel`, string(key))
			}
		}
		if len(keys) != size {
			c.reportAt(y+1, min(len(keys), size)+1, "the row has %d characters; it needs %d", len(keys), size)
		}
	}
}
