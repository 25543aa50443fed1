package icon

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
)

// paletteKeys are handed out in this order. None needs an escape in JSON.
const paletteKeys = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#$%()*+,-/:;=?@[]^_{|}~"

// PNG draws one frame. The error is [Faults].
func (ic Icon) PNG(o Options) ([]byte, error) {
	if err := o.check(ic); err != nil {
		return nil, err
	}
	small, scale := ic.draw(ic.frames()[o.Frame], o), max(o.Scale, 1)
	side := ic.Size * scale
	large := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			large.SetNRGBA(x, y, small.NRGBAAt(x/scale, y/scale))
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, large)
	return file.Bytes(), err
}

// FromPNG turns pixel art into a still icon of the category "imported", and never blends or drops a pixel.
//
// A size of zero means the smallest that holds the picture. A picture that is too large must be an enlargement by a
// whole factor, which is undone. One that is too small, or not square, is centred.
func FromPNG(name string, size int, file []byte) (Icon, error) {
	if size != 0 && !slices.Contains(sizes, size) {
		return Icon{}, fmt.Errorf("the size is %d; use 8, 16, 24, 32, 48 or 64", size)
	}
	img, err := decodePNG(file)
	if err != nil {
		return Icon{}, err
	}
	factor, size, err := fit(img, size)
	if err != nil {
		return Icon{}, err
	}
	inner := img.Bounds().Size().Div(factor)
	canvas := image.NewNRGBA(image.Rect(0, 0, size, size))
	for y := range inner.Y {
		for x := range inner.X {
			canvas.SetNRGBA(x+(size-inner.X)/2, y+(size-inner.Y)/2, inkAt(img, x*factor, y*factor))
		}
	}
	ic := Icon{Name: name, Size: size, Category: "imported"}
	if ic.Grid, ic.Palette, err = toGrid(canvas); err != nil {
		return Icon{}, err
	}
	return ic, ic.Validate()
}

func decodePNG(file []byte) (image.Image, error) {
	header, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("this is not a PNG file: %w", err)
	}
	if max(header.Width, header.Height) > maxSide {
		return nil, fmt.Errorf("the picture is %dx%d; scale it down to 64x64 or less", header.Width, header.Height)
	}
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("the PNG file is damaged: %w", err)
	}
	return img, nil
}

// fit chooses the factor to shrink img by, and the icon's size if none is wanted.
func fit(img image.Image, wanted int) (factor, size int, err error) {
	width, height := img.Bounds().Dx(), img.Bounds().Dy()
	side, room := max(width, height), wanted
	if wanted == 0 {
		room = slices.Max(sizes)
	}
	factor = 1
	if side > room {
		block := blockSide(img)
		if side/block > room {
			return 0, 0, fmt.Errorf("the picture is %dx%d, and no enlargement of one that fits %dx%[3]d; "+
				"scale it down without smoothing", width, height, room)
		}
		factor = block
		for smaller := block - 1; wanted > 0 && smaller > 0 && side/smaller <= room; smaller-- {
			if block%smaller == 0 {
				factor = smaller // fills more of the wanted size
			}
		}
	}
	if wanted > 0 {
		return factor, wanted, nil
	}
	return factor, sizes[slices.IndexFunc(sizes, func(s int) bool { return s >= side/factor })], nil
}

// blockSide is the side of the largest squares of one colour that tile img.
func blockSide(img image.Image) int {
	width, height := img.Bounds().Dx(), img.Bounds().Dy()
	block := gcd(width, height)
	for y := 0; y < height && block > 1; y++ {
		for x := range width {
			if x%block != 0 && inkAt(img, x, y) != inkAt(img, x-1, y) {
				block = gcd(block, x)
			}
			if y%block != 0 && inkAt(img, x, y) != inkAt(img, x, y-1) {
				block = gcd(block, y)
			}
		}
	}
	return block
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// inkAt gives every transparent pixel the same value, whatever colour lies under it.
func inkAt(img image.Image, x, y int) color.NRGBA {
	if ink := color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA); ink.A > 0 {
		return ink
	}
	return color.NRGBA{}
}

var errTooManyColors = fmt.Errorf("the picture has more than %d colours; reduce its palette in an image editor", len(paletteKeys))

// toGrid names the colours in the order in which it meets them.
func toGrid(img *image.NRGBA) ([]string, Palette, error) {
	var grid []string
	palette := Palette{}
	keys := map[color.NRGBA]byte{{}: transparent}
	for y := range img.Rect.Dy() {
		var row strings.Builder
		for x := range img.Rect.Dx() {
			ink := inkAt(img, x, y)
			if _, ok := keys[ink]; !ok {
				if len(palette) == len(paletteKeys) {
					return nil, nil, errTooManyColors
				}
				text := opaqueHex(ink)
				if ink.A < 255 {
					text += fmt.Sprintf("%02x", ink.A)
				}
				keys[ink] = paletteKeys[len(palette)]
				palette[string(keys[ink])] = text
			}
			row.WriteByte(keys[ink])
		}
		grid = append(grid, row.String())
	}
	return grid, palette, nil
}
