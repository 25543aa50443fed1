// Package syntax is CSS Syntax 3: it reads text as rules, declarations and component values, and writes them back.
//
// A sheet is parsed only down to the text of preludes and declaration values, because a page uses few of a
// framework's rules. [ParseValues] turns that text into component values when it is needed.
package syntax

// Kind is the type of a component value in CSS Syntax 3.
type Kind uint8

// The kinds of component value. Comments yield none.
const (
	Ident Kind = iota + 1
	AtKeyword
	Hash
	String
	BadString
	URL // unquoted; url("x") is a Function
	BadURL
	Delim // one character; also a closing bracket that closes nothing
	Number
	Percentage
	Dimension
	Whitespace
	CDO
	CDC
	Colon
	Semicolon
	Comma
	Function
	Parens
	Brackets
	Braces
)

// Value is a component value: a token, a function or a block.
type Value struct {
	Kind Kind
	// Integer marks a numeric value written without a point or exponent.
	Integer bool
	// ID marks a Hash that is a valid identifier.
	ID bool
	// Text is the name, string, URL, delimiter or unit, with escapes decoded and case kept.
	Text   string
	Number float64
	// Raw is the source text, children included, and Offset is where it starts in the parsed text.
	Raw      string
	Offset   int
	Children []Value
}

// NodeKind tells the three things that a sheet or a block can hold.
type NodeKind uint8

// The kinds of node.
const (
	Declaration NodeKind = iota + 1
	QualifiedRule
	AtRule
)

// Node is a declaration or a rule. They share a list because nesting makes their order matter:
//
//	a { color: red; &:hover { color: blue } color: green }
type Node struct {
	Kind      NodeKind
	Important bool
	// HasBlock tells `@layer a {}` from `@layer a;`.
	HasBlock bool
	// Name is the property or at-keyword, decoded, and in lower case unless it is a custom property.
	Name string
	// Text is the trimmed source of the prelude, or of the value without its !important.
	Text string
	// Offset is where the node starts in the parsed text.
	Offset   int
	Children []Node
}
