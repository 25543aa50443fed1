package cssom

// Color is an sRGB colour with straight alpha. Channels run from 0 to 1, and beyond for colours outside sRGB.
type Color struct{ R, G, B, A float64 }

// Viewport is a window size in CSS px.
type Viewport struct{ Width, Height float64 }

// Length is a computed <length-percentage>: Px plus Percent of some basis, unless Calc is set.
type Length struct {
	Px, Percent float64
	// Calc holds what a sum cannot: min(1rem, 10%), or anything on viewport units.
	Calc *Calc
}

// Calc is a maths expression over px, % and viewport units.
type Calc struct{}

// Shadow is one layer of box-shadow.
type Shadow struct {
	X, Y, Blur, Spread Length
	Color              Color
	Inset              bool
}

// Image is one layer of background-image, or a border-image-source. The zero Image is `none`.
type Image struct {
	// Text is the computed CSS of the image, which a browser can paint as it stands.
	Text string
	// Gradient is nil for url() and other images that only a browser can paint.
	Gradient *Gradient
	// Relative marks an image with a URL that means something else outside its stylesheet.
	Relative bool
}

// Gradient is a computed linear, radial or conic gradient.
type Gradient struct{}
