package inspect

import (
	"bytes"
	"fmt"
	"html"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/sample"
)

// askedAttribute picks the elements to explain.
const askedAttribute = "data-shapebake-asked"

// livePage is HTML for a page as the browser has it now.
type livePage struct {
	html bytes.Buffer
	// lines holds the line on which each asked element starts. No other starts there.
	lines map[*sample.Element]int
	// lastLine has a marked element of our own. If that is not explained, the whole page was refused.
	lastLine int
}

func newLivePage(page *sample.Page, asked []*sample.Element, styleNonce string) *livePage {
	live := &livePage{lines: map[*sample.Element]int{}}
	for _, e := range asked {
		live.lines[e], e.Attributes[askedAttribute] = 0, ""
	}
	if !page.Quirks {
		live.html.WriteString("<!doctype html>")
	}
	live.html.WriteString(page.Root.StartTag())
	for _, sheet := range page.Sheets {
		attributes := fmt.Sprintf(`media="%s" nonce="%s"`, html.EscapeString(sheet.Media), html.EscapeString(styleNonce))
		if sheet.URL != "" {
			fmt.Fprintf(&live.html, `<link rel="stylesheet" href="%s" %s>`, html.EscapeString(sheet.URL), attributes)
		} else {
			fmt.Fprintf(&live.html, "<style %s>%s</style>", attributes, sample.EscapeCSS(sheet.CSS))
		}
	}
	live.lastLine = 1 + bytes.Count(live.html.Bytes(), []byte("\n"))
	live.write(page.Root.Children[0])
	live.breakLine()
	live.html.WriteString("<meta data-squircle " + askedAttribute + ">")
	return live
}

func (live *livePage) write(e *sample.Element) {
	if _, isAsked := live.lines[e]; isAsked {
		live.breakLine()
		live.lines[e] = live.lastLine
	}
	live.html.WriteString(e.StartTag() + e.Text())
	for _, child := range e.Children {
		live.write(child)
	}
	live.html.WriteString(e.EndTag())
}

func (live *livePage) breakLine() {
	live.html.WriteByte('\n')
	live.lastLine++
}
