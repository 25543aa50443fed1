package sprite

import (
	_ "embed"

	"github.com/shapebake/shapebake/internal/minify/compact"
)

var (
	//go:embed base.css
	baseCSS string
	//go:embed defaults.css
	defaultsCSS string
	//go:embed motion.css
	motionCSS string

	baseRules, defaultRules, motionRules = compact.Rules(baseCSS), compact.Rules(defaultsCSS), compact.Rules(motionCSS)
)
