package property

import (
	"fmt"

	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
)

// computer is the state of one run of a grammar.
type computer struct {
	*Computed
	resolver cssom.Resolver
	longhand Longhand
	// env is nil when only checking.
	env      Env
	checking bool
	// readEnv is set once the value depends on the element's fonts or colour scheme.
	readEnv bool
	// source is the value with its whitespace.
	source []syntax.Value
}

func newComputer(l Longhand, env Env) *computer {
	c := &computer{Computed: new(Computed), longhand: l, env: env}
	if env != nil {
		c.resolver.Environment = c
	}
	c.resolver.KeepContainerUnits = takesContainerUnits(l)
	return c
}

// takesContainerUnits holds for the lengths of a shape. A font size in such units would be inherited past other containers.
func takesContainerUnits(l Longhand) bool {
	return l >= BorderTopWidth && l <= BorderLeftWidth || l >= BorderTopLeftRadius && l <= BorderBottomLeftRadius ||
		l == BoxShadow || l == OutlineWidth || l == OutlineOffset
}

// FollowsContainer reports whether the value was written with container units.
func (c *Computed) FollowsContainer() bool { return c.kept.ContainerUnits }

// Compute turns a specified value into the computed one. It reads from env only what the value needs. A nil env
// stands for a font of 16px and a light scheme.
func Compute(l Longhand, specified string, env Env) *Computed {
	c := newComputer(l, env)
	if l == Color && env != nil {
		c.resolver.CurrentColor = func() cssom.ExactColor { return c.known(env.Parent(Color)).exact }
	}
	return c.compute(specified)
}

func (c *computer) compute(text string) *Computed {
	return syntax.Read(text, func(values []syntax.Value) *Computed { return c.computeValues(text, values) })
}

func (c *computer) computeValues(text string, source []syntax.Value) *Computed {
	c.source = syntax.Trim(source)
	values := syntax.Significant(c.source)
	if name := syntax.LateFunction(values); name != "" {
		c.resolver.GiveUp("only a browser knows the value of " + name + "()")
	} else if len(values) == 0 || !definitions[c.longhand].grammar(c, values) {
		c.resolver.GiveUp(fmt.Sprintf("%.40q is not valid for it", text))
	}
	if why := c.resolver.Unknown(); why != "" {
		return &Computed{Unknown: why}
	}
	c.kept = c.resolver.Kept()
	return c.Computed
}

// known passes on another value's being unknown.
func (c *computer) known(other *Computed) *Computed {
	if other.Unknown != "" {
		c.resolver.GiveUp(other.Unknown)
	}
	return other
}

// Dark reports whether the element's colour scheme is dark. Only `light dark` asks the user.
func (c *computer) Dark() bool {
	c.readEnv = true
	scheme := c.known(c.env.Get(ColorScheme)).Keyword
	return scheme == "dark" || scheme == "light dark" && c.env.PrefersDark()
}

type usedValue struct {
	color string
	value *Computed
}

// Used returns a longhand's value without currentcolor, and without viewport units if settle is not nil.
func Used(env Env, l Longhand, settle func(cssom.Length) cssom.Length) *Computed {
	value := env.Get(l)
	settles := value.kept.ViewportUnits && settle != nil
	if !value.kept.CurrentColor && !settles {
		return value
	}
	current := value
	if value.kept.CurrentColor {
		current = env.Get(Color)
		if value.Text == "currentcolor" || current.Unknown != "" {
			return current
		}
		if last := value.used.Load(); last != nil && last.color == current.Text && !settles {
			return last.value
		}
	}
	c := newComputer(l, env)
	c.resolver.Settle = settle
	c.resolver.CurrentColor = func() cssom.ExactColor { return current.exact }
	used := c.compute(value.Text)
	if !settles && !c.readEnv {
		value.used.Store(&usedValue{current.Text, used})
	}
	return used
}
