package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/property"
)

// declaration checks the values up to a semicolon. It knows the grammar only of the properties that baking reads.
func (l *linter) declaration(item []syntax.Value, in contents) {
	if item[len(item)-1].Kind == syntax.Semicolon {
		item = syntax.Trim(item[:len(item)-1])
	}
	if len(item) == 0 {
		return
	}
	bad := func(cause, cure string) { l.report(BadDeclaration, item[0].Offset, cause, cure) }
	name, rest := item[0].Keyword(), syntax.Trim(item[1:])
	if name == "" || len(rest) == 0 || rest[0].Kind != syntax.Colon {
		bad(excerpt(source(item))+" is not a declaration, so it is dropped", `write a property, ":" and a value`)
		return
	}
	value, isCustom := withoutImportant(syntax.Trim(rest[1:])), strings.HasPrefix(name, "--")
	if next := nextDeclaration(value, isCustom); next != "" {
		l.report(BadSyntax, item[0].Offset, fmt.Sprintf(`%s has no ";" at its end, so both it and %s are lost`, item[0].Text, next), `add the ";"`)
		return
	}
	if color, found := find(value, isCutColor); found {
		bad(fmt.Sprintf("%s has %d digits and is not a colour, so %s is lost", excerpt(color.Raw), len(color.Text), item[0].Text), "give it 3, 4, 6 or 8")
		return
	}
	switch p := property.Lookup(name); {
	case isCustom || in == descriptors:
	case p != nil && !accepts(p, value):
		bad(fmt.Sprintf("%s is not a valid value of %s, so it is dropped", excerpt(source(value)), name), "correct it, and mind that a length needs a unit")
	case p == nil && l.propertyMeantBy(name) != "":
		bad(fmt.Sprintf("no property is named %s, so it is dropped", excerpt(name)), "write "+l.propertyMeantBy(name))
	}
}

func withoutImportant(value []syntax.Value) []syntax.Value {
	if last := len(value) - 1; last > 0 && value[last].IsIdent("important") {
		if rest := syntax.Trim(value[:last]); len(rest) > 0 && rest[len(rest)-1].IsDelim('!') {
			return syntax.Trim(rest[:len(rest)-1])
		}
	}
	return value
}

// nextDeclaration names the property that has run into a value. A custom property may hold a colon, so there it takes a
// new line too.
func nextDeclaration(value []syntax.Value, isCustom bool) string {
	for i := 2; i < len(value); i++ {
		space, name := value[i-2], value[i-1]
		if value[i].Kind == syntax.Colon && name.Kind == syntax.Ident && !name.IsIdent("progid") &&
			space.Kind == syntax.Whitespace && (!isCustom || strings.Contains(space.Raw, "\n")) {
			return name.Text
		}
	}
	return ""
}

func find(values []syntax.Value, is func(syntax.Value) bool) (syntax.Value, bool) {
	for _, v := range values {
		if is(v) {
			return v, true
		}
		if inner, found := find(v.Children, is); found {
			return inner, true
		}
	}
	return syntax.Value{}, false
}

func isCutColor(v syntax.Value) bool {
	return v.Kind == syntax.Hash && strings.Trim(v.Text, "0123456789abcdefABCDEF") == "" && !slices.Contains([]int{3, 4, 6, 8}, len(v.Text))
}

// accepts lets pass what only a browser can judge: var(), and what is meant for one engine.
func accepts(p *property.Property, value []syntax.Value) bool {
	_, isOpenEnded := find(value, func(v syntax.Value) bool {
		return v.FunctionName() == "var" || (v.Kind == syntax.Ident || v.Kind == syntax.Function) && strings.HasPrefix(v.Text, "-")
	})
	text := source(value)
	if isOpenEnded || syntax.LateFunction(value) != "" || syntax.WideKeyword(text) != "" {
		return true
	}
	_, ok := p.Expand(text)
	return ok
}

// propertyMeantBy returns the known property that is one slip of the finger from a name, or "".
func (l *linter) propertyMeantBy(name string) string {
	// Short names, such as order and border, are that close by right.
	const shortest, longest = 7, 40
	if len(name) < shortest || len(name) > longest || name[0] == '-' {
		return ""
	}
	meant, known := l.meant[name]
	if known {
		return meant
	}
	for i := 0; i <= len(name) && meant == ""; i++ {
		for _, candidate := range editsAt(name, i) {
			if property.Lookup(candidate) != nil {
				meant = candidate
			}
		}
	}
	if l.meant == nil {
		l.meant = map[string]string{}
	}
	l.meant[name] = meant
	return meant
}

// editsAt lists a name with a letter added, taken out, replaced or swapped at one place.
func editsAt(name string, i int) (edits []string) {
	head, tail := name[:i], name[i:]
	rest := tail[min(1, len(tail)):]
	for _, letter := range strings.Split("abcdefghijklmnopqrstuvwxyz-", "") {
		edits = append(edits, head+letter+tail, head+letter+rest)
	}
	if rest != "" {
		edits = append(edits, head+rest[:1]+tail[:1]+rest[1:])
	}
	return append(edits, head+rest)
}
