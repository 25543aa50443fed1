package middleware

import (
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/middleware/internal/font"
)

// pixelFont is [Config.PixelFont]. It is nil if that is empty.
type pixelFont struct {
	family    string
	isBuiltin bool
	// sheets is keyed by the text of a stylesheet.
	sheets *lru.Cache[string, *font.Sheet]
}

func newPixelFont(name string, budget *lru.Budget) (*pixelFont, error) {
	if name == "" {
		return nil, nil
	}
	f := &pixelFont{family: strings.TrimSpace(name), sheets: lru.New[string, *font.Sheet](budget)}
	if f.family == "" || strings.ContainsAny(f.family, `,"`) || strings.HasPrefix(f.family, "'") {
		return nil, fmt.Errorf("shapebake: Config.PixelFont is %q, but must be builtin, or the name of one family without quotes", name)
	}
	if f.isBuiltin = strings.EqualFold(f.family, "builtin"); f.isBuiltin {
		f.family = font.Builtin
	}
	return f, nil
}

// Faces returns the @font-face rules that every page needs, or "" if there are none. f may be nil.
func (f *pixelFont) Faces() string {
	if f == nil || !f.isBuiltin {
		return ""
	}
	return font.Faces()
}
