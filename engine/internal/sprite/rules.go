package sprite

import (
	_ "embed"

	"github.com/shapebake/shapebake/internal/minify/compact"
)

var (
	//go:embed base.css
	baseCSS string
	//go:embed motion.css
	motionCSS string

	baseRules, motionRules = compact.Rules(baseCSS), compact.Rules(motionCSS)
)
