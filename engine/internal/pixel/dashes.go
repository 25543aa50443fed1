package pixel

import "github.com/shapebake/shapebake/internal/style"

// dashLayers paints the stretch of a dashed side between its corners. Each half counts its dashes from its own corner, so
// that all four look alike. Both end with a gap, and the dash between them takes what is left over.
func (d *drawing) dashLayers(g grid, b *band, t tile) []layer {
	axis, pattern := t.side%2, b.dashes[t.side]
	near, far := [2]int{style.Left, style.Top}[axis], [2]int{style.Right, style.Bottom}[axis]
	// What the two corners take of the side, and where the line starts in each, in px.
	before, after := d.px([2]int{t.Min.X, t.Min.Y}[axis]), d.px([2]int{g.cols - t.Max.X, g.rows - t.Max.Y}[axis])
	start, end := d.px(b.lineStart[near]), d.px(b.lineStart[far])
	on, period := d.px(pattern.on), px(d.px(pattern.on+pattern.off))

	// These are the whole periods from each end of the line, on a side as long as the box.
	first := "round(down," + sum("50%", -(start+end)/2) + "," + period + ")"
	second := "round(down," + sum("100% - "+first, -start-end-on) + "," + period + ")"
	crosswise := d.placeAlong(g, t.Rectangle, 1-axis)
	strip := func(image, position, size string) layer {
		if axis == 0 {
			return placed(image, position+" "+crosswise.position, size+" "+crosswise.size)
		}
		return placed(image, crosswise.position+" "+position, crosswise.size+" "+size)
	}
	dashes := func(angle string, skipped float64) string {
		return "repeating-linear-gradient(" + angle + string(t.ink) + " " + px(-skipped) + " " + px(on-skipped) + ",#0000 " +
			px(on-skipped) + " " + px(d.px(pattern.on+pattern.off)-skipped) + ")"
	}
	forwards, backwards := [2]string{"90deg,", ""}[axis], [2]string{"270deg,", "0deg,"}[axis]
	middle := "linear-gradient(" + forwards + "#0000 " + d.variable("max("+number(before)+"px,"+sum(first, start)+")") + "," + string(t.ink) + " 0 " +
		d.variable("calc(100% - max("+number(after)+"px,"+sum(second, end)+"))") + ",#0000 0)"
	return []layer{
		strip(dashes(forwards, before-start), px(before), d.variable(calc(first, start-before))),
		strip(dashes(backwards, after-end), calc("100%", -after), d.variable(calc(second, end-after))),
		strip(middle, "0", "100%"),
	}
}
