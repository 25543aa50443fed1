package sheet

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
)

func isAnimation(name string) bool { return name == "animation" || name == "animation-name" }

func (c *compiler) keyframesRule(n *syntax.Node) {
	name := syntax.Significant(syntax.ParseValues(n.Text))
	var longhands property.LonghandSet
	for _, frame := range n.Children {
		for _, d := range frame.Children {
			switch {
			case strings.HasPrefix(d.Name, "--"):
				// background-image does not interpolate, so authors animate a gradient through its custom properties.
				longhands.Add(property.BackgroundImage)
			case isPaint(d.Name) && d.Name != "color" || strings.HasPrefix(d.Name, "background") || d.Name == "clip-path":
				if p := property.Lookup(d.Name); p != nil {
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
