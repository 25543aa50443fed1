// Package sprite bakes data-pixel-icon.
//
// An icon is drawn on the element's ::before, so the element keeps its own background, border, focus ring and
// animation. The inline style holds only --pi-* custom properties, which the rules in rules.go read. Each image is one
// more custom property on the root, so a page carries it once.
package sprite

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/css/motion"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Bake draws the icon that s names.
func (set *Set) Bake(s *style.Style, o paint.Options) paint.Result {
	e, ok := set.byName[s.Icon.Name]
	switch {
	case !ok:
		return refuse(set.unknown(s.Icon.Name))
	case s.Icon.NoPseudo:
		return refuse(style.Problem{Cause: "this kind of element cannot show an icon", Cure: "put data-pixel-icon on a span"})
	case o.NoImages:
		return refuse(style.Problem{
			Cause: "the page's Content-Security-Policy blocks data: images, which icons are",
			Cure:  "add data: to img-src",
		})
	case o.MaxImagePixels > 0 && e.pixels() > o.MaxImagePixels:
		return refuse(style.Problem{
			Cause: fmt.Sprintf("the icon %q has %d pixels in all its frames, over the limit", e.Name, e.pixels()),
			Cure:  "raise Limits.ImagePixels",
		})
	}

	d := drawing{paint.Result{Rules: []string{baseRules}, LayeredRules: []string{defaultRules}}}
	d.color(e, cmp.Or(s.Icon.Appearance, icon.Colored))
	d.place(s.Icon)
	if len(e.Frames) > 1 {
		d.animate(e.Timeline(icon.Options{Trigger: s.Icon.Trigger, Speed: s.Icon.Speed, FPS: s.Icon.FPS}), len(e.Frames))
	}
	return d.Result
}

func refuse(p style.Problem) paint.Result { return paint.Result{Problems: []style.Problem{p}} }

// drawing is a result in the making.
type drawing struct{ paint.Result }

func (d *drawing) set(property paint.Property, value string) {
	d.Declarations = append(d.Declarations, paint.Declaration{Property: property, Value: value})
}

func (d *drawing) use(property paint.Property, images layers) {
	d.set(property, "var("+images.name+")")
	d.Rules = append(d.Rules, images.rule)
}

// color leaves currentColor to the browser, so tinted and solid icons follow any change of `color`.
func (d *drawing) color(e *entry, appearance icon.Appearance) {
	switch appearance {
	case icon.Solid:
		d.use("--pi-mask", e.colored())
		d.set("--pi-ink", "currentColor")
		d.Technique = "SVG mask over currentColor"
	case icon.Tinted:
		d.use("--pi-mask", e.colored())
		d.use("--pi-image", e.opaque())
		d.set("--pi-ink", "currentColor")
		d.set("--pi-blend", "luminosity")
		d.Technique = "SVG blended with currentColor"
	default:
		d.use("--pi-image", e.colored())
		d.Technique = "SVG"
	}
}

// place makes the icon fill the element, or else lead the element's content.
func (d *drawing) place(o style.IconOptions) {
	if o.HasContent && (!o.SizedWidth || !o.SizedHeight) {
		d.set("--pi-flow", "inline-block")
		d.set("--pi-least", "0")
		d.set("--pi-most", "none")
		return
	}
	d.set("--pi-flow", "block")
	if o.Inline {
		d.set("--pi-display", "inline-block")
	}
	switch {
	case o.SizedWidth != o.SizedHeight:
		d.set("--pi-ratio", "1")
		d.set("--pi-side", "0") // or the default size would be the other side's minimum
	case !o.SizedWidth:
		d.set("--pi-box", "fit-content")
	}
}

// animate shows one layer at a time by giving the others no size. All frames are then loaded before the first paint,
// and fall on the same device pixels, which the frames of a sliding strip would not.
func (d *drawing) animate(t icon.Timeline, frames int) {
	only := func(frame int) string {
		return strings.Repeat("0,", frame) + "contain" + strings.Repeat(",0", frames-1-frame)
	}
	name := motion.Name("pi", fmt.Sprint(t.Order))
	d.Rules = append(d.Rules, motionRules, motion.Keyframes(name, t.Order, func(frame int) string {
		return "background-size:" + only(frame) + ";-webkit-mask-size:" + only(frame)
	}))
	d.set("--pi-rest", only(t.Rest))

	play := motion.Play(name, len(t.Order), t.Step, t.Repeats)
	if t.Trigger == icon.Hover {
		d.set("--pi-hover", play)
	} else {
		d.set("--pi-play", play)
	}
	if t.Trigger == icon.Appear {
		d.set("--pi-view", "--pi-seen view() entry 30% exit 70%")
		d.set("--pi-when", "--pi-seen play-once")
	}
	d.Technique += fmt.Sprintf(", %d frames of %v, %s", frames, t.Step, t.Trigger)
}
