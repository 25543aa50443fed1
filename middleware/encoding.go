package middleware

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"

	"github.com/shapebake/shapebake/internal/dom"
)

// pageEncoding is how a page's bytes stand for text. Tags are ASCII in most encodings, so those pages are edited as
// they are. UTF-16 is converted and converted back.
type pageEncoding struct {
	name  string
	codec encoding.Encoding
}

// mayNeedBaking is the quick test that most responses end at.
func mayNeedBaking(page Page) bool {
	return dom.MayHaveMarker(view(page.HTML)) || bytes.IndexByte(page.HTML[:min(len(page.HTML), 64)], 0) >= 0
}

func encodingOf(page Page) pageEncoding {
	codec, name, certain := charset.DetermineEncoding(page.HTML, page.Header.Get("Content-Type"))
	// That looks at the first 1024 bytes only, where a browser would go on to find UTF-8.
	if !certain && name == "windows-1252" && utf8.Valid(page.HTML) {
		name = "utf-8"
	}
	return pageEncoding{name, codec}
}

func (e pageEncoding) isWide() bool { return strings.HasPrefix(e.name, "utf-16") }

// narrow returns the page in a form whose tags are ASCII.
func (e pageEncoding) narrow(page string) (string, error) {
	if !e.isWide() {
		if e.name == "iso-2022-jp" || e.name == "replacement" {
			return "", &refusal{"text in the encoding " + e.name + " can look like tags", "save the page as UTF-8"}
		}
		return page, nil
	}
	text, err := e.codec.NewDecoder().String(page)
	if err != nil || string(e.widen([]byte(text))) != page {
		return "", &refusal{"it is not valid " + e.name, "save the page as UTF-8"}
	}
	return text, nil
}

// widen undoes narrow.
func (e pageEncoding) widen(page []byte) []byte {
	if e.isWide() {
		page, _ = e.codec.NewEncoder().Bytes(page) // UTF-16 has every character.
	}
	return page
}

// decoder converts the text within a narrow page to UTF-8. It is nil if there is nothing to do.
func (e pageEncoding) decoder() func(string) string {
	if e.name == "utf-8" || e.isWide() {
		return nil
	}
	return func(text string) string {
		decoded, _ := e.codec.NewDecoder().String(text) // Bad bytes become U+FFFD.
		return decoded
	}
}
