package outline

import (
	"image"
	"math"

	"golang.org/x/image/vector"
)

// Canvas is the pixels that outlines are drawn on. It must hold them whole.
type Canvas struct {
	Rect image.Rectangle
	// Scale is the pixels to a px.
	Scale float64
	// Hard makes each pixel wholly covered or not at all.
	Hard bool
}

// Fill returns how much of each pixel an outline covers, once it is moved by an offset.
func (c Canvas) Fill(o Outline, offset point) *image.Alpha {
	mask := image.NewAlpha(c.Rect)
	if o.Bounds().isEmpty() {
		return mask
	}
	origin := point{X: float64(c.Rect.Min.X), Y: float64(c.Rect.Min.Y)}
	r := vector.NewRasterizer(c.Rect.Dx(), c.Rect.Dy())
	// The rasterizer's own flattening is coarse enough to see.
	tolerance := 0.02 / c.Scale
	if c.Hard {
		tolerance = 0 // Steps are straight already, and merging thousands of them takes quadratic time.
	}
	for i, p := range o.path.Flatten(tolerance) {
		if p = p.Add(offset).Mul(c.Scale).Sub(origin); i == 0 {
			r.MoveTo(float32(p.X), float32(p.Y))
		} else {
			r.LineTo(float32(p.X), float32(p.Y))
		}
	}
	r.ClosePath()
	r.Draw(mask, c.Rect, image.Opaque, image.Point{})
	if c.Hard {
		for i, cover := range mask.Pix {
			mask.Pix[i] = cover >> 7 * 255
		}
	}
	return mask
}

// Blur blurs a mask in place, as a Gaussian with that standard deviation in pixels would. Three box blurs each way
// come within 3% of it (Filter Effects 1, feGaussianBlur), at a cost that does not grow with the deviation.
func Blur(mask *image.Alpha, deviation float64) {
	if deviation == 0 {
		return
	}
	// A box of whole pixels to the radius, and a part of the next on each side, has a third of the variance.
	variance := deviation * deviation / 3
	radius := math.Floor((math.Sqrt(12*variance+1) - 1) / 2)
	part := (2*radius + 1) * (variance - radius*(radius+1)/3) / (2 * ((radius+1)*(radius+1) - variance))

	width, height := mask.Rect.Dx(), mask.Rect.Dy()
	values, sums := make([]float64, max(width, height)), make([]float64, max(width, height)+1)
	blurLine := func(start, stride, length int) {
		for i := range length {
			values[i] = float64(mask.Pix[start+i*stride])
		}
		for range 3 {
			for i := range length {
				sums[i+1] = sums[i] + values[i]
			}
			within := func(i, r int) float64 { return sums[min(i+r+1, length)] - sums[max(i-r, 0)] }
			for i := range length {
				values[i] = (within(i, int(radius))*(1-part) + within(i, int(radius)+1)*part) / (2*radius + 1 + 2*part)
			}
		}
		for i := range length {
			mask.Pix[start+i*stride] = uint8(values[i] + 0.5)
		}
	}
	for y := range height {
		blurLine(y*mask.Stride, 1, width)
	}
	for x := range width {
		blurLine(x, mask.Stride, height)
	}
}
