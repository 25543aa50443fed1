// Package motion writes the CSS that steps through frames, for baked icons and for exported ones.
package motion

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"
	"time"
)

// Name derives a CSS name from content. Fragments that were baked apart can then share a document: equal names mean
// equal things.
func Name(prefix, content string) string {
	sum := sha256.Sum256([]byte(content))
	return fmt.Sprintf("%s-%x", prefix, sum[:6])
}

// Keyframes gives each entry of order an equal share of the time. show returns the declarations for a frame.
func Keyframes(name string, order []int, show func(frame int) string) string {
	var css strings.Builder
	previous := ""
	for i, frame := range order {
		if declarations := show(frame); declarations != previous {
			// Rounded down, so that a frame has begun at the very time that it is due.
			start := math.Floor(float64(i)*1e5/float64(len(order))) / 1e3
			fmt.Fprintf(&css, "%g%%{%s}", start, declarations)
			previous = declarations
		}
	}
	return "@keyframes " + name + "{" + css.String() + "}"
}

// Play is the value of `animation` that runs such keyframes. After a single pass, the element's own style shows.
func Play(name string, steps int, step time.Duration, repeats bool) string {
	count := "backwards"
	if repeats {
		count = "infinite"
	}
	return fmt.Sprintf("%s %dms step-end %s", name, int64(steps)*step.Milliseconds(), count)
}
