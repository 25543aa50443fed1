package icon

import (
	"fmt"
	"image"
	"image/color"
	"strings"

	"github.com/shapebake/shapebake/internal/css/motion"
	"github.com/shapebake/shapebake/internal/minify/compact"
)

// SVG draws one frame. The error is [Faults].
func (ic Icon) SVG(o Options) ([]byte, error) {
	if err := o.check(ic); err != nil {
		return nil, err
	}
	return ic.svgDocument(o, "", ic.paths(ic.frames()[o.Frame], o)), nil
}

// AnimatedSVG plays the frames with CSS alone, and stays still under prefers-reduced-motion. [Appear] plays as [Once].
// [Hover] needs the SVG to be inline, since an img passes on no pointer. The error is [Faults].
func (ic Icon) AnimatedSVG(o Options) ([]byte, error) {
	if len(ic.Frames) < 2 {
		return ic.SVG(o)
	}
	if err := o.check(ic); err != nil {
		return nil, err
	}
	t := ic.Timeline(o)
	var groups strings.Builder
	for i, frame := range ic.Frames {
		hidden := " visibility='hidden'"
		if i == t.Rest {
			hidden = ""
		}
		fmt.Fprintf(&groups, "<g%s>%s</g>", hidden, ic.paths(frame, o))
	}
	// An inline SVG's style applies to the whole page, so its names come from what it says.
	class := motion.Name("pi", fmt.Sprint(t))
	return ic.svgDocument(o, " class='"+class+"'", "<style>"+frameRules(class, t, len(ic.Frames))+"</style>"+groups.String()), nil
}

func (ic Icon) svgDocument(o Options, attributes, body string) []byte {
	return []byte(compact.SVG(fmt.Sprintf(
		"<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%[1]d' viewBox='0 0 %d %[2]d' shape-rendering='crispEdges'%s>%s</svg>",
		ic.Size*max(o.Scale, 1), ic.Size, attributes, body)))
}

// frameRules gives each frame an animation that shows it for its own steps.
func frameRules(class string, t Timeline, frames int) string {
	root := "." + class
	if t.Trigger == Hover {
		root += ":hover"
	}
	var css strings.Builder
	css.WriteString("@media (prefers-reduced-motion:no-preference){")
	for frame := range frames {
		name := fmt.Sprintf("%s-%d", class, frame)
		fmt.Fprintf(&css, "%s g:nth-of-type(%d){animation:%s}", root, frame+1, motion.Play(name, len(t.Order), t.Step, t.Repeats))
		css.WriteString(motion.Keyframes(name, t.Order, func(shown int) string {
			if shown == frame {
				return "visibility:inherit"
			}
			return "visibility:hidden"
		}))
	}
	return css.String() + "}"
}

// paths draws a frame with one path for each colour.
func (ic Icon) paths(frame Frame, o Options) string {
	img := ic.draw(frame, o)
	var inks []color.NRGBA
	outlines := map[color.NRGBA][]byte{}
	for y := range ic.Size {
		for x := range ic.Size {
			ink := img.NRGBAAt(x, y)
			if ink.A == 0 {
				continue
			}
			if outlines[ink] == nil {
				inks = append(inks, ink)
			}
			width, height := takeRectangle(img, x, y)
			outlines[ink] = fmt.Appendf(outlines[ink], "M%d %dh%dv%dh-%[3]dz", x, y, width, height)
		}
	}
	var svg strings.Builder
	for _, ink := range inks {
		fill, opacity := opaqueHex(ink), ""
		if o.Appearance == Solid && o.Color == nil {
			fill = "currentColor"
		}
		if ink.A < 255 {
			opacity = fmt.Sprintf(" fill-opacity='%.3f'", float64(ink.A)/255)
		}
		fmt.Fprintf(&svg, "<path fill='%s'%s d='%s'/>", fill, opacity, outlines[ink])
	}
	return svg.String()
}

// takeRectangle erases the run of one colour that starts at left, top, with the equal runs below it.
func takeRectangle(img *image.NRGBA, left, top int) (width, height int) {
	ink := img.NRGBAAt(left, top)
	runAt := func(y int) (n int) {
		for img.NRGBAAt(left+n, y) == ink {
			n++
		}
		return n
	}
	for width = runAt(top); runAt(top+height) >= width; height++ {
		for x := range width {
			img.SetNRGBA(left+x, top+height, color.NRGBA{})
		}
	}
	return width, height
}
