package curve

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
)

const vectorTolerance = 0.001

func readVectors[T any](t *testing.T, name string) []T {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, "vectors/"+name))
	if err != nil {
		t.Fatal(err)
	}
	var vectors []T
	if err := json.Unmarshal(data, &vectors); err != nil || len(vectors) == 0 {
		t.Fatalf("%s has no vectors: %v", name, err)
	}
	return vectors
}

// Monoco fits radii in its own way, so the curves are given the radii and the room that it gave its own.
func TestMonocoVectors(t *testing.T) {
	type vector struct {
		Name, Path string
		Input      struct{ CornerType string }
		CornerArgs struct {
			Width, Height, Smoothing float64
			Radii, Offsets           [4]float64
		}
	}
	for _, v := range readVectors[vector](t, "monoco.json") {
		t.Run(v.Name, func(t *testing.T) {
			args := v.CornerArgs
			c := map[string]Curve{
				"Squircle": Figma{args.Smoothing, style.PreserveAll}, "FigmaSquircle": Figma{Smoothing: args.Smoothing},
				"Round": Round, "RoundInverse": Superellipse{-1}, "Flat": Superellipse{0}, "Inset": Superellipse{math.Inf(-1)},
			}[v.Input.CornerType]
			box := Point{args.Width, args.Height}
			var paths [4]Path
			for i, r := range args.Radii {
				room := max(r, min(box.X, box.Y)/2)
				paths[i] = Outline(c, Point{r, r}, Point{room, room})
			}
			want := parsePath(t, v.Path)
			if v.Input.CornerType == "Inset" {
				// It starts at the wrong place on the top edge, and retraces that stretch.
				want = append(want[1:len(want)-1], want[1])
			}
			compareOutlines(t, outlineOf(paths, box, Point{args.Offsets[style.Left], args.Offsets[style.Top]}), want)
		})
	}
}

const samples = 400

func outlineOf(paths [4]Path, box, origin Point) Line {
	var outline Line
	for i, path := range paths {
		corner, from := Line{path.Start}, path.Start
		for _, s := range path.Segments {
			for j := 1.0; j <= samples; j++ {
				corner = append(corner, s.at(from, j/samples))
			}
			from = s.To
		}
		for j := range corner {
			if i%2 == 1 {
				j = len(corner) - 1 - j
			}
			p := corner[j]
			if i == style.TopRight || i == style.BottomRight {
				p.X = box.X - p.X
			}
			if i >= style.BottomRight {
				p.Y = box.Y - p.Y
			}
			outline = append(outline, p.Add(origin))
		}
	}
	return append(outline, outline[0])
}

var pathCommand = regexp.MustCompile(`[A-Za-z][^A-Za-z]*`)

// parsePath samples the SVG path commands that the two libraries write.
func parsePath(t *testing.T, path string) Line {
	t.Helper()
	var line Line
	var at Point
	for _, command := range pathCommand.FindAllString(path, -1) {
		var n []float64
		for _, word := range strings.Fields(command[1:]) {
			v, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			n = append(n, v)
		}
		origin := Point{}
		if command[0] >= 'a' {
			origin = at
		}
		point := func(i int) Point { return origin.Add(Point{n[i], n[i+1]}) }
		switch command[0] | ' ' {
		case 'm', 'l':
			line = append(line, point(0))
		case 'h':
			line = append(line, Point{origin.X + n[0], at.Y})
		case 'v':
			line = append(line, Point{at.X, origin.Y + n[0]})
		case 'c':
			for j := 1.0; j <= samples; j++ {
				line = append(line, cubic(point(0), point(2), point(4)).at(at, j/samples))
			}
		case 'a':
			line = append(line, sampleArc(at, point(5), n[0], n[4] == 1)...)
		case 'z':
			line = append(line, line[0])
		default:
			t.Fatalf("unknown command %q", command)
		}
		at = line[len(line)-1]
	}
	return line
}

func sampleArc(from, to Point, radius float64, clockwise bool) Line {
	chord := to.Sub(from)
	if chord.Len() == 0 {
		return nil
	}
	sweep := 2 * math.Asin(min(1, chord.Len()/2/radius))
	if !clockwise {
		sweep = -sweep
	}
	centre := from.Lerp(to, 0.5).Add(Point{-chord.Y, chord.X}.Mul(0.5 / math.Tan(sweep/2)))
	start := math.Atan2(from.Y-centre.Y, from.X-centre.X)
	var line Line
	for j := 1.0; j < samples; j++ {
		sin, cos := math.Sincos(start + sweep*j/samples)
		line = append(line, centre.Add(Point{cos, sin}.Mul(radius)))
	}
	return append(line, to)
}

func distanceTo(l Line, p Point) float64 {
	least := p.Sub(l[0]).Len()
	for i, b := range l[1:] {
		least = min(least, p.Sub(nearestOnSegment(l[i], b, p)).Len())
	}
	return least
}

func compareOutlines(t *testing.T, got, want Line) {
	t.Helper()
	for _, pair := range [][2]Line{{got, want}, {want, got}} {
		for i := 0; i < len(pair[0]); i += 1 + len(pair[0])/150 {
			if d := distanceTo(pair[1], pair[0][i]); !(d <= vectorTolerance) {
				t.Fatalf("the outlines are %.4f apart at %v", d, pair[0][i])
			}
		}
	}
}
