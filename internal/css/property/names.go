package property

import (
	"slices"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// table holds every name that sets a longhand.
type table map[string]*Property

var properties = newTable()

func newTable() table {
	t := table{}
	all := run(0, Count-1)
	for _, l := range all {
		t.add(l.String(), nil, l)
	}
	t.add("all", func([]syntax.Value, []Longhand) []string { return nil }, slices.Delete(all, int(Direction), int(Direction)+1)...)
	t.add("background", splitBackground, run(BackgroundColor, BackgroundClip)...)
	t.add("background-position", splitBackgroundPosition, BackgroundPositionX, BackgroundPositionY)
	t.add("border-image", splitBorderImage, run(BorderImageSource, BorderImageRepeat)...)
	t.add("outline", splitLine(1), OutlineWidth, OutlineStyle, OutlineColor)
	t.add("font", splitFont, FontSize, FontFamily, LineHeight)
	t.add("flex", splitFlex, FlexGrow, FlexShrink, FlexBasis)
	t.add("flex-flow", splitFlexFlow, FlexDirection)
	t.add("overflow", splitSides, OverflowX, OverflowY)
	t.add("container", splitContainer, ContainerType)
	t.add("mask", splitMask, MaskImage)
	t.addSides()
	t.addCorners()
	t.addAliases()
	return t
}

func (t table) add(name string, split splitter, longhands ...Longhand) {
	t[name] = &Property{ltr: longhands, rtl: longhands, split: split}
}

// places are indexes of sides or corners, for each direction.
type places struct {
	ltr, rtl []Longhand
	logical  bool
}

func physical(indexes ...Longhand) places { return places{ltr: indexes, rtl: indexes} }

// blockSides are the same in both directions.
func blockSides(sides ...Longhand) places { return places{sides, sides, true} }

// addAt adds a property that sets some places of each group of four longhands.
func (t table) addAt(name string, split splitter, at places, groups ...Longhand) {
	p := &Property{split: split}
	for _, first := range groups {
		for i := range at.ltr {
			p.ltr, p.rtl = append(p.ltr, first+at.ltr[i]), append(p.rtl, first+at.rtl[i])
		}
		if at.logical {
			p.reach = append(p.reach, run(first, first+3)...)
		}
	}
	if len(p.ltr) == 1 {
		p.split = nil
	}
	t[name] = p
}

// Logical names are mapped for horizontal writing.
func (t table) addSides() {
	const top, right, bottom, left = 0, 1, 2, 3
	for suffix, at := range map[string]places{
		"":     physical(top, right, bottom, left),
		"-top": physical(top), "-right": physical(right), "-bottom": physical(bottom), "-left": physical(left),
		"-block": blockSides(top, bottom), "-block-start": blockSides(top), "-block-end": blockSides(bottom),
		"-inline":       {[]Longhand{left, right}, []Longhand{right, left}, true},
		"-inline-start": {[]Longhand{left}, []Longhand{right}, true},
		"-inline-end":   {[]Longhand{right}, []Longhand{left}, true},
	} {
		t.addAt("padding"+suffix, splitSides, at, PaddingTop)
		t.addAt("border"+suffix+"-width", splitSides, at, BorderTopWidth)
		t.addAt("border"+suffix+"-style", splitSides, at, BorderTopStyle)
		t.addAt("border"+suffix+"-color", splitSides, at, BorderTopColor)
		t.addAt("border"+suffix, splitLine(len(at.ltr)), at, BorderTopWidth, BorderTopStyle, BorderTopColor)
	}
	t.add("border", splitLine(4), run(BorderTopWidth, BorderImageRepeat)...)
}

func (t table) addCorners() {
	const topLeft, topRight, bottomRight, bottomLeft = 0, 1, 2, 3
	// Right to left, a corner becomes its mirror image, whose index differs in the last bit.
	logical := func(corners ...Longhand) places {
		at := places{ltr: corners, logical: true}
		for _, corner := range corners {
			at.rtl = append(at.rtl, corner^1)
		}
		return at
	}
	every := physical(topLeft, topRight, bottomRight, bottomLeft)
	t.addAt("border-radius", splitRadius, every, BorderTopLeftRadius)
	t.addAt("corner-shape", splitSides, every, CornerTopLeftShape)
	for name, at := range map[string]places{
		"start-start": logical(topLeft), "start-end": logical(topRight),
		"end-start": logical(bottomLeft), "end-end": logical(bottomRight),
	} {
		t.addAt("border-"+name+"-radius", nil, at, BorderTopLeftRadius)
		t.addAt("corner-"+name+"-shape", nil, at, CornerTopLeftShape)
	}
	for name, at := range map[string]places{
		"top": physical(topLeft, topRight), "bottom": physical(bottomLeft, bottomRight),
		"left": physical(topLeft, bottomLeft), "right": physical(topRight, bottomRight),
		"block-start": logical(topLeft, topRight), "block-end": logical(bottomLeft, bottomRight),
		"inline-start": logical(topLeft, bottomLeft), "inline-end": logical(topRight, bottomRight),
	} {
		t.addAt("corner-"+name+"-shape", splitSides, at, CornerTopLeftShape)
	}
}

func (t table) addAliases() {
	for _, bound := range []string{"", "min-", "max-"} {
		t[bound+"inline-size"], t["-webkit-"+bound+"logical-width"] = t[bound+"width"], t[bound+"width"]
		t[bound+"block-size"], t["-webkit-"+bound+"logical-height"] = t[bound+"height"], t[bound+"height"]
	}
	t["overflow-inline"], t["overflow-block"] = t["overflow-x"], t["overflow-y"]
	for old, side := range map[string]string{
		"before": "block-start", "after": "block-end", "start": "inline-start", "end": "inline-end",
	} {
		t["-webkit-padding-"+old] = t["padding-"+side]
		for _, part := range []string{"", "-width", "-style", "-color"} {
			t["-webkit-border-"+old+part] = t["border-"+side+part]
		}
	}
	for _, name := range []string{
		"appearance", "backdrop-filter", "background-clip", "background-origin",
		"background-size", "border-radius", "border-top-left-radius", "border-top-right-radius",
		"border-bottom-right-radius", "border-bottom-left-radius", "box-shadow", "box-sizing", "clip-path",
		"filter", "flex", "flex-basis", "flex-direction", "flex-flow", "flex-grow", "flex-shrink", "mask", "mask-image",
		"writing-mode",
	} {
		t["-webkit-"+name] = t[name]
	}
}
