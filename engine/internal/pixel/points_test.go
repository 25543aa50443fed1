package pixel

import (
	"math"
	"testing"

	"github.com/shapebake/shapebake/engine/internal/curve"
	"github.com/shapebake/shapebake/engine/internal/pixelart"
)

// circleStairs solves the circle's equation for each row.
func circleStairs(radius float64) (s pixelart.Stairs) {
	for row := 0.5; row < radius; row++ {
		if cut := int(math.Ceil(radius - 0.5 - math.Sqrt(radius*radius-(radius-row)*(radius-row)))); cut > 0 {
			s = append(s, cut)
		}
	}
	return s
}

func TestCuttingPointsAreExactUpToTheirLimitAndNeverCutTooMuch(t *testing.T) {
	for _, limit := range []int{smallRadii, mediumRadii, largeRadii} {
		points := cuttingPoints(curve.Round, limit)
		for radius := 1.0; radius <= 100; radius++ {
			want := circleStairs(radius)
			for row := range int(radius) {
				cut := 0
				for _, at := range points {
					if row < int(math.Round(at.Y*radius)) {
						cut = max(cut, int(math.Round(at.X*radius)))
					}
				}
				if cut > want.Cut(row) || cut < want.Cut(row) && radius <= float64(limit) {
					t.Errorf("limit %d, radius %g: row %d loses %d, want %d", limit, radius, row, cut, want.Cut(row))
				}
			}
		}
	}
}
