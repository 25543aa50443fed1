package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/shapebake/shapebake/middleware"
)

const shortValueRunes = 60

// fourSided lists the longhands that are shown as one row when they agree, by the name of that row.
var fourSided = map[string][4]string{
	"border-width":  sides("border-%s-width"),
	"border-style":  sides("border-%s-style"),
	"border-color":  sides("border-%s-color"),
	"padding":       sides("padding-%s"),
	"border-radius": corners("border-%s-radius"),
	"corner-shape":  corners("corner-%s-shape"),
}

func sides(pattern string) [4]string { return spell(pattern, "top", "right", "bottom", "left") }

func corners(pattern string) [4]string {
	return spell(pattern, "top-left", "top-right", "bottom-right", "bottom-left")
}

func spell(pattern string, places ...string) (names [4]string) {
	for i, place := range places {
		names[i] = fmt.Sprintf(pattern, place)
	}
	return names
}

// resolvedValue is a row of an element's table.
type resolvedValue struct {
	text   string
	source middleware.Source
}

func printExplanations(w io.Writer, page string, elements []middleware.Explanation, initial map[string]string, full bool) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if len(elements) == 0 {
		fmt.Fprintf(table, "%s has no element marked by data-pixel, data-squircle, data-pixel-icon or a selector\n", page)
	}
	for i, e := range elements {
		if i > 0 {
			fmt.Fprintln(table)
		}
		fmt.Fprintf(table, "%s:%d: %s (%s)\n", page, e.Line, printable(e.Element), strings.Replace(e.Look, "none", "not marked", 1))
		values := resolvedValues(e, initial, full)
		for _, property := range slices.Sorted(maps.Keys(values)) {
			v := values[property]
			fmt.Fprintf(table, "  %s\t%s\t%s\n", property, shorten(v.text, full), describeSource(v.source))
		}
		for _, property := range slices.Sorted(maps.Keys(e.Unknown)) {
			fmt.Fprintf(table, "  %s is unknown: %s\n", property, printable(e.Unknown[property]))
		}
		for _, state := range e.States {
			printState(table, state, full)
		}
		for _, warning := range e.Warnings {
			fmt.Fprintf(table, "  warning: %s\n", printable(warning.String()))
		}
	}
	return table.Flush()
}

func printState(w io.Writer, state middleware.State, full bool) {
	when := "when " + state.When
	if state.When == "rest" {
		when = "at rest"
	}
	if len(state.Baked) == 0 {
		fmt.Fprintln(w, printable(strings.TrimSuffix("  "+when+", not baked: "+state.Technique, ": ")))
		return
	}
	fmt.Fprintf(w, "  %s: %s\n", printable(when), printable(state.Technique))
	if full || state.When == "rest" {
		for _, property := range slices.Sorted(maps.Keys(state.Baked)) {
			fmt.Fprintf(w, "    %s: %s\n", property, shorten(state.Baked[property], full))
		}
	}
}

// resolvedValues returns the telling values, or all of them, with agreeing sides merged.
func resolvedValues(e middleware.Explanation, initial map[string]string, all bool) map[string]resolvedValue {
	values := map[string]resolvedValue{}
	for property, text := range e.Style {
		if v := (resolvedValue{text, e.Sources[property]}); all || v.isTelling(property, initial[property]) {
			values[property] = v
		}
	}
	for shorthand, longhands := range fourSided {
		first, ok := values[longhands[0]]
		if ok && !slices.ContainsFunc(longhands[1:], func(name string) bool { return values[name] != first }) {
			values[shorthand] = first
			for _, name := range longhands {
				delete(values, name)
			}
		}
	}
	return values
}

// isTelling leaves out the many longhands that shorthands reset, and the browser's own layout of an element.
func (v resolvedValue) isTelling(property, initial string) bool {
	switch {
	case v.source == middleware.Source{}:
		return false
	case v.source.Line == 0:
		return v.text != initial && (strings.HasPrefix(property, "border") || strings.HasPrefix(property, "background"))
	}
	// Black is an initial value, but also a choice.
	return v.text != initial || strings.HasSuffix(property, "color")
}

func describeSource(s middleware.Source) string {
	switch {
	case s == middleware.Source{}:
		return "default"
	case s.Line == 0:
		return printable(s.File)
	}
	return fmt.Sprintf("%s:%d  %s", printable(s.File), s.Line, shorten(s.Selector, false))
}

func shorten(text string, full bool) string {
	text = printable(text)
	if runes := []rune(text); !full && len(runes) > shortValueRunes {
		return fmt.Sprintf("%s… (%d bytes)", string(runes[:shortValueRunes-15]), len(text))
	}
	return text
}
