package selector

import (
	"strings"

	"github.com/shapebake/shapebake/internal/ascii"
)

// parsePlain spares the lexer most of a framework's selectors: those of only types and classes with no escape, parted by
// spaces, > and commas. It returns nil for any other text.
func (a *Arena) parsePlain(text string) List {
	for i := range len(text) {
		if c := text[i]; !isPlainNameByte(c) && c != '.' && c != ' ' && c != '>' && c != ',' && c != '\n' {
			return nil
		}
	}
	list := a.members.take(1 + strings.Count(text, ","))
	for member := range strings.SplitSeq(text, ",") {
		c := a.plainComplex(member)
		if c == nil {
			return nil
		}
		list = append(list, c)
	}
	return list
}

func isPlainNameByte(c byte) bool {
	return ascii.IsLetter(c) || c >= '0' && c <= '9' || c == '-' || c == '_'
}

func (a *Arena) plainComplex(text string) *Complex {
	var compounds [8]Compound
	var specificity Specificity
	count, combinator := 0, NoCombinator
	for text != "" {
		switch first := text[0]; {
		case first == ' ', first == '\n':
			text = text[1:]
			continue
		case first == '>' && combinator == Descendant:
			text, combinator = text[1:], Child
			continue
		case first == '>', count == len(compounds):
			return nil
		}
		end := 0
		for end < len(text) && (text[end] == '.' || isPlainNameByte(text[end])) {
			end++
		}
		parts, weight := a.plainParts(text[:end])
		if parts == nil {
			return nil
		}
		compounds[count], specificity = Compound{combinator, parts}, specificity.plus(weight)
		text, combinator, count = text[end:], Descendant, count+1
	}
	if combinator != Descendant {
		return nil
	}
	return &append(a.complexes.take(1), Complex{Compounds: append(a.compounds.take(count), compounds[:count]...), Specificity: specificity})[0]
}

func (a *Arena) plainParts(compound string) (parts []Simple, weight Specificity) {
	parts = a.parts.take(1 + strings.Count(compound[1:], "."))
	for compound != "" {
		part, more := Simple{Kind: Type}, typeWeight
		if compound[0] == '.' {
			compound, part.Kind, more = compound[1:], Class, classWeight
		}
		if compound == "" || !ascii.IsLetter(compound[0]) {
			return nil, 0
		}
		end := strings.IndexByte(compound, '.')
		if end < 0 {
			end = len(compound)
		}
		if part.Name, compound = compound[:end], compound[end:]; part.Kind == Type {
			part.Name = ascii.Lower(part.Name)
		}
		parts, weight = append(parts, part), weight.plus(more)
	}
	return parts, weight
}
