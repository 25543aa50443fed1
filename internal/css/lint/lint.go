// Package lint finds the slips for which a browser silently drops a part of a stylesheet, and says how to mend them.
package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/selector"
)

// Mistake is one slip. Offsets are in bytes.
type Mistake struct {
	Kind   Kind
	Offset int
	// BlockStart and BlockEnd enclose the block of a bad declaration.
	BlockStart, BlockEnd int
	Cause, Cure          string
}

// Kind tells how much a mistake loses.
type Kind uint8

// The kinds. Sheets that are written for several browsers have all but the first on purpose.
const (
	// BadSyntax is a missing bracket, quote or semicolon, which takes what follows with it.
	BadSyntax Kind = iota
	BadSelector
	BadDeclaration
)

// maxDepth is only for finding where the top-level rules start.
const maxDepth = 64

// Sheet returns the mistakes of a stylesheet, in source order.
func Sheet(text string) []Mistake {
	var l linter
	check := func(end int) {
		l.check(text[l.base:end], rules)
		l.base = end
	}
	// Component values are large, so they are made for one rule at a time. The fault is found again, with its cure.
	_ = syntax.WalkSheet(text, maxDepth, func(n *syntax.Node) { check(n.Offset) })
	check(len(text))
	return l.found
}

// Declarations returns the mistakes of a style attribute.
func Declarations(text string) []Mistake {
	var l linter
	l.check(text, declarations)
	return l.found
}

type linter struct {
	found []Mistake
	// base is the offset of the text that is being checked.
	base int
	// meant holds the answers of [propertyMeantBy].
	meant map[string]string
}

// contents is what a block holds.
type contents uint8

const (
	rules contents = iota
	// otherRules have preludes that are not whole selectors, as in @keyframes.
	otherRules
	declarations
	// descriptors are the declarations of an at-rule such as @font-face.
	descriptors
)

func (l *linter) report(kind Kind, offset int, cause, cure string) {
	l.found = append(l.found, Mistake{Kind: kind, Offset: l.base + offset, Cause: cause, Cure: cure})
}

func (l *linter) check(text string, holds contents) {
	values := syntax.ParseValues(text)
	// What follows an open bracket, quote or comment is not read as it was meant, so nothing more is said of it.
	if !l.openComment(text, values) && !l.unclosed(values) {
		l.block(syntax.Value{Raw: text, Children: values}, holds)
	}
}

func end(v syntax.Value) int { return v.Offset + len(v.Raw) }

func (l *linter) openComment(text string, values []syntax.Value) bool {
	from := 0
	for len(values) > 0 {
		last := values[len(values)-1]
		if from, values = end(last), last.Children; isOpen(last) {
			from = last.Offset
		} else {
			break
		}
	}
	if closed := strings.LastIndex(text[from:], "*/"); closed >= 0 {
		from += closed + len("*/")
	}
	at := strings.Index(text[from:], "/*")
	if at >= 0 {
		l.report(BadSyntax, from+at, "this comment is never closed, so all that follows is dropped", `end it with "*/"`)
	}
	return at >= 0
}

var closers = map[syntax.Kind]string{syntax.Function: ")", syntax.Parens: ")", syntax.Brackets: "]", syntax.Braces: "}"}

func isOpen(v syntax.Value) bool {
	closer := closers[v.Kind]
	return closer != "" && (!strings.HasSuffix(v.Raw, closer) || len(v.Children) > 0 && end(v.Children[len(v.Children)-1]) == end(v))
}

// unclosed reports the innermost bracket or quote that is left open.
func (l *linter) unclosed(values []syntax.Value) bool {
	for _, v := range values {
		switch {
		case v.Kind == syntax.BadString:
			l.report(BadSyntax, v.Offset, "a quote is not closed on its line, so the declaration is dropped", "add the closing quote")
		case v.Kind == syntax.BadURL:
			l.report(BadSyntax, v.Offset, fmt.Sprintf("%s is not a whole URL, so the declaration is dropped", excerpt(v.Raw)), `put the address in quotes, and end it with ")"`)
		case l.unclosed(v.Children):
		case isOpen(v):
			opener := v.Raw[:strings.IndexAny(v.Raw, "([{")+1]
			l.report(BadSyntax, v.Offset, fmt.Sprintf("%q is never closed, so all that follows is read as a part of it", opener), fmt.Sprintf("add the %q", closers[v.Kind]))
		default:
			continue
		}
		return true
	}
	return false
}

// block checks each declaration and rule in a block.
func (l *linter) block(block syntax.Value, holds contents) {
	for rest := syntax.Trim(block.Children); len(rest) > 0; rest = syntax.Trim(rest) {
		stop := slices.IndexFunc(rest, func(v syntax.Value) bool { return v.Kind == syntax.Semicolon || v.Kind == syntax.Braces })
		if stop < 0 {
			stop = len(rest) - 1
		}
		item, last := rest[:stop+1], rest[stop]
		rest = rest[stop+1:]
		switch first := item[0]; {
		case first.Kind == syntax.CDO || first.Kind == syntax.CDC:
		case first.IsDelim('<'):
			l.report(BadSyntax, first.Offset, fmt.Sprintf("%s is HTML, so a rule that follows it is dropped", excerpt(source(item))), "delete the tag")
		case first.IsDelim('}'):
			l.report(BadSyntax, first.Offset, `this "}" closes nothing, so a rule that follows it is dropped`, "delete it")
		case last.Kind == syntax.Braces:
			l.rule(syntax.Trim(item[:stop]), last, holds)
		case first.Kind == syntax.AtKeyword:
		case holds < declarations:
			l.report(BadSyntax, first.Offset, fmt.Sprintf(`%s has no "{", so it is dropped with the next rule`, excerpt(source(item))), `add "{" after the selector`)
			return
		default:
			before := len(l.found)
			l.declaration(item, holds)
			for i := before; i < len(l.found); i++ {
				l.found[i].BlockStart, l.found[i].BlockEnd = l.base+block.Offset, l.base+end(block)
			}
		}
	}
}

func (l *linter) rule(prelude []syntax.Value, block syntax.Value, in contents) {
	switch {
	case len(prelude) == 0:
		l.report(BadSelector, block.Offset, "this rule has no selector, so it is dropped", "add one")
	case prelude[0].Kind == syntax.AtKeyword:
		l.block(block, contentsOf(strings.ToLower(prelude[0].Text), in))
	case strings.HasPrefix(prelude[0].Raw, "--"): // a custom property may hold a block
	case in == rules && !isSelector(source(prelude)):
		l.report(BadSelector, prelude[0].Offset, fmt.Sprintf("%s is not a valid selector, so its rule is dropped", excerpt(source(prelude))), "correct it")
	default:
		l.block(block, max(in, declarations))
	}
}

func contentsOf(atKeyword string, in contents) contents {
	switch {
	case slices.Contains([]string{"media", "supports", "layer", "container", "starting-style"}, atKeyword):
		return in
	case strings.HasSuffix(atKeyword, "keyframes"), strings.HasSuffix(atKeyword, "document"):
		return otherRules
	case atKeyword == "scope":
		return declarations
	}
	return descriptors
}

// isSelector lets pass what is meant for one engine.
func isSelector(text string) bool {
	_, ok := selector.Parse(text, selector.Context{})
	return ok || strings.Contains(text, ":-")
}

func source(values []syntax.Value) string {
	var text strings.Builder
	for _, v := range values {
		text.WriteString(v.Raw)
	}
	return text.String()
}

// excerpt quotes the start of some source.
func excerpt(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return fmt.Sprintf("%.60q", strings.TrimSpace(line))
}
