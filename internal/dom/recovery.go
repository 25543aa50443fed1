package dom

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/text/ascii"
)

// buildWithRecovery reads any page with x/net/html. That parser keeps no offsets, and recovery drops, moves and
// clones tags, so each start tag carries its offset through it. See [numbered].
func (d *Document) buildWithRecovery() error {
	// A page cannot hold its own hash.
	sum := sha256.Sum256([]byte(d.Source))
	key := "o" + hex.EncodeToString(sum[:8])
	source := d.numberTags(key)
	if d.resumed != nil {
		source += "<!--" + key + "-->" // It ends up in the innermost open element.
	}
	tree, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return fmt.Errorf("the HTML cannot be parsed: %w", err)
	}
	c := converter{Document: d, key: key, placed: map[int]bool{}}
	c.addChildren(nil, tree)
	slices.SortFunc(d.Marked, func(a, b *Element) int { return cmp.Compare(a.Start, b.Start) })
	return nil
}

// numberTags returns a copy of the source with each start tag's offset under key. It also finds what only the
// order of tags can tell: Fragment and HeadEnd.
func (d *Document) numberTags(key string) string {
	source := strings.TrimPrefix(d.Source, byteOrderMark)
	var out strings.Builder
	out.Grow(len(source) * 3 / 2)
	head := headFinder{end: -1}
	var foreign foreignTracker
	z := html.NewTokenizer(strings.NewReader(source))
	d.Fragment = true
	at := len(d.Source) - len(source)
	for token := z.Next(); token != html.ErrorToken; token = z.Next() {
		start := at
		at += len(z.Raw())
		raw := d.Source[start:at]
		isStart := token == html.StartTagToken || token == html.SelfClosingTagToken
		var tag tagInfo
		if isStart {
			tag = scanTag(raw, 1)
		} else if token == html.EndTagToken {
			tag = scanTag(raw, 2)
		}
		a := atom.Lookup([]byte(tag.name))
		if token == html.DoctypeToken || a == atom.Head || isStart && (a == atom.Html || a == atom.Body) {
			d.Fragment = false
		}
		head.see(token, a, raw, start)
		if head.end == start && d.Fragment && isStart && categoryOf(a)&tablePart != 0 {
			out.WriteString("<table>")
		}
		foreign.see(z, token, tag, a)
		if isStart {
			raw = numbered(raw, key, start, categoryOf(a)&formatting != 0 && !foreign.inside())
		}
		out.WriteString(d.toUTF8(raw))
	}
	d.HeadEnd = head.end
	if head.end < 0 {
		d.HeadEnd = at
		if head.templates > 0 {
			d.HeadEnd = head.template
		}
	}
	return out.String()
}

// numbered adds a start tag's offset to it, as an attribute. A formatting element such as <b> gets it as a comment that
// becomes its first child: the parser reopens at most three that are identical, so their attributes must stay as they are.
func numbered(tag, key string, start int, isFormatting bool) string {
	if isFormatting {
		return tag + "<!--" + key + strconv.Itoa(start) + "-->"
	}
	nameEnd := tagNameEnd(tag, 1)
	return tag[:nameEnd] + " " + key + `="` + strconv.Itoa(start) + `"` + tag[nameEnd:]
}

// headFinder finds the first token that ends the head.
type headFinder struct {
	end int
	// templates counts the open ones, and template is where the outermost starts.
	templates, template int
	inRawText           bool
}

func (h *headFinder) see(token html.TokenType, a atom.Atom, raw string, start int) {
	if h.end >= 0 {
		return
	}
	ends := false
	switch token {
	case html.TextToken:
		ends = !h.inRawText && !isBlank(raw)
	case html.StartTagToken, html.SelfClosingTagToken:
		ends = categoryOf(a)&inHead == 0 && a != atom.Html && a != atom.Head
		h.inRawText = categoryOf(a)&rawText != 0
		if a == atom.Template {
			if h.templates++; h.templates == 1 {
				h.template = start
			}
		}
	case html.EndTagToken:
		ends = a == atom.Head || a == atom.Body || a == atom.Html || a == atom.Br
		h.inRawText = false
		if a == atom.Template && h.templates > 0 {
			h.templates--
		}
	}
	if ends && h.templates == 0 {
		h.end = start
	}
}

// foreignTracker tells the tokenizer what the parser would: in SVG, <title/> hides nothing and CDATA is text.
type foreignTracker struct{ open []string }

func (f *foreignTracker) inside() bool {
	if len(f.open) == 0 {
		return false
	}
	switch f.open[len(f.open)-1] {
	case "foreignobject", "desc", "title", "mi", "mo", "mn", "ms", "mtext":
		return false
	}
	return true
}

func (f *foreignTracker) see(z *html.Tokenizer, token html.TokenType, tag tagInfo, a atom.Atom) {
	switch token {
	case html.StartTagToken, html.SelfClosingTagToken:
		for f.inside() && categoryOf(a)&leavesForeign != 0 {
			f.open = f.open[:len(f.open)-1]
		}
		if f.inside() || a == atom.Svg || a == atom.Math {
			z.NextIsNotRawText()
			if !tag.selfClosing && len(f.open) < maxDepth {
				f.open = append(f.open, tag.name)
			}
		}
	case html.EndTagToken:
		for i, name := range slices.Backward(f.open) {
			if name == tag.name {
				f.open = f.open[:i]
				break
			}
		}
	}
	z.AllowCDATA(len(f.open) > 0)
}

// converter copies the parser's tree into the document.
type converter struct {
	*Document
	key string
	// placed holds the offsets of the tags seen so far. Later clones of an element have no tag of their own.
	placed map[int]bool
}

func (c *converter) addChildren(parent *opened, node *html.Node) {
	for child := range node.ChildNodes() {
		switch {
		case child.Type == html.ElementNode:
			c.addChildren(&opened{Element: c.addElement(parent, child)}, child)
		case child.Type == html.CommentNode && child.Data == c.key && parent != nil:
			c.open = parent.holders()
		case child.Type == html.TextNode && parent != nil:
			parent.noteText(child.Data)
			if parent.Atom == atom.Style || parent.Is(atom.Textarea) {
				parent.Text += child.Data
			}
		}
	}
}

func (c *converter) addElement(parent *opened, node *html.Node) *Element {
	tag := ascii.Lower(node.Data)
	e := c.add(parent, tag, atom.Lookup([]byte(tag)))
	e.Foreign, e.attrsRead = node.Namespace != "", true
	for _, a := range node.Attr {
		if a.Key == c.key {
			c.place(e, a.Val)
			continue
		}
		if a.Namespace != "" {
			a.Key = a.Namespace + ":" + a.Key
		}
		e.attrs = append(e.attrs, Attr{ascii.Lower(a.Key), a.Val})
	}
	if first := node.FirstChild; e.End == 0 && categoryOf(e.Atom)&formatting != 0 && first != nil && first.Type == html.CommentNode {
		if offset, isOurs := strings.CutPrefix(first.Data, c.key); isOurs {
			c.place(e, offset)
		}
	}
	if e.Marked {
		c.Marked = append(c.Marked, e)
	}
	return e
}

// place gives an element the start tag at an offset, unless another has it.
func (c *converter) place(e *Element, offset string) {
	if start, err := strconv.Atoi(offset); err == nil && !c.placed[start] {
		c.placed[start] = true
		info := scanTag(c.Source, start+1)
		e.Start, e.End, e.Marked = start, info.end, info.marked
	}
}
