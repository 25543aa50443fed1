package skins_test

import (
	"fmt"
	"image"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
)

func TestSoftShowsFrom12pxAndKeepsAButtonsSides(t *testing.T) {
	plain := page(`main > * { border: 0; border-radius: 12px; background: #000 } button { height: 40px }
		.raised { box-shadow: 0 2px 8px #0003 }`, `<div></div><div class=raised></div><button></button>`)
	baked := skinned(t, "soft", plain)
	inEachEngine(t, func(t *testing.T, shoot browsertest.Camera) {
		before := shoot(plain)
		shoot.Inspect(t, baked, func(shot *image.NRGBA) (faults []string) {
			for i, name := range []string{"card", "card with a shadow", "button"} {
				// An arc of 12px is 19px long, so this is a change of about one px along all of it.
				if changed := differing(before, shot, image.Rect(24, 24+104*i, 44, 44+104*i)); changed < 19 {
					faults = append(faults, fmt.Sprintf("%d px of the %s's corner changed", changed, name))
				}
			}
			straight := 0
			for y := range 40 {
				if shot.NRGBAAt(24, 232+y).R < 64 {
					straight++
				}
			}
			if straight < 40/4 {
				faults = append(faults, fmt.Sprintf("only %d px of the button's side are straight", straight))
			}
			return faults
		})
	})
}
