package syntax

import (
	"strings"

	"github.com/tdewolff/parse/v2/css"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// maxBlockDepth bounds the rules nested in a style attribute, none of which applies.
const maxBlockDepth = 8

// ParseSheet parses a stylesheet, dropping what a browser drops for its syntax alone. Rules nested in more than
// maxDepth blocks are dropped too. The nodes hold substrings of text, and are of use even with an error, which is a [*Fault].
func ParseSheet(text string, maxDepth int) ([]Node, error) {
	p := sheetParser{lexer: newLexer(text), maxDepth: maxDepth}
	defer p.close()
	nodes := p.list(topLevel, 0)
	return nodes, p.err()
}

// WalkSheet is [ParseSheet] for a reader that keeps no node: each top-level one is valid only while it is visited.
func WalkSheet(text string, maxDepth int, visit func(*Node)) error {
	p := sheetParser{lexer: newLexer(text), maxDepth: maxDepth}
	defer p.close()
	for node := new(Node); p.nextNode(node, topLevel, 0); p.slab = p.slab[:0] {
		visit(node)
	}
	return p.err()
}

// ParseBlock parses the contents of a style rule's block, such as a style attribute.
func ParseBlock(text string) []Node {
	p := sheetParser{lexer: newLexer(text), maxDepth: maxBlockDepth}
	defer p.close()
	return p.list(declarations, 0)
}

// contents is what a list of nodes may hold, which decides how it recovers from errors.
type contents uint8

const (
	topLevel     contents = iota
	rulesOnly             // `@media` outside any style rule: a stray `;` becomes part of the next selector
	declarations          // and nested rules
)

type sheetParser struct {
	lexer
	maxDepth int
	fault    *Fault
	// open holds the nodes of the unfinished lists; a finished list moves to slab, which many lists share.
	open, slab []Node
}

// list parses nodes up to the brace that closes their block, which it leaves as the current token.
func (p *sheetParser) list(in contents, depth int) []Node {
	first := len(p.open)
	var node Node
	for p.nextNode(&node, in, depth) {
		p.open = append(p.open, node)
	}
	return p.finish(first)
}

// nextNode parses the next valid node of a list, if there is one.
func (p *sheetParser) nextNode(node *Node, in contents, depth int) (ok bool) {
	for !ok {
		switch {
		case p.token == css.ErrorToken, p.token == css.RightBraceToken && depth > 0:
			return false
		case p.token == css.WhitespaceToken,
			p.token == css.SemicolonToken && in == declarations,
			(p.token == css.CDOToken || p.token == css.CDCToken) && in == topLevel:
			p.next()
		default:
			if ok = p.node(node, in, depth); !ok {
				p.report(node, "this is neither a valid rule nor a valid declaration")
			}
		}
	}
	return true
}

func (p *sheetParser) report(node *Node, reason string) {
	if p.fault == nil {
		p.fault = newFault(p.text, node.Offset, reason)
	}
}

func (p *sheetParser) err() error {
	if p.fault == nil {
		return nil
	}
	return p.fault
}

func (p *sheetParser) finish(first int) []Node {
	nodes := p.open[first:]
	p.open = p.open[:first]
	if len(nodes) == 0 {
		return nil
	}
	if cap(p.slab)-len(p.slab) < len(nodes) {
		const bytesPerNode, slabNodes = 32, 128
		p.slab = make([]Node, 0, len(nodes)+min((len(p.text)-p.start)/bytesPerNode, slabNodes+2*cap(p.slab)))
	}
	p.slab = append(p.slab, nodes...)
	return p.slab[len(p.slab)-len(nodes) : len(p.slab) : len(p.slab)]
}

// node parses a declaration or a rule in one pass. The specification tries a declaration and starts again if that
// fails, but only a custom property may hold a block, so a `{` settles it.
func (p *sheetParser) node(node *Node, in contents, depth int) bool {
	*node = Node{Kind: QualifiedRule, Offset: p.start}
	var text span
	var name string
	from := p.start
	switch p.token {
	case css.AtKeywordToken:
		node.Kind, node.Name = AtRule, ascii.Lower(unescape(p.raw()[1:], false))
		from = p.end
	case css.IdentToken:
		ident := p.raw()
		text.add(p.start, p.end)
		p.next()
		p.skipWhitespace()
		if p.token == css.ColonToken {
			name = unescape(ident, false)
			text.add(p.start, p.end)
			from = p.end
		} else {
			from = p.start
		}
	}
	custom := strings.HasPrefix(name, "--")
	value := p.scan(from, in == declarations || node.Kind == AtRule, !custom || in != declarations, depth > 0)
	text.add(value.start, value.end)

	if p.token == css.LeftBraceToken {
		node.HasBlock, node.Text = true, text.of(p.text)
		if depth >= p.maxDepth || custom {
			if !custom {
				p.report(node, "this rule is nested too deeply")
				p.fault.TooDeep = true
			}
			p.skipValue()
			return false
		}
		p.next()
		node.Children = p.list(contentsOf(node, in), depth+1)
		if p.token == css.ErrorToken {
			p.report(node, "this rule's block is never closed")
		}
		p.next()
		return true
	}
	if p.token == css.SemicolonToken {
		p.next()
	}
	if node.Kind == AtRule {
		node.Text = text.of(p.text)
		return true
	}
	if name == "" || name == "--" || in != declarations || value.broken || value.bangs > 0 && !value.important() {
		return false
	}
	node.Kind, node.Name, node.Important = Declaration, name, value.bangs > 0
	if !custom {
		node.Name = ascii.Lower(name)
	}
	if node.Important {
		value.end = value.beforeBang
	}
	node.Text = value.of(p.text)
	return true
}

func contentsOf(rule *Node, in contents) contents {
	switch rule.Name {
	case "media", "supports", "layer", "container", "starting-style", "keyframes":
		return max(in, rulesOnly)
	}
	return declarations
}

// span is a range of the text. The zero span is empty.
type span struct{ start, end int }

func (s *span) add(start, end int) {
	if s.end == 0 {
		s.start = start
	}
	s.end = max(s.end, end)
}

func (s span) of(text string) string { return text[min(s.start, s.end):s.end] }

// scanned is a prelude or a value, without the whitespace and comments around it.
type scanned struct {
	span
	broken bool
	// bangs counts `!` outside brackets. The rest describe the last one.
	bangs, beforeBang, afterBang int
	lastIsImportant              bool
}

func (s scanned) important() bool { return s.bangs == 1 && s.afterBang == 1 && s.lastIsImportant }

// scan moves from an offset to the end of the text, or to the first wanted `;`, `{` or `}` outside brackets.
func (p *sheetParser) scan(from int, toSemicolon, toOpen, toClose bool) (s scanned) {
	for from < len(p.text) && isSpace(p.text[from]) {
		from++
	}
	end := plainEnd(p.text, from)
	for last := end; last > from; last-- {
		if !isSpace(p.text[last-1]) {
			s.add(from, last)
			break
		}
	}
	if end != p.start {
		p.resume(p.token, end)
		p.next()
	}
	for {
		p.skipWhitespace()
		switch {
		case p.token == css.ErrorToken, p.token == css.SemicolonToken && toSemicolon,
			p.token == css.LeftBraceToken && toOpen, p.token == css.RightBraceToken && toClose:
			return s
		case p.token == css.DelimToken && p.text[p.start] == '!':
			s.bangs, s.beforeBang, s.afterBang = s.bangs+1, s.end, 0
		case s.bangs > 0:
			s.afterBang++
			s.lastIsImportant = p.token == css.IdentToken && equalFold(unescape(p.raw(), false), "important")
		}
		start := p.start
		end, broken := p.skipValue()
		s.add(start, end)
		s.broken = s.broken || broken
	}
}

// special marks the bytes that can decide where a value ends or whether it is valid. "<" is for `<!--`.
var special = [256]bool{
	';': true, '{': true, '}': true, '!': true, '(': true, ')': true, '[': true, ']': true,
	'"': true, '\'': true, '\\': true, '/': true, '<': true,
}

// plainEnd spares the lexer most selectors and values. It returns the offset of the next `;`, `{`, `}` or `!` if only
// words and balanced parentheses come before it, and otherwise start.
func plainEnd(text string, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case !special[c], c == '/' && !strings.HasPrefix(text[i:], "/*"):
		case c == '(' && !equalFold(text[max(start, i-len("url")):i], "url"):
			depth++
		case c == ')' && depth > 0:
			depth--
		case depth == 0 && (c == ';' || c == '{' || c == '}' || c == '!'):
			return i
		default:
			return start
		}
	}
	return start
}
