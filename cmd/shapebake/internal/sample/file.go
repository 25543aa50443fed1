package sample

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// The mark of the format: <meta name="shapebake-sample" content="1">.
const (
	markName = "shapebake-sample"
	version  = "1"
)

// file is what is known of the pages that have the same <html> and <body> tags.
type file struct {
	quirks     bool
	root, body string
	// before and after are the rules that scripts put before and after the page's own stylesheets.
	before, after []string
	kinds         kind
}

func newFile(p *Page) *file {
	return &file{quirks: p.Quirks, root: p.Root.StartTag(), body: p.Root.Children[0].StartTag()}
}

func (f *file) name() string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%t%s%s", f.quirks, f.root, f.body))
	return fmt.Sprintf("sample-%x.html", sum[:4])
}

func (f *file) add(p *Page) {
	f.kinds.addToBody(p.Root.Children[0].Children)
	firstOwn := slices.IndexFunc(p.Sheets, func(s Sheet) bool { return !s.Added })
	var before, after []string
	for i, sheet := range p.Sheets {
		if !sheet.Added {
			continue
		}
		rules := rulesOf(sheet.CSS)
		if sheet.Media != "" {
			rules = rulesOf("@media " + sheet.Media + "{" + strings.Join(rules, "") + "}")
		}
		if i < firstOwn {
			before = append(before, rules...)
		} else {
			after = append(after, rules...)
		}
	}
	f.before, f.after = mergeRules(f.before, before), mergeRules(f.after, after)
}

func (f *file) print() []byte {
	var out bytes.Buffer
	if !f.quirks {
		out.WriteString("<!doctype html>\n")
	}
	fmt.Fprintf(&out, "%s\n<head>\n<meta charset=\"utf-8\">\n<meta name=%q content=%q>\n", f.root, markName, version)
	if len(f.before) > 0 {
		fmt.Fprintf(&out, "<style data-before>\n%s\n</style>\n", strings.Join(f.before, "\n"))
	}
	if len(f.after) > 0 {
		fmt.Fprintf(&out, "<style>\n%s\n</style>\n", strings.Join(f.after, "\n"))
	}
	fmt.Fprintf(&out, "</head>\n%s\n", f.body)
	for _, child := range f.kinds.sortedChildren() {
		for _, e := range child.examples() {
			printElement(&out, e, "")
		}
	}
	out.WriteString("</body>\n</html>\n")
	return out.Bytes()
}

func printElement(out *bytes.Buffer, e *Element, indent string) {
	out.WriteString(indent + e.StartTag() + e.Text())
	if len(e.Children) > 0 {
		out.WriteByte('\n')
		for _, child := range e.Children {
			printElement(out, child, indent+" ")
		}
		out.WriteString(indent)
	}
	out.WriteString(e.EndTag() + "\n")
}

// read adds what an earlier recording printed. It nests elements as their tags do. A parser would move those that only
// a script can put where they are, such as a <div> in a <p>, and they would be new at each recording.
func (f *file) read(content []byte) error {
	page := Page{Root: &Element{Children: []*Element{{}}}}
	var open []*Element
	found := ""
	for tokens := html.NewTokenizer(bytes.NewReader(content)); tokens.Next() != html.ErrorToken; {
		switch t := tokens.Token(); {
		case t.Type == html.StartTagToken && t.Data == "body":
			open = page.Root.Children[:1:1]
		case t.Type == html.StartTagToken && open == nil:
			if e := elementOf(t); e.Tag == "meta" && e.Attributes["name"] == markName {
				found = e.Attributes["content"]
			} else if e.Tag == "style" && tokens.Next() == html.TextToken {
				f.readRules(e, string(tokens.Text()))
			}
		case open == nil:
		case t.Type == html.StartTagToken, t.Type == html.SelfClosingTagToken:
			e, parent := elementOf(t), open[len(open)-1]
			if parent.Children = append(parent.Children, e); !voidTags[e.Tag] {
				open = append(open, e)
			}
		case t.Type == html.EndTagToken && len(open) > 1:
			open = open[:len(open)-1]
		case t.Type == html.TextToken && strings.Trim(t.Data, " \t\r\n") != "":
			open[len(open)-1].HasText = true
		}
	}
	if found != version {
		return fmt.Errorf("it is not a sample of version %s; move it away, or record with the release that wrote it", version)
	}
	if err := page.Clean(); err != nil {
		return err
	}
	f.kinds.addToBody(page.Root.Children[0].Children)
	return nil
}

func (f *file) readRules(style *Element, text string) {
	if _, isBefore := style.Attributes["data-before"]; isBefore {
		f.before = append(f.before, rulesOf(text)...)
	} else {
		f.after = append(f.after, rulesOf(text)...)
	}
}

func elementOf(t html.Token) *Element {
	e := &Element{Tag: t.Data, Attributes: map[string]string{}}
	for _, a := range t.Attr {
		e.Attributes[a.Key] = a.Val
	}
	return e
}
