package bench

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// template is a page as a dynamic site sends it: the body's class, the ids and classes of the rows, the numbers in the
// text and the inline widths differ in each response.
type template struct {
	page []byte
	// digits holds the offset of each digit that differs.
	digits []int
}

// slot stands for a digit while a template is made.
const slot = "\x01"

var (
	serialSlots = strings.Repeat(slot, 8)
	inlineWidth = regexp.MustCompile(`(^|[;\s])width:\s*(\d+)[.\d]*`)
	digit       = regexp.MustCompile(`\d`)
)

// A progress bar joins each page, so that all have a marked box whose inline width differs.
const (
	barStyle = `<style>.new-page-bar{height:16px;border-radius:8px;background:teal}</style>`
	bar      = `<div class=new-page-bar data-pixel style="width:` + slot + slot + "." + slot + slot + `%"></div>`
)

func newTemplate(source []byte) *template {
	var page bytes.Buffer
	z, previous := html.NewTokenizer(bytes.NewReader(source)), ""
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		raw := string(z.Raw())
		switch token := z.Token(); {
		case kind == html.StartTagToken && varyTag(&token):
			raw, previous = token.String(), token.Data
		case kind == html.StartTagToken:
			previous = token.Data
		case kind == html.EndTagToken && token.Data == "body":
			raw = "<p>Served at " + serialSlots + "</p>" + barStyle + bar + raw
		case kind == html.TextToken && previous != "style" && previous != "script" && !strings.Contains(raw, "&"):
			raw = digit.ReplaceAllString(raw, slot)
		}
		page.WriteString(raw)
	}
	t := &template{page: page.Bytes()}
	for at, c := range t.page {
		if c == slot[0] {
			t.digits = append(t.digits, at)
		}
	}
	return t
}

// varyTag reports whether it gave a start tag any slot.
func varyTag(tag *html.Token) (varies bool) {
	edit := func(name string, change func(old string) string) {
		at := slices.IndexFunc(tag.Attr, func(a html.Attribute) bool { return a.Key == name })
		if at < 0 {
			at, tag.Attr = len(tag.Attr), append(tag.Attr, html.Attribute{Key: name})
		}
		tag.Attr[at].Val, varies = change(tag.Attr[at].Val), true
	}
	switch tag.Data {
	case "body":
		edit("class", func(old string) string { return old + " postid-" + serialSlots })
	case "tr", "li", "article":
		edit("class", func(old string) string { return old + " post-" + serialSlots })
		edit("id", func(old string) string { return old + "row-" + serialSlots })
	case "td":
		edit("style", func(old string) string { return fmt.Sprintf("width:1%s%spx;%s", slot, slot, old) })
	}
	if slices.ContainsFunc(tag.Attr, func(a html.Attribute) bool { return a.Key == "style" && inlineWidth.MatchString(a.Val) }) && tag.Data != "td" {
		edit("style", func(old string) string { return inlineWidth.ReplaceAllString(old, "${1}width:${2}."+slot+slot+slot) })
	}
	return varies
}

// response writes the page of that serial number over buffer.
func (t *template) response(buffer []byte, serial uint64) []byte {
	buffer = append(buffer[:0], t.page...)
	for _, at := range t.digits {
		serial = serial*6364136223846793005 + 1442695040888963407
		buffer[at] = '1' + byte(serial>>33%9)
	}
	return buffer
}
