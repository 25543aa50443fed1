package pixel_test

import (
	"image/color"
	"math"
)

// feature is CSS and what the rules make of it at block size 6.
type feature struct {
	name, css string
	want      func(s *spot)
	// tag and content default to an empty div.
	tag, content string
	attributes   string
	// tall turns the box upright.
	tall bool
	// edgesOnly leaves out the corners, where the rules do not say which side a block belongs to.
	edgesOnly bool
	// isDashed leaves out the middle of each side, where one dash takes what is left over.
	isDashed bool
	// spareBlocks is how many a translucent shadow may lack at its corners, outside the box.
	spareBlocks int
}

func filled(o outline) func(*spot) { return func(s *spot) { s.paint(blue, s.in(o)) } }

func ringed(o outline, width float64) func(*spot) {
	return func(s *spot) {
		s.paint(blue, s.in(o))
		s.paint(black, s.between(o, o.less(width)))
	}
}

func dashes(on, off float64) func(*spot) {
	return func(s *spot) {
		along := min(s.left, s.right)
		if min(s.top, s.bottom) > 1 {
			along = min(s.top, s.bottom)
		}
		s.paint(blue, s.in(rounded(0)))
		s.paint(black, s.between(rounded(0), rounded(0).less(1)) && math.Mod(along, on+off) < on)
	}
}

const (
	fill    = "background:blue;"
	roomy   = "min-width:84px;min-height:84px;"
	menu    = `<i style="position:absolute"></i>`
	bigKid  = `<div style="height:200px;background:blue"></div>`
	picture = `data:image/svg+xml,%3Csvg xmlns=%27http://www.w3.org/2000/svg%27%3E%3Crect width=%27100%25%27 height=%27100%25%27 fill=%27blue%27/%3E%3C/svg%3E`
)

var features = []feature{
	{name: "radius", css: fill + "border-radius:20px", want: filled(rounded(3))},
	{name: "radius of half a block", css: fill + "border-radius:3px", want: filled(rounded(2))},
	{name: "radius under half a block", css: fill + "border-radius:2px", want: filled(rounded(0))},
	{name: "four radii", css: fill + "border-radius:36px 0 24px 12px",
		want: filled(outline{rx: [4]float64{6, 0, 4, 2}, ry: [4]float64{6, 0, 4, 2}})},
	{name: "elliptical", css: fill + "border-radius:36px/18px",
		want: filled(outline{rx: [4]float64{6, 6, 6, 6}, ry: [4]float64{3, 3, 3, 3}})},
	{name: "pill", css: fill + "border-radius:999px", want: func(s *spot) { filled(rounded(s.pill()))(s) }},
	{name: "upright pill", css: fill + "border-radius:999px", tall: true, want: func(s *spot) { filled(rounded(s.pill()))(s) }},
	{name: "pill taller than its line", css: fill + "border-radius:999px;border:1px solid", content: "&nbsp;",
		want: func(s *spot) { ringed(rounded(s.pill()), 1)(s) }},
	{name: "half a pill", css: fill + "border-radius:999px 0 0 999px", want: func(s *spot) {
		r := [4]float64{s.pill(), 0, 0, s.pill()}
		filled(outline{rx: r, ry: r})(s)
	}},
	{name: "percent", css: fill + "border-radius:25%", want: func(s *spot) {
		filled(outline{rx: rounded(math.Round(s.width() / 4)).rx, ry: rounded(math.Round(s.height() / 4)).ry})(s)
	}},
	{name: "blob", css: fill + "border-radius:55% 45% 35% 65%/64% 43% 57% 36%", want: func(s *spot) {
		var o outline
		for i, share := range [4][2]float64{{.55, .64}, {.45, .43}, {.35, .57}, {.65, .36}} {
			o.rx[i], o.ry[i] = math.Round(share[0]*s.width()), math.Round(share[1]*s.height())
		}
		filled(o)(s)
	}},
	{name: "square only when wide", css: fill + "border-radius:clamp(0px,(300px - 100%)*999,18px)", want: filled(rounded(3))},
	{name: "superellipse", css: fill + "border-radius:36px;corner-shape:superellipse(1.5)", want: filled(rounded(6).shaped(1.5))},
	{name: "a shape for each corner", css: fill + "border-radius:18px;corner-shape:bevel scoop scoop bevel", want: func(s *spot) {
		s.paint(blue, s.left < s.right && s.in(rounded(3).shaped(0)) || s.left > s.right && s.in(rounded(3).shaped(-1)))
	}},
	{name: "bevel", css: fill + "border-radius:18px;corner-shape:bevel", want: filled(rounded(3).shaped(0))},
	{name: "scoop", css: fill + "border-radius:18px;corner-shape:scoop", want: filled(rounded(3).shaped(-1))},
	{name: "notch", css: fill + "border-radius:18px;corner-shape:notch", want: filled(rounded(3).shaped(-8))},
	{name: "square", css: fill + "border-radius:18px;corner-shape:square", want: filled(rounded(0))},
	{name: "squircle pill", css: fill + "border-radius:999px;corner-shape:squircle",
		want: func(s *spot) { filled(rounded(s.pill()).shaped(2))(s) }},
	{name: "bevel with border", css: fill + "border-radius:18px;corner-shape:bevel;border:6px solid", want: ringed(rounded(3).shaped(0), 1)},
	{name: "notch with border", css: fill + "border-radius:12px;corner-shape:notch;border:6px solid", want: ringed(rounded(2).shaped(-8), 1)},
	{name: "offsets", css: fill + "border-radius:24px", attributes: "data-pixel-offset=6", want: filled(rounded(4).in(1, 1, 1, 1))},

	{name: "thin border", css: fill + "border-radius:12px;border:1px solid", want: ringed(rounded(2), 1)},
	{name: "thick border", css: fill + "border-radius:36px;border:11px solid", want: ringed(rounded(6), 2)},
	{name: "see-through middle", css: "border-radius:24px;border:2px solid red",
		want: func(s *spot) { s.paint(red, s.between(rounded(4), rounded(4).less(1))) }},
	{name: "translucent", css: "background:#0000ff80;border-radius:18px;border:6px solid #ff000080", want: func(s *spot) {
		s.paint(half(blue), s.in(rounded(3)))
		s.paint(half(red), s.between(rounded(3), rounded(3).less(1)))
	}},
	{name: "clipped to the padding", css: "background:blue padding-box;border-radius:18px;border:1px solid #ff000080", want: func(s *spot) {
		s.paint(half(red), s.in(rounded(3)))
		s.paint(blue, s.in(rounded(3).less(1)))
	}},
	{name: "one side", css: fill + "border-radius:18px;border-left:12px solid red", want: func(s *spot) {
		s.paint(red, s.in(rounded(3)))
		s.paint(blue, s.in(rounded(3).in(0, 0, 0, 2)))
	}},
	{name: "four sides", css: "border:solid;border-width:6px 12px 18px 6px;border-color:red lime blue black;border-radius:18px", edgesOnly: true,
		want: fourSides},
	{name: "four sides of a pill", css: "border:solid;border-width:6px 12px 18px 6px;border-color:red lime blue black;border-radius:99px",
		edgesOnly: true, want: fourSides},
	{name: "dashed", isDashed: true, css: fill + "border:6px dashed", want: dashes(2, 1)},
	{name: "dotted", isDashed: true, css: fill + "border:6px dotted", want: dashes(1, 1)},
	{name: "dashes round a corner", isDashed: true, css: fill + "border:6px dashed;border-radius:18px", want: func(s *spot) {
		along := max(min(s.left, s.right), min(s.top, s.bottom))
		s.paint(blue, s.in(rounded(3)))
		s.paint(black, s.between(rounded(3), rounded(3).less(1)) && math.Mod(along, 3) < 2)
	}},
	{name: "two translucent colours round a corner", css: "border:6px solid;border-color:#ff000080 #ff010080;border-radius:18px",
		want: func(s *spot) { s.paint(half(red), s.between(rounded(3), rounded(3).less(1))) }},
	{name: "own dashes", isDashed: true, css: fill + "border:6px dashed;--pixel-dash:12px;--pixel-gap:18px;--pixel-cap:square", want: dashes(3, 2)},
	{name: "double", css: "border:18px double;border-radius:36px", want: func(s *spot) {
		o := rounded(6)
		s.paint(black, s.between(o, o.less(1)) || s.between(o.less(2), o.less(2).less(1)))
	}},
	{name: "inset", css: "border:6px inset blue", edgesOnly: true, want: func(s *spot) {
		s.paint(navy, s.in(rounded(0)) && min(s.top, s.left) < 1)
		s.paint(blue, s.in(rounded(0)) && min(s.bottom, s.right) < 1)
	}},
	{name: "ridge", css: "border:12px ridge blue", edgesOnly: true, want: func(s *spot) {
		lit, dark := min(s.top, s.left), min(s.bottom, s.right)
		s.paint(blue, s.between(rounded(0), rounded(0).less(2)))
		s.paint(navy, s.in(rounded(0)) && (lit > 1 && lit < 2 || dark < 1))
	}},
	{name: "outset", css: "border:6px outset blue", edgesOnly: true, want: func(s *spot) {
		s.paint(blue, s.in(rounded(0)) && min(s.top, s.left) < 1)
		s.paint(navy, s.in(rounded(0)) && min(s.bottom, s.right) < 1)
	}},
	{name: "groove", css: "border:12px groove blue", edgesOnly: true, want: func(s *spot) {
		sunken, raised := min(s.top, s.left), min(s.bottom, s.right)
		s.paint(navy, s.between(rounded(0), rounded(0).less(2)))
		s.paint(blue, s.in(rounded(0)) && (sunken > 1 && sunken < 2 || raised < 1))
	}},
	{name: "gradient border-image", css: "border:6px solid;border-image:linear-gradient(red 50%,lime 0) 1;border-radius:18px", want: twoToneRing},
	{name: "gradient border of two layers", want: twoToneRing,
		css: "border:6px solid #0000;border-radius:18px;background:linear-gradient(#fff,#fff) padding-box,linear-gradient(red 50%,lime 0) border-box"},

	{name: "hard shadow", css: fill + "border-radius:24px;border:6px solid;box-shadow:6px 12px red", want: func(s *spot) {
		s.paint(red, s.in(rounded(4).at(1, 2)))
		ringed(rounded(4), 1)(s)
	}},
	{name: "translucent shadow", css: fill + "border-radius:18px;box-shadow:0 12px 2px #ff000080", spareBlocks: 2, want: func(s *spot) {
		s.paint(half(red), s.in(rounded(3).at(0, 2)))
		s.paint(blue, s.in(rounded(3)))
	}},
	{name: "faint border and shadow", css: "background:#fff;border-radius:6px;border:1px solid #0000002d;box-shadow:0 6px #0000001a",
		want: func(s *spot) {
			s.paint(color.NRGBA{A: 0x1a}, s.between(rounded(2).at(0, 1), rounded(2)))
			s.paint(color.NRGBA{A: 0x2d}, s.between(rounded(2), rounded(0).less(1)))
		}},
	{name: "slight shadow", css: fill + "box-shadow:0 1px red", want: func(s *spot) {
		s.paint(red, s.in(rounded(0).at(0, 1)))
		s.paint(blue, s.in(rounded(0)))
	}},
	{name: "no shadow under the box", css: "background:#0000ff80;border-radius:18px;box-shadow:-6px 6px 0 6px #ff000080", spareBlocks: 4, want: func(s *spot) {
		s.paint(half(red), s.between(s.ring(rounded(3), 1).at(-1, 1), rounded(3)))
		s.paint(half(blue), s.in(rounded(3)))
	}},
	{name: "stacked rings", css: fill + "border-radius:12px;box-shadow:0 0 0 2px lime,0 0 0 4px red", want: func(s *spot) {
		s.paint(red, s.in(rounded(2).less(-2)))
		s.paint(lime, s.in(rounded(2).less(-1)))
		s.paint(blue, s.in(rounded(2)))
	}},
	{name: "ring of four shadows", css: fill + "border-radius:18px 0;box-shadow:6px 0 red,-6px 0 red,0 6px red,0 -6px red", want: func(s *spot) {
		o := outline{rx: [4]float64{3, 0, 3, 0}, ry: [4]float64{3, 0, 3, 0}}
		s.paint(red, s.in(o.less(-1)))
		s.paint(blue, s.in(o))
	}},
	{name: "border in the fill's colour", css: fill + "border-radius:18px;border:2px solid blue", want: filled(rounded(3))},
	{name: "transparent border", css: fill + "border-radius:18px;border:2px solid #0000", want: filled(rounded(3))},
	{name: "inset shadows", css: fill + "border-radius:18px;box-shadow:inset 0 0 0 1px red,inset 12px 12px lime", want: func(s *spot) {
		o := rounded(3)
		s.paint(blue, s.in(o))
		s.paint(lime, s.between(o, o.at(2, 2)))
		s.paint(red, s.between(o, o.less(1)))
	}},
	{name: "outline", css: fill + roomy + "border-radius:24px;outline:2px solid red;outline-offset:6px", want: func(s *spot) {
		s.paint(red, s.between(s.ring(rounded(4), 2), s.ring(rounded(4), 1)))
		s.paint(blue, s.in(rounded(4)))
	}},
	{name: "touching outline", css: fill + "border-radius:18px;outline:2px solid red", want: func(s *spot) {
		s.paint(red, s.in(s.ring(rounded(3), 1)))
		s.paint(blue, s.in(rounded(3)))
	}},
	{name: "outline apart from one step", css: fill + "border-radius:12px;outline:2px solid red;outline-offset:6px", want: func(s *spot) {
		o := rounded(0)
		if s.hasBorderShape {
			o = rounded(2)
		}
		s.paint(red, s.between(o.spread(2), o.spread(1)))
		s.paint(blue, s.in(rounded(2)))
	}},
	{name: "inner outline", css: fill + roomy + "border-radius:24px;outline:6px solid red;outline-offset:-12px", want: func(s *spot) {
		s.paint(blue, s.in(rounded(4)))
		s.paint(red, s.between(s.ring(rounded(4), -1), s.ring(s.ring(rounded(4), -1), -1)))
	}},
	{name: "centred outline", css: fill + roomy + "border-radius:24px;outline:12px solid red;outline-offset:-6px", want: func(s *spot) {
		s.paint(red, s.in(s.ring(rounded(4), 1)))
		s.paint(blue, s.in(s.ring(rounded(4), -1)))
	}},
	{name: "pill with everything", css: fill + "border-radius:999px;border:2px solid;box-shadow:6px 6px #ff000080", want: func(s *spot) {
		s.paint(half(red), s.in(rounded(s.pill()).at(1, 1)))
		ringed(rounded(s.pill()), 1)(s)
	}},

	{name: "padded pill with a shadow", css: fill + "padding:6px;border-radius:999px;box-shadow:0 0 0 6px #ff000080", want: func(s *spot) {
		s.paint(half(red), s.in(s.ring(rounded(s.pill()), 1)))
		s.paint(blue, s.in(rounded(s.pill())))
	}},

	{name: "padded children", css: fill + "padding:12px;border-radius:12px", content: "<i></i>", want: filled(rounded(2))},
	{name: "loose children", css: fill + "border-radius:24px", content: "<i></i>", want: filled(rounded(4))},
	{name: "holds a menu", css: fill + "border-radius:18px", content: menu, want: filled(rounded(3))},
	{name: "holds a menu, with a border", css: fill + "padding:6px;border-radius:36px;border:1px solid", content: menu, want: ringed(rounded(6), 1)},
	{name: "holds a menu, translucent", css: "background:#0000ff80;border-radius:18px", content: menu,
		want: func(s *spot) { s.paint(half(blue), s.in(rounded(3))) }},
	{name: "clips its children", css: "overflow:hidden;border-radius:24px", content: bigKid, want: filled(rounded(4))},
	{name: "url layer", css: "background:url('" + picture + "');border-radius:24px", want: filled(rounded(4))},
	{name: "relative url in a border", css: "background:url(absent.png) blue;border-radius:24px;border:1px solid", want: ringed(rounded(4), 1)},
	{name: "url in dashes", isDashed: true, css: "background:url('" + picture + "') blue;border:6px dashed", want: dashes(2, 1)},
	{name: "image", tag: "img", css: "border-radius:24px", want: filled(rounded(4))},
	{name: "image with a border", tag: "img", css: "border-radius:12px;border:6px solid", want: ringed(rounded(2), 1)},
	{name: "round image with a border", tag: "img", css: fill + "border-radius:999px;border:12px solid blue;box-shadow:6px 6px red", want: func(s *spot) {
		s.paint(red, s.in(rounded(s.pill()).at(1, 1)))
		s.paint(blue, s.in(rounded(s.pill())))
	}},
	{name: "backdrop", css: "backdrop-filter:invert(1);border-radius:18px", want: func(s *spot) { s.paint(black, s.in(rounded(3))) }},
	{name: "ring on glass", css: fill + "backdrop-filter:blur(2px);border-radius:18px;box-shadow:0 0 0 6px red", want: func(s *spot) {
		s.paint(red, s.in(rounded(3).less(-1)))
		s.paint(blue, s.in(rounded(3)))
	}},
	{name: "holds a backdrop", css: "overflow:hidden;isolation:isolate;border-radius:18px", content: `<div style="height:200px;backdrop-filter:blur(1px);background:blue"></div>`,
		want: filled(rounded(3))},
	{name: "own clip-path", css: fill + "clip-path:inset(0 12px 0 0);border-radius:18px",
		want: func(s *spot) { s.paint(blue, s.in(rounded(3)) && s.right > 2) }},
	{name: "own mask", css: fill + "mask:linear-gradient(90deg,red 50%,#0000 0);border-radius:18px",
		want: func(s *spot) { s.paint(blue, s.in(rounded(3)) && s.left < s.right) }},
	{name: "text fill", css: "background:linear-gradient(red,blue) text;border:6px solid;border-radius:18px",
		want: func(s *spot) { s.paint(black, s.between(rounded(3), rounded(3).less(1))) }},
}

func fourSides(s *spot) {
	inside := s.in(rounded(0))
	s.paint(red, inside && s.top < 1)
	s.paint(lime, inside && s.right < 2)
	s.paint(blue, inside && s.bottom < 3)
	s.paint(black, inside && s.left < 1)
}

func twoToneRing(s *spot) {
	ring := s.between(rounded(3), rounded(3).less(1))
	s.paint(red, ring && s.top < s.bottom)
	s.paint(lime, ring && s.top > s.bottom)
}

// gradients are compared with the browser's own drawing.
var gradients = []string{
	"linear-gradient(red,blue)",
	"linear-gradient(to left,#fc0,#f06 30%,#03f);border:6px solid #0000;background-repeat:no-repeat;background-origin:border-box",
	"linear-gradient(to top in oklch,red,blue)",
	"linear-gradient(135deg,#f00,#ff0,#04f,#000,#fff)",
	"linear-gradient(45deg,#f00,#04f)",
	"linear-gradient(-45deg,#f00,#04f)",
	"linear-gradient(to top left,#f00,#04f)",
	"linear-gradient(to bottom right,#e66,#aa8,#4cc)",
	"linear-gradient(to bottom left,#f00,#04f) border-box;border:4px solid #0000",
	"linear-gradient(250deg,oklch(.7 .1 20),oklch(.6 .1 90))",
	"linear-gradient(200deg,red,40%,blue)",
	"linear-gradient(to top right in oklab,#e33,#3e6)",
	"linear-gradient(100deg,red,transparent) lime",
	"linear-gradient(90deg,red 20px,blue 80px)",
	"radial-gradient(at 30% 40%,#fff,#f00 60%,#004)",
	"conic-gradient(from 10deg at -10% 50%,red,blue,red)",
	"repeating-linear-gradient(60deg,#f80,#08f 40px,#f80 80px)",
	"linear-gradient(#f008,#0000),linear-gradient(90deg,lime,blue)",
	"radial-gradient(#f00,#f000) 0 0/60px 42px,linear-gradient(30deg,lime,blue)",
	"linear-gradient(90deg,red,blue) 12px 12px/60px 36px no-repeat",
	"linear-gradient(70deg,#f00c,#f000),url(data:,absent) lime",
	"linear-gradient(70deg,#f00c,#f000),url('" + picture + "')",
}
