package selector

import (
	"strings"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Lexing its selectors would be a third of compiling a framework. So those that are written plainly, as nearly all are, are read
// straight from their text. Anything else is left to [parser]: comments, hex escapes, namespaces, An+B, and all that is invalid.

// plainParser reads what is left of a selector list. Its methods return nil or false at what they do not know.
type plainParser struct {
	parser
	text  string
	depth int
}

// maxPlainDepth is how many lists a plain selector may have inside each other.
const maxPlainDepth = 4

func parsePlain(text string, in Context) List {
	p := plainParser{parser: parser{Context: in}, text: text}
	if list := p.list(); p.text == "" {
		return list
	}
	return nil
}

func (p *plainParser) skip(c byte) bool {
	found := p.text != "" && p.text[0] == c
	if found {
		p.text = p.text[1:]
	}
	return found
}

func (p *plainParser) skipSpace() {
	for p.text != "" && (p.text[0] == ' ' || p.text[0] == '\n' || p.text[0] == '\r' || p.text[0] == '\t') {
		p.text = p.text[1:]
	}
}

func (p *plainParser) list() List {
	members := make(List, 0, 16)
	for more := true; more; more = p.skip(',') {
		c := p.complex()
		if c == nil || p.depth > 0 && c.PseudoElement {
			return nil
		}
		if members = append(members, c); p.depth == 0 {
			p.anchor(c)
			p.sawNesting, p.sawScope = false, false
		}
	}
	return append(p.Arena.members.Take(len(members)), members...)
}

func (p *plainParser) complex() *Complex {
	// The draft gathers one compound at a time, and the specificity of all.
	draft, compounds := p.Arena.draft(p.depth), make([]Compound, 0, 8)
	isRelative := p.depth == 0 && (p.Parent != nil || p.Scoped)
	for p.skipSpace(); len(compounds) == 0 || p.text != "" && p.text[0] != ',' && p.text[0] != ')'; p.skipSpace() {
		combinator := NoCombinator
		if p.text != "" && strings.IndexByte(">+~", p.text[0]) >= 0 && (isRelative || len(compounds) > 0) {
			combinator, p.text = Combinator(p.text[0]), p.text[1:]
			p.skipSpace()
		} else if len(compounds) > 0 {
			combinator = Descendant
		}
		parts := &draft.Subject().Parts
		if *parts = (*parts)[:0]; draft.PseudoElement || len(compounds) == maxCompounds || !p.compound(draft) {
			return nil
		}
		compounds = append(compounds, Compound{combinator, append(p.Arena.parts.Take(len(*parts)), *parts...)})
	}
	c := p.Arena.complexes.New(*draft)
	c.Compounds = append(p.Arena.compounds.Take(len(compounds)), compounds...)
	return c
}

func (p *plainParser) compound(c *Complex) bool {
	before := len(p.text)
	if !p.skip('*') {
		if name := p.name(); name != "" {
			c.add(Simple{Kind: Type, Name: strings.ToLower(name)}, typeWeight)
		}
	}
	for p.text != "" && !endsPlainCompound[p.text[0]] {
		mark := p.text[0]
		if p.text = p.text[1:]; c.PseudoElement || !p.simple(c, mark) {
			return false
		}
	}
	return len(p.text) < before
}

// simple reads the rest of the simple selector that starts with mark.
func (p *plainParser) simple(c *Complex, mark byte) bool {
	switch mark {
	case '.':
		name := p.name()
		c.add(Simple{Kind: Class, Name: name}, classWeight)
		return name != ""
	case '#':
		name := p.name()
		c.add(Simple{Kind: ID, Name: name}, idWeight)
		return name != ""
	case '&':
		p.sawNesting = true
		c.add(p.nesting())
		return true
	case '[':
		return p.attribute(c)
	case ':':
		return p.pseudo(c)
	}
	return false
}

func (p *plainParser) pseudo(c *Complex) bool {
	isElement := p.skip(':')
	switch name := strings.ToLower(p.name()); {
	case isElement || legacyPseudoElements[name]:
		return c.addPseudoElement(name)
	case !p.skip('('):
		return p.pseudoClass(c, name)
	case name != "is" && name != "where" && name != "not", p.depth+1 == maxPlainDepth:
		return false
	default:
		p.depth++
		list := p.list()
		p.depth--
		c.addLogical(name, list)
		return list != nil && p.skip(')')
	}
}

func (p *plainParser) attribute(c *Complex) bool {
	name, operator, value := p.name(), "", ""
	if equals := strings.IndexByte(p.text[:min(2, len(p.text))], '='); equals >= 0 {
		operator, p.text = p.text[:equals+1], p.text[equals+1:]
		if p.skip('"') {
			value, p.text, _ = strings.Cut(p.text, `"`) // If it is never closed, neither is the bracket.
		} else {
			value = p.name()
		}
		if !operators[operator] || value == "" || strings.ContainsAny(value, "\\\n\r\f\x00") {
			return false
		}
	}
	c.add(newAttribute(name, operator, value, false), classWeight)
	return name != "" && p.skip(']')
}

// name reads an identifier in ASCII, whose only escapes are those of punctuation, as in .sm\:w-1\/2.
func (p *plainParser) name() string {
	if start := strings.TrimPrefix(p.text, "-"); start == "" || !ascii.IsLetter(start[0]) && start[0] != '_' {
		return ""
	}
	end, escapes := 0, false
	for ; end < len(p.text); end++ {
		if p.text[end] == '\\' && end+1 < len(p.text) && strings.IndexByte(escapable, p.text[end+1]) >= 0 {
			end, escapes = end+1, true
		} else if !inPlainName[p.text[end]] {
			break
		}
	}
	name := p.text[:end]
	if p.text = p.text[end:]; escapes {
		return strings.ReplaceAll(name, `\`, "")
	}
	return name
}

const escapable = `!#$%&'()*+,./:;<=>?@[]^{|}~`

var (
	inPlainName       = byteSet("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_")
	endsPlainCompound = byteSet(" \n\r\t>+~,)")
)

func byteSet(members string) (set [256]bool) {
	for _, c := range members {
		set[c] = true
	}
	return set
}
