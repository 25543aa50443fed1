package middleware

import (
	"fmt"

	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// freeBytes is what any page may gain, however small it is.
const freeBytes = 2 << 20

// checkAdded refuses a page that would gain so many bytes.
func (j *job) checkAdded(added int) error {
	switch {
	case added > j.limits.AddedBytes:
		return pastLimit("what baking would add", "AddedBytes", j.limits.AddedBytes)
	case (added-freeBytes)/max(len(j.page.HTML), 1) >= j.limits.Growth:
		return &refusal{
			fmt.Sprintf("what baking would add is past Limits.Growth (%d times the page's size)", j.limits.Growth),
			"give more of its elements the same look, or raise the limit",
		}
	}
	return nil
}

// checkGrowth stops a page long before all of its elements are painted. Writing the rules so far is dear, so it does that
// only once the paintings may be too large, and then each time that they have grown by half.
func (b *batch) checkGrowth() error {
	if b.paintedBytes < b.checkedBytes*3/2 || b.checkAdded(b.paintedBytes) == nil || b.mayGrow {
		return nil
	}
	b.checkedBytes = b.paintedBytes
	var sheet emit.Sheet
	for _, box := range b.boxes {
		if box.bake != nil {
			sheet.Add(box.bake)
		}
	}
	return b.checkAdded(len(sheet.CSS()))
}

// Once a page has pngBudget bytes of PNGs, a new gradient of over smallPNGPixels blocks is drawn as on a box of unknown
// size, which takes the server far less time.
const pngBudget, smallPNGPixels = 512 << 10, 1024

// pixelsPerByte makes a PNG that compresses well count for the time that it takes.
const pixelsPerByte = 8

func pngBytesOf(results []*paint.Result) (bytes int) {
	for _, result := range results {
		size := 0
		for _, image := range result.Images {
			if image.HoldsPNG {
				size += len(image.URL)
			}
		}
		bytes += max(size, result.PNGPixels/pixelsPerByte)
	}
	return bytes
}
