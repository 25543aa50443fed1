package match

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// This file follows HTML 4.16.3. Where it simplifies a resting value, the browser still corrects it: the value only
// decides which look is inline.

type inputKind uint8

const (
	notAField inputKind = iota
	textField
	rangedField // numbers, dates and times
	checkable
	choiceField // select and file
	otherInput
	barredInput // hidden, and the buttons
)

func kindOf(e *dom.Element) inputKind {
	switch {
	case e.Is(atom.Textarea):
		return textField
	case e.Is(atom.Select):
		return choiceField
	case !e.Is(atom.Input):
		return notAField
	}
	switch inputType(e) {
	case "checkbox", "radio":
		return checkable
	case "number", "date", "month", "week", "time", "datetime-local":
		return rangedField
	case "file":
		return choiceField
	case "range", "color", "submit":
		return otherInput
	case "hidden", "button", "reset", "image":
		return barredInput
	}
	return textField
}

func inputType(e *dom.Element) string { return ascii.Lower(e.Value("type")) }

func isTyped(kind inputKind) bool { return kind == textField || kind == rangedField }

func isRequired(e *dom.Element) bool {
	kind := kindOf(e)
	return kind != notAField && kind < otherInput && e.Has("required")
}

func (m *Matcher) formState(name string, e *dom.Element) cond.Node {
	kind := kindOf(e)
	switch name {
	case "disabled":
		return m.disabled(e)
	case "enabled":
		return m.and(cond.Bool(canDisable(e)), m.not(m.disabled(e)))
	case "required":
		return cond.Bool(isRequired(e))
	case "optional":
		return cond.Bool((kind != notAField || e.Is(atom.Button)) && !isRequired(e))
	case "read-write":
		return m.editable(e)
	case "read-only":
		return m.and(cond.Bool(!e.Foreign), m.not(m.editable(e)))
	case "checked":
		if kind == checkable {
			return m.state(e, cond.Atom{Text: ":checked", Class: cond.FormState, Rest: e.Has("checked")})
		}
	}
	if kind == notAField && !e.Is(atom.Option) && !e.Is(atom.Form) && !e.Is(atom.Fieldset) && !e.Is(atom.Button) && !e.Is(atom.Progress) {
		return cond.False
	}
	m.Positional = true
	if m.forKin {
		return unsure
	}
	possible, rest := m.valueState(name, e, kind)
	if !possible {
		return cond.Bool(rest)
	}
	state := cond.Atom{Text: ":" + name, Class: cond.FormState, Rest: rest}
	if name == "valid" || name == "invalid" {
		state.Family = ":valid"
	} else if strings.HasPrefix(name, "user-") {
		state.Text, state.Family = ":is(:"+name+")", ":user-valid"
	}
	return m.state(e, state)
}

// valueState reports whether a pseudo-class that follows a control's value can change, and whether it holds at rest.
func (m *Matcher) valueState(name string, e *dom.Element, kind inputKind) (varies, rest bool) {
	switch name {
	case "checked":
		return e.Is(atom.Option), e.Is(atom.Option) && m.isSelected(e)
	case "default":
		return false, kind == checkable && e.Has("checked") || e.Is(atom.Option) && e.Has("selected") || m.isDefaultButton(e)
	case "indeterminate":
		return kind == checkable || e.Is(atom.Progress),
			e.Is(atom.Progress) && !e.Has("value") || inputType(e) == "radio" && !m.groupIsChecked(e)
	case "placeholder-shown":
		varies = isTyped(kind) && e.Has("placeholder")
		return varies, varies && valueOf(e) == ""
	case "in-range", "out-of-range":
		varies = kind == rangedField && (e.Has("min") || e.Has("max")) && isValidated(e)
		return varies, varies && isOutOfRange(e) == (name == "out-of-range") || name == "in-range" && inputType(e) == "range"
	case "user-valid", "user-invalid":
		return kind != notAField && kind != barredInput, false
	case "valid", "invalid":
		if e.Is(atom.Form) || e.Is(atom.Fieldset) {
			if _, known := m.invalid[e]; !known {
				m.invalid[e] = m.some(e, m.isInvalid)
			}
			return true, m.invalid[e] == (name == "invalid")
		}
		return kind != notAField && kind != barredInput, isValidated(e) && m.isInvalid(e) == (name == "invalid")
	}
	return false, false
}

func (m *Matcher) some(within *dom.Element, test func(*dom.Element) bool) bool {
	for e := range within.Descendants() {
		m.space.Spend(1)
		if test(e) {
			return true
		}
	}
	return false
}

func closest(e *dom.Element, a atom.Atom) *dom.Element {
	for e = e.Parent; e != nil && !e.Is(a); {
		e = e.Parent
	}
	return e
}

func canDisable(e *dom.Element) bool {
	return kindOf(e) != notAField || e.Is(atom.Button) || e.Is(atom.Fieldset) || e.Is(atom.Optgroup) || e.Is(atom.Option)
}

func inFieldset(e *dom.Element) bool { return closest(e, atom.Fieldset) != nil || e.Is(atom.Option) }

func (m *Matcher) disabled(e *dom.Element) cond.Node {
	if !canDisable(e) {
		return cond.False
	}
	return m.state(e, cond.Atom{Text: ":disabled", Class: cond.Disabled, Rest: isDisabled(e)})
}

func isDisabled(e *dom.Element) bool {
	for inner, outer := e, e.Parent; outer != nil; inner, outer = outer, outer.Parent {
		if (outer.Is(atom.Fieldset) && !inner.Is(atom.Legend) || outer.Is(atom.Optgroup) || outer.Is(atom.Select)) && outer.Has("disabled") {
			return true
		}
	}
	return e.Has("disabled")
}

func (m *Matcher) editable(e *dom.Element) cond.Node {
	if e.Is(atom.Input) || e.Is(atom.Textarea) {
		return m.and(cond.Bool(isTyped(kindOf(e)) && !e.Has("readonly")), m.not(m.disabled(e)))
	}
	value, ok := inherited(e, "contenteditable")
	return cond.Bool(ok && ascii.Lower(value) != "false")
}

func valueOf(e *dom.Element) string {
	if e.Is(atom.Textarea) {
		return e.Text
	}
	return e.Value("value")
}

func (m *Matcher) isSelected(option *dom.Element) bool {
	list := closest(option, atom.Select)
	if option.Has("selected") || list == nil || list.Has("multiple") {
		return option.Has("selected")
	}
	return m.selectedOption(list) == option
}

func (m *Matcher) selectedOption(list *dom.Element) (selected *dom.Element) {
	m.some(list, func(e *dom.Element) bool {
		if e.Is(atom.Option) && (e.Has("selected") || selected == nil && !e.Has("disabled")) {
			selected = e
		}
		return false
	})
	return selected
}

func isSubmit(e *dom.Element) bool {
	t := inputType(e)
	return e.Is(atom.Input) && (t == "submit" || t == "image") || e.Is(atom.Button) && t != "button" && t != "reset"
}

func (m *Matcher) isDefaultButton(e *dom.Element) bool {
	var first *dom.Element
	form := closest(e, atom.Form)
	return form != nil && m.some(form, func(e *dom.Element) bool { first = e; return isSubmit(e) }) && first == e
}

func (m *Matcher) groupIsChecked(radio *dom.Element) bool {
	owner, name := closest(radio, atom.Form), radio.Value("name")
	if radio.Has("checked") || name == "" {
		return radio.Has("checked")
	}
	if owner == nil {
		owner = m.doc.Root
	}
	return m.some(owner, func(e *dom.Element) bool { return e.Is(atom.Input) && e.Has("checked") && e.Value("name") == name })
}

func isValidated(e *dom.Element) bool {
	kind := kindOf(e)
	return (kind != notAField && kind != barredInput || isSubmit(e)) && !isDisabled(e) &&
		(!e.Has("readonly") || e.Is(atom.Select) || e.Is(atom.Button))
}

var emailAddress = regexp.MustCompile(`^[\w.!#$%&'*+/=?^{|}~-]+@[a-zA-Z\d-]+(\.[a-zA-Z\d-]+)*$`)

func (m *Matcher) isInvalid(e *dom.Element) bool {
	kind, value := kindOf(e), valueOf(e)
	switch {
	case kind == notAField || kind >= otherInput || !isValidated(e):
		return false
	case kind == checkable:
		return e.Has("required") && !e.Has("checked") && (inputType(e) != "radio" || !m.groupIsChecked(e))
	case e.Is(atom.Select):
		option := m.selectedOption(e)
		return e.Has("required") && (option == nil || option.Value("value") == "" && (option.Has("value") || !option.HasWords))
	case value == "":
		return e.Has("required")
	case inputType(e) == "email":
		return !e.Has("multiple") && !emailAddress.MatchString(strings.TrimSpace(value))
	case inputType(e) == "url":
		return !strings.Contains(value, ":")
	}
	return kind == rangedField && isOutOfRange(e)
}

func isOutOfRange(e *dom.Element) bool {
	less := func(a, b string) bool {
		x, errX := strconv.ParseFloat(a, 64)
		y, errY := strconv.ParseFloat(b, 64)
		if errX == nil && errY == nil {
			return x < y
		}
		return a != "" && b != "" && a < b // Dates and times sort as text.
	}
	return less(valueOf(e), e.Value("min")) || less(e.Value("max"), valueOf(e))
}
