package smooth_test

import (
	"fmt"
	"image"
	"image/color"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

var seamCurves = map[string]string{
	"figma":        "border-radius:16px",
	"full figma":   "border-radius:18px;--squircle-smoothing:1",
	"clothoid":     "border-radius:20px;--squircle-curve:clothoid",
	"corner-shape": "border-radius:30px;corner-shape:squircle",
	"bevel":        "border-radius:14px;corner-shape:bevel",
	"scoop":        "border-radius:14px;--squircle-curve:scoop",
}

// seamPaint has only black, white and greys in wide areas, so that any thin line is a fault. Black parts on a white page
// show a gap between them, and white ones in a black border on a black page show what leaks out.
type seamPaint struct {
	name, css string
	element   func(attributes, css string) string
	dark      bool
}

const whitePhoto = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'%3E%3Crect width='100%25' height='100%25' fill='white'/%3E%3C/svg%3E"

func holding(color string) func(attributes, css string) string {
	return func(attributes, css string) string { return parent(attributes, css, "height:200px;background:"+color) }
}

func whiteImg(attributes, css string) string {
	return strings.Replace(img(attributes, css), photo, whitePhoto, 1)
}

var seamPaints = []seamPaint{
	{"fill", "background:#000", box, false},
	{"gradient", "background:linear-gradient(#000,#222)", box, false},
	{"picture", "", img, false},
	{"children", "background:#fff", holding("#000"), false},
	{"border", "background:#000;border:4px solid #010101", box, false},
	{"four sides", "background:#000;border:solid;border-width:4px 6px 8px 5px;border-color:#001 #002 #003 #004", box, false},
	{"translucent border", "background:#0004;border:5px solid #0006", box, false},
	{"gradient border", "background:#000;border:5px solid;border-image:linear-gradient(#000,#111) 1", box, false},
	{"two backgrounds", "border:5px solid #0000;background:linear-gradient(#000,#000) padding-box,linear-gradient(#000,#111) border-box", box, false},
	{"ring", "background:#000;box-shadow:0 0 0 4px #000", box, false},
	{"stacked rings", "background:#000;box-shadow:0 0 0 3px #001,0 0 0 7px #002", box, false},
	{"hard shadow", "background:#000;border:4px solid #001;box-shadow:5px 5px #000", box, false},
	{"soft shadow", "background:#000;box-shadow:0 2px 6px 2px #000", box, false},
	{"outline", "background:#000;outline:4px solid #000", box, false},
	{"url in a ring", urlFill + "box-shadow:0 0 0 4px #000", box, false},
	{"picture in a border", "border:4px solid #000", img, false},
	{"picture in a ring", "box-shadow:0 0 0 4px #000", img, false},
	{"children in a border", "border:4px solid #000;background:#000", holding("#000"), false},

	{"white fill", "background:#fff;border:4px solid #000", box, true},
	{"white gradient", "background:linear-gradient(#fff,#eee);border:4px solid #000", box, true},
	{"white fill in a thin border", "background:#fff;border:2px solid #000", box, true},
	{"white fill in an inset ring", "background:#fff;box-shadow:inset 0 0 0 4px #000", box, true},
	{"white fill with a hard shadow", "background:#fff;border:4px solid #000;box-shadow:5px 5px #000", box, true},
	{"white picture", "border:4px solid #000", whiteImg, true},
	{"white children", "border:4px solid #000;background:#fff", holding("#fff"), true},
}

// seamCell is a marked box with some page around it.
type seamCell struct{ name, html string }

const seamCellWidth, seamCellHeight, seamColumns, seamRows = 131, 103, 12, 13

func seamCells() (cells []seamCell) {
	for i, paint := range seamPaints {
		for j, curve := range slices.Sorted(maps.Keys(seamCurves)) {
			// A position of its own lets it have a clip.
			size := [...]string{"width:100px;height:72px", "width:100%;height:100%;position:relative"}[(i+j)%2]
			element := paint.element("data-squircle", fmt.Sprintf("display:block;box-sizing:border-box;%s;%s;%s", size, seamCurves[curve], paint.css))
			page := map[bool]string{false: "#fff", true: "#000"}[paint.dark]
			cells = append(cells, seamCell{paint.name + ", " + curve + ", " + size,
				fmt.Sprintf(`<div style="width:100.4px;height:72.3px;padding:15px;background:%s">%s</div>`, page, element)})
		}
	}
	return cells
}

// seamPlace gives no two neighbours the same fraction of a px.
func seamPlace(i int) (x, y float64) {
	return float64(i%seamColumns*seamCellWidth) + float64(i*3%10)/10, float64(i/seamColumns*seamCellHeight) + float64((i*7+i/seamColumns)%10)/10
}

var touchesOutside = regexp.MustCompile(`^(ring|stacked rings|hard shadow|soft shadow|outline|(url|picture|children) in a \w+), (figma|full figma|clothoid)`)

var bareCorners = regexp.MustCompile(`^white fill[^,]*, (bevel|scoop)`)

func seamFaults(cells []seamCell, baked, plain *image.NRGBA, engine browsertest.Engine, scale float64) (faults []string) {
	// Firefox and WebKit can misplace a clip by a device pixel, which leaves short, faint lines beside the corners.
	const specks = 32
	for i, c := range cells {
		x, y := seamPlace(i)
		area := browsertest.Rect{X: x + 3, Y: y + 3, Width: seamCellWidth - 7, Height: seamCellHeight - 7}
		contrast := 32
		switch {
		case engine == browsertest.Chromium && touchesOutside.MatchString(c.name):
			// Chromium snaps the fill of a border-shape to device pixels and not its shadow, so up to half a pixel is bare.
			contrast = 136
		case engine == browsertest.Firefox && bareCorners.MatchString(c.name):
			// With no room for a content box, the soft edges of the fill and the image meet, and a quarter of the page shows.
			contrast = 72
		}
		_, lines := browsertest.Strays(baked, area, scale, contrast)
		// Browsers leave lines of their own, such as between a box and its outline.
		if _, own := browsertest.Strays(plain, area, scale, 16); lines > 2*own+specks {
			faults = append(faults, fmt.Sprintf("cell %d, %s: %d pixels are in lines, and %d when unbaked", i, c.name, lines, own))
		}
	}
	return faults
}

func TestNoBrowserShowsSeams(t *testing.T) {
	const width, height = seamColumns * seamCellWidth, seamRows * seamCellHeight
	cells, page := seamCells(), "<!doctype html><body style='margin:0;background:#fff'>"
	for i, c := range cells {
		x, y := seamPlace(i)
		page += fmt.Sprintf(`<div style="position:absolute;left:%gpx;top:%gpx">%s</div>`, x, y, c.html)
	}
	baked := string(bakeWith(t, nil, page).HTML)
	browsertest.InEveryBrowser(t, width, height, func(t *testing.T, engine browsertest.Engine, scale float64, shoot browsertest.Camera) {
		plain := shoot(page)
		shoot.Inspect(t, baked, func(shot *image.NRGBA) []string { return seamFaults(cells, shot, plain, engine, scale) })
	})
}

// The browser's own fill stays set under a painted one, and must not add to it.
func TestATranslucentFillIsPaintedOnce(t *testing.T) {
	page := "<!doctype html><body style='margin:20px;background:#fff;display:flex;gap:20px'>"
	styles := []string{"border:8px solid #00f8", "", "border:2px solid;border-image:linear-gradient(red,blue) 1"}
	for _, css := range styles {
		page += `<div data-squircle data-squircle-curve=scoop style="box-sizing:border-box;width:100px;height:100px;border-radius:24px;background:#0008;` + css + `"></div>`
	}
	baked := asOtherBrowsers(bake(t, page))
	for _, engine := range []browsertest.Engine{browsertest.Chromium, browsertest.Firefox, browsertest.WebKit} {
		t.Run(string(engine), func(t *testing.T) {
			browsertest.NewCamera(t, engine, browsertest.Screen{Width: 400, Height: 140}).Inspect(t, baked, func(shot *image.NRGBA) (faults []string) {
				for i, css := range styles {
					// The second point is inside the plain arc, and outside the scoop.
					fill, corner := shot.NRGBAAt(70+120*i, 70), shot.NRGBAAt(32+120*i, 32)
					if browsertest.Distance(fill, color.NRGBA{0x77, 0x77, 0x77, 255}) > 3 || corner != white {
						faults = append(faults, fmt.Sprintf("%s: the fill is %v and the corner %v", css, fill, corner))
					}
				}
				return faults
			})
		})
	}
}
