package engine

import (
	"github.com/shapebake/shapebake/engine/internal/pixel"
	"github.com/shapebake/shapebake/engine/internal/skin"
	"github.com/shapebake/shapebake/engine/internal/smooth"
	"github.com/shapebake/shapebake/engine/internal/sprite"
	"github.com/shapebake/shapebake/icon"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/paint/painters"
	"github.com/shapebake/shapebake/internal/style"
)

// bake draws a style for a box of any size.
func bake(s *style.Style, options paint.Options) paint.Result {
	draw := smooth.Bake
	if s.Look == style.Pixel {
		draw = pixel.Bake
	}
	return skin.Bake(s, options, draw)
}

func newIcons(packs []icon.Pack) (painters.Icons, error) { return sprite.New(packs) }
