package sheet

import (
	"strings"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
)

func isAnimation(name string) bool { return name == "animation" || name == "animation-name" }

func (c *compiler) keyframesRule(n *cssom.Rule) {
	name := syntax.Significant(syntax.ParseValues(n.Prelude))
	var longhands property.LonghandSet
	for _, frame := range n.Rules {
		for _, d := range frame.Declarations {
			switch {
			case strings.HasPrefix(d.Property, "--"):
				// background-image does not interpolate, so authors animate a gradient through its custom properties.
				longhands.Add(property.BackgroundImage)
			case isPaint(d.Property) && d.Property != "color" || strings.HasPrefix(d.Property, "background") || d.Property == "clip-path":
				if p := property.Lookup(d.Property); p != nil {
					longhands.Add(p.Longhands(false)...)
				}
			}
		}
	}
	if len(name) == 1 && longhands != (property.LonghandSet{}) {
		c.Keyframes[name[0].Text] = longhands
	}
}

func isTransition(name string) bool { return name == "transition" || name == "transition-property" }
