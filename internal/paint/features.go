package paint

import "strings"

// Features is a set of things that some browsers lack. A value that fails once var() is substituted is unset, and not
// reverted, so a bake that uses one is applied only where its test holds.
type Features uint16

// The features.
const (
	HasBorderShape Features = 1 << iota
	HasCornerShape
	// HasRound stands for round(), mod() and rem(), and HasAtan2 for the trigonometric functions.
	HasRound
	HasAtan2
	HasColorMix
	HasRelativeColor
	HasShapeFunction
	// HasNestedColors stands for light-dark() and color-mix() as the origin of a relative colour.
	HasNestedColors
	// HasImageClips stands for what shapes an SVG of any size, and hides the background under it.
	HasImageClips
	HasTextClip
)

// featureTests holds the @supports test of each feature, in the form in which bakes use it.
var featureTests = [...]struct {
	feature Features
	test    string
	// inBorderShape is set if every browser with border-shape has it.
	inBorderShape bool
}{
	{HasBorderShape, "(border-shape:inset(0))", false},
	{HasCornerShape, "(corner-shape:bevel)", true},
	// Safari 17 has round(), but not for a sum of a length and a percentage.
	{HasRound, "(width:round(1% + 1px,1px))", true},
	{HasAtan2, "(rotate:atan2(1px,1px))", true},
	{HasColorMix, "(color:color-mix(in srgb,red,red))", true},
	// In Safari 17, alpha is a percentage, from which no number can be taken.
	{HasRelativeColor, "(color:rgb(from red r g b/calc(alpha - 1)))", true},
	{HasShapeFunction, "(clip-path:shape(from 0 0,close))", true},
	// The first browsers with relative colours took no origin that depends on the element.
	{HasNestedColors, "(color:oklab(from color-mix(in oklab,light-dark(red,red),currentcolor) l a b))", true},
	{HasTextClip, "(background-clip:text)", true},
	{HasImageClips, "(clip-path:inset(0) view-box) and (mask:none exclude) and (background-clip:text)", true},
}

// Test returns the @supports condition that holds where a browser has all of the features, or "" for none.
func (f Features) Test() string {
	var tests []string
	for _, row := range featureTests {
		if f&row.feature != 0 && (f&HasBorderShape == 0 || !row.inBorderShape) {
			tests = append(tests, row.test)
		}
	}
	return strings.Join(tests, " and ")
}
