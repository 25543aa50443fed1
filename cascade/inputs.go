package cascade

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// inheritedInputs are the inherited properties that a bake can rest on.
var inheritedInputs = [...]property.Longhand{property.Color, property.FontSize, property.LineHeight, property.Direction}

// findInputs collects the variables and inherited properties that reach what the bake rests on. Those that only
// carry a live colour do not count.
func (f *groundsFinder) findInputs() {
	restsOn := f.Aspects &^ style.LiveColors
	var inherited style.Aspects
	for _, m := range f.normal {
		for i := range m.rule.Declarations {
			d := &m.rule.Declarations[i]
			aspects := aspectsOf(d)
			if aspects&style.OutlineLine != 0 {
				aspects |= style.OutlineColor
			} else if d.Property != nil && d.Property.Reach()[0] == property.BoxShadow {
				aspects |= style.ShadowColors
			}
			if aspects&restsOn == 0 {
				continue
			}
			if d.Value().Keyword == "inherit" && d.Name != "box-sizing" {
				inherited |= aspects & restsOn
			}
			if d.Property != nil && d.Property.IsLogical() {
				f.watchDirection()
			}
			f.OwnProperties = f.OwnProperties || m.tier == inlineTier
			f.mayHaveImage = f.mayHaveImage || aspects.Has(style.Layers) && holdsImage(d)
			if d.Name == "background" && restsOn&(style.Contents|style.Layers) != 0 {
				f.noteFills(d)
			}
			const colors = style.FillColor | style.BorderColors | style.ShadowColors | style.OutlineColor
			f.scansGeometry = aspects&(style.Layers|style.BoxSize) == 0
			f.scan(syntax.ParseValues(d.Text), aspects&restsOn&colors == 0)
		}
		if m.tier == inlineTier && f.Aspects.Has(style.LiveColors) {
			f.OwnColors, _ = settingsOf(m.rule)
			f.OwnProperties = f.OwnProperties || len(f.OwnColors) > 0
		}
	}
	for _, name := range f.rules.options {
		if restsOn.Has(style.Geometry) {
			f.scansGeometry = true
			f.input(name, true)
		}
	}
	f.watchParent(inherited)
	if f.usesCurrentColor() {
		f.input(property.Color.String(), false)
	}
}

// watchDirection is for a logical property, whose side depends on that.
func (f *groundsFinder) watchDirection() {
	f.input(property.Direction.String(), false)
	other := "rtl"
	for at := f.subject; at != nil; at = at.Parent {
		dir := ascii.Lower(at.Value("dir"))
		if dir == "auto" {
			return
		}
		if dir == "rtl" {
			other = "ltr"
		}
		if dir == "ltr" || dir == "rtl" {
			break
		}
	}
	f.lack(cascaded.Test{Selector: cascaded.Selector{CSS: ":dir(" + other + ")", IsSimple: true}})
}

// noteFills follows a declaration's variables through all rules that set them, whether or not those match.
func (f *groundsFinder) noteFills(d *sheet.Declaration) {
	for queue := []*sheet.Template{d.Value().Template}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == nil {
			continue
		}
		for _, reference := range queue[0].References {
			if queue = append(queue, reference.Fallback); f.fills[reference.Name] {
				continue
			}
			f.fills[reference.Name] = true
			f.space.Spend(len(f.rules.setters[reference.Name]))
			for _, rule := range f.rules.setters[reference.Name] {
				for _, setter := range rule.Custom(reference.Name) {
					queue = append(queue, setter.Value().Template)
				}
			}
		}
	}
}

func setsImage(rule *sheet.Rule, name string) bool {
	return slices.ContainsFunc(rule.Custom(name), holdsImage)
}

// usesCurrentColor reports whether the bake holds a colour that may be currentcolor without saying so.
func (f *groundsFinder) usesCurrentColor() bool {
	found := false
	for _, color := range [...]struct {
		longhand property.Longhand
		aspect   style.Aspects
	}{
		{property.BorderTopColor, style.BorderColors}, {property.BorderBottomColor, style.BorderColors}, {property.BorderLeftColor, style.BorderColors},
		{property.BorderRightColor, style.BorderColors}, {property.BoxShadow, style.ShadowColors}, {property.OutlineColor, style.OutlineColor},
	} {
		l, aspect := color.longhand, color.aspect
		if !f.Aspects.Has(aspect) {
			continue
		}
		if aspect == style.BorderColors && !f.forHeir && f.longhand(l-property.BorderTopColor+property.BorderTopStyle) == f.leafOf(l-property.BorderTopColor+property.BorderTopStyle, property.BorderTopStyle.InitialValue()) {
			continue
		}
		f.space.Map(f.longhand(l), func(leaf cond.Node) cond.Node {
			found = found || strings.Contains(f.computed[leaf].Text, "currentcolor")
			return leaf
		})
	}
	return found
}

// scan looks through a value. liveColors is set where its flat colours are left to the browser.
func (f *groundsFinder) scan(values []syntax.Value, liveColors bool) {
	for _, v := range values {
		switch {
		case liveColors && (isColorFunction(v) || isVar(v) && f.isColorReference(v)):
		case isVar(v):
			name, fallback := splitReference(v)
			f.input(name, liveColors)
			f.scan(fallback, liveColors)
		case isFontRelative(v) && f.scansGeometry:
			if f.input(property.FontSize.String(), false); strings.EqualFold(v.Text, "lh") {
				f.input(property.LineHeight.String(), false)
			}
		case v.IsIdent("currentcolor") && !liveColors:
			f.input(property.Color.String(), false)
		default:
			f.scan(v.Children, liveColors && !strings.HasSuffix(v.FunctionName(), "gradient"))
		}
	}
}

// isFontRelative is about the element's own font, and not the root's.
func isFontRelative(v syntax.Value) bool {
	return v.Kind == syntax.Dimension && slices.Contains([]string{"em", "lh", "ex", "ch", "cap", "ic"}, ascii.Lower(v.Text))
}

// refersToParent reports whether a value of an inherited property may be relative to the inherited one.
func refersToParent(name string, values []syntax.Value) bool {
	return slices.ContainsFunc(values, func(v syntax.Value) bool {
		switch name {
		case property.Color.String():
			return v.IsIdent("currentcolor") || refersToParent(name, v.Children)
		case property.FontSize.String():
			return isFontRelative(v) || v.Kind == syntax.Percentage || isVar(v) || v.IsIdent("larger") || v.IsIdent("smaller") ||
				refersToParent(name, v.Children)
		}
		return name == property.LineHeight.String() && isFontRelative(v)
	})
}

// input notes a name, and scans all that may give it a value on the element or above it.
func (f *groundsFinder) input(name string, liveColors bool) {
	if frozen, seen := f.inputs[name]; seen && (frozen || liveColors) {
		return
	}
	f.inputs[name] = !liveColors
	f.scanAbove(name, liveColors)
}

func (f *groundsFinder) scanAbove(name string, liveColors bool) {
	for at := f.context; at != nil; at = at.parent {
		at.prepare()
		f.space.Spend(1 + len(at.normal))
		for _, m := range at.normal {
			for _, d := range declarationsOf(m.rule, name) {
				f.OwnProperties = f.OwnProperties || m.tier == inlineTier && at == f.context
				f.scan(syntax.ParseValues(d.Text), liveColors)
			}
		}
		if at.declares(name) {
			return
		}
	}
}

// declarationsOf returns those of a custom property or a longhand.
func declarationsOf(rule *sheet.Rule, name string) (found []*sheet.Declaration) {
	p := property.Lookup(name)
	if p == nil {
		return rule.Custom(name)
	}
	for i := 0; i < len(rule.Declarations) && rule.Longhands.Has(p.Reach()[0]); i++ {
		if d := &rule.Declarations[i]; d.Property != nil && slices.Contains(d.Property.Reach(), p.Reach()[0]) {
			found = append(found, d)
		}
	}
	return found
}

// declares reports whether an element has a value of its own for an input in every state.
func (c *context) declares(name string) bool {
	always := false
	for _, m := range c.normal {
		for _, d := range declarationsOf(m.rule, name) {
			relative := d.Property != nil && refersToParent(name, c.parse(d.Text))
			if relative || d.Value().Keyword != "" && d.Value().Keyword != "initial" {
				return false
			}
			always = always || m.when == cond.True
		}
	}
	return always
}

func (f *groundsFinder) mayInherit(name string) bool {
	registration, registered := f.registration(name)
	return (!registered || registration.Inherits) && !f.declares(name)
}

func readsVariables(d *sheet.Declaration) bool {
	template := d.Value().Template
	return template != nil && len(template.References) > 0
}

// changesNothing reports whether a rule gives a variable the one value that the element has for it anyway, as most of a
// framework's themes do for its radii.
func (f *groundsFinder) changesNothing(rule *sheet.Rule, name string) bool {
	if !strings.HasPrefix(name, "--") || slices.ContainsFunc(rule.Custom(name), readsVariables) {
		return false
	}
	for at := f.context; at != nil; at = at.parent {
		if at.prepare(); slices.ContainsFunc(at.normal, func(m matched) bool { return m.rule == rule }) {
			return false // Without it, the value could be another.
		}
	}
	leaf := f.variable(name)
	return leaf.IsLeaf() && !slices.ContainsFunc(rule.Custom(name), func(d *sheet.Declaration) bool {
		return f.expansions.values[leaf] != expansion{complete, d.Text}
	})
}
