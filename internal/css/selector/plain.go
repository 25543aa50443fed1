package selector

import (
	"strings"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// parsePlain spares the lexer most of a framework's selectors: those of only types, classes and states with no escape,
// parted by spaces, > and commas. It returns nil for any other text.
func (a *Arena) parsePlain(text string) List {
	for i := range len(text) {
		if plainBytes[text[i]] == 0 {
			return nil
		}
	}
	list := a.members.Take(1 + strings.Count(text, ","))
	for member := range strings.SplitSeq(text, ",") {
		c := a.plainComplex(member)
		if c == nil {
			return nil
		}
		list = append(list, c)
	}
	return list
}

// The sorts of byte in a plain selector.
const (
	inName = 1 + iota
	beforeName
	betweenCompounds
)

var plainBytes = func() (sorts [256]uint8) {
	for sort, members := range [...]string{
		inName: "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_", beforeName: ".:", betweenCompounds: " \n>,",
	} {
		for _, c := range members {
			sorts[c] = uint8(sort)
		}
	}
	return sorts
}()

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
		for end < len(text) && plainBytes[text[end]] != betweenCompounds {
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
	return a.complexes.New(Complex{Compounds: append(a.compounds.Take(count), compounds[:count]...), Specificity: specificity})
}

func (a *Arena) plainParts(compound string) ([]Simple, Specificity) {
	parts, weight := make([]Simple, 0, 8), Specificity(0)
	for compound != "" {
		mark, end := compound[0], 1
		if plainBytes[mark] == beforeName {
			compound = compound[1:]
		}
		if compound == "" || !ascii.IsLetter(compound[0]) {
			return nil, 0
		}
		for end < len(compound) && plainBytes[compound[end]] == inName {
			end++
		}
		switch name := compound[:end]; {
		case mark == '.':
			parts, weight = append(parts, Simple{Kind: Class, Name: name}), weight.plus(classWeight)
		case mark != ':':
			parts, weight = append(parts, Simple{Kind: Type, Name: ascii.Lower(name)}), weight.plus(typeWeight)
		case pseudoClasses[name]:
			parts, weight = append(parts, Simple{Kind: Pseudo, Name: name}), weight.plus(classWeight)
		default:
			return nil, 0
		}
		compound = compound[end:]
	}
	return append(a.parts.Take(len(parts)), parts...), weight
}
