package minify

import (
	"bytes"
	"reflect"
	"regexp"
	"strings"

	"github.com/tdewolff/minify/v2"
	minifyhtml "github.com/tdewolff/minify/v2/html"
	"github.com/tdewolff/parse/v2"
	"golang.org/x/net/html"
)

var (
	// noEmbedded has no minifier for CSS, scripts or SVG, so attribute values are left alone.
	noEmbedded  = minify.New()
	tagMinifier = &minifyhtml.Minifier{KeepDefaultAttrVals: true, KeepDocumentTags: true}

	// hashSource is a Content-Security-Policy's way to allow one exact <style>.
	hashSource = regexp.MustCompile(`(?i)(?:'|&#39;|&#x27;|&apos;)sha(?:256|384|512)-`)
	// People put blanks around the words of a comment. The markers of React, Vue, Svelte, server-side includes and
	// conditional comments have none; those of Knockout do.
	remark      = regexp.MustCompile(`^<!--\s+\S(?s:.*)\s-->$`)
	keptRemarks = regexp.MustCompile(`(?i)^<!--\s+/?ko\b|copyright|licen[cs]e|©`)
)

// verbatim lists the elements whose content is not markup, or shows its whitespace without any stylesheet.
var verbatim = map[string]bool{
	"pre": true, "code": true, "listing": true, "textarea": true, "xmp": true, "plaintext": true, "title": true,
	"script": true, "noscript": true, "iframe": true, "noembed": true, "noframes": true, "style": true,
	"template": true, "svg": true, "math": true,
}

var void = map[string]bool{
	"area": true, "base": true, "br": true, "col": true, "embed": true, "hr": true, "img": true, "input": true,
	"link": true, "meta": true, "source": true, "track": true, "wbr": true,
}

// writer minifies one page, token by token.
type writer struct {
	out        []byte
	site, page nameSet
	keepStyles bool

	// kept names the element whose content is being copied, and depth counts the open elements of that name. Where
	// an end tag is left out, more is copied than had to be.
	kept  string
	depth int
	inCSS bool
	// afterBlank is set when the output ends in whitespace that was collapsed.
	afterBlank bool
}

func (w *writer) write(page []byte) []byte {
	tokens := html.NewTokenizer(bytes.NewReader(page))
	for rest := page; ; {
		kind := tokens.Next()
		if kind == html.ErrorToken {
			return append(w.out, rest...)
		}
		// Reading a token changes the tokenizer's own copy of its text.
		raw := rest[:len(tokens.Raw())]
		rest = rest[len(raw):]
		switch {
		case w.depth > 0:
			w.copy(kind, tokens, raw)
		case kind == html.TextToken:
			w.text(raw)
		case kind == html.CommentToken && w.canDrop(raw):
		case kind == html.StartTagToken || kind == html.SelfClosingTagToken:
			w.startTag(tokens.Token(), raw)
		default:
			w.out, w.afterBlank = append(w.out, raw...), false
		}
	}
}

func (w *writer) copy(kind html.TokenType, tokens *html.Tokenizer, raw []byte) {
	if w.inCSS && kind == html.TextToken {
		raw = compactCSS(raw)
	}
	w.out, w.inCSS = append(w.out, raw...), false
	if name, _ := tokens.TagName(); string(name) == w.kept {
		if kind == html.EndTagToken {
			w.depth--
		} else {
			w.depth++
		}
	}
}

// text leaves one blank of each run, as a blank between inline boxes takes up room.
func (w *writer) text(raw []byte) {
	if bytes.IndexByte(raw, '\f') >= 0 {
		w.out, w.afterBlank = append(w.out, raw...), false // CSS does not collapse a form feed
		return
	}
	if w.afterBlank {
		raw = bytes.TrimLeft(raw, " \t\r\n")
	}
	if len(raw) > 0 {
		w.out = append(w.out, parse.ReplaceMultipleWhitespace(bytes.Clone(raw))...)
		w.afterBlank = parse.IsWhitespace(raw[len(raw)-1])
	}
}

// canDrop reports whether a comment is only a remark, and the text on its two sides cannot join into a tag or an
// entity.
func (w *writer) canDrop(comment []byte) bool {
	return (w.afterBlank || bytes.HasSuffix(w.out, []byte(">"))) && remark.Match(comment) && !keptRemarks.Match(comment)
}

func (w *writer) startTag(tag html.Token, raw []byte) {
	_, baked := attribute(tag, "data-baked")
	style, _ := attribute(tag, "style")
	if !baked && !strings.Contains(style, "--bake") {
		raw = compactTag(tag, raw)
	}
	w.out, w.afterBlank = append(w.out, raw...), false
	if !void[tag.Data] && (verbatim[tag.Data] || showsWhitespace(tag) || w.site.matches(tag) || w.page.matches(tag)) {
		w.kept, w.depth = tag.Data, 1
		language, _ := attribute(tag, "type")
		w.inCSS = tag.Data == "style" && !baked && !w.keepStyles && (language == "" || strings.EqualFold(language, "text/css"))
	}
}

// compactTag returns raw without its spare blanks and quotes, if that is still the same tag.
func compactTag(tag html.Token, raw []byte) []byte {
	if !bytes.ContainsAny(raw, " \t\r\n") {
		return raw
	}
	var small bytes.Buffer
	if err := tagMinifier.Minify(noEmbedded, &small, strings.NewReader(string(raw)), nil); err != nil || small.Len() >= len(raw) {
		return raw
	}
	tokens := html.NewTokenizer(bytes.NewReader(small.Bytes()))
	tokens.Next()
	whole := len(tokens.Raw()) == small.Len()
	again := tokens.Token()
	if void[tag.Data] {
		again.Type = tag.Type // the slash of <br/> means nothing
	}
	// An entity must not become a character: the page may be served in another encoding.
	if !whole || !reflect.DeepEqual(again, tag) || countNonASCII(small.Bytes()) != countNonASCII(raw) {
		return raw
	}
	return small.Bytes()
}

func countNonASCII(text []byte) (n int) {
	for _, c := range text {
		n += int(c >> 7)
	}
	return n
}

func attribute(tag html.Token, name string) (string, bool) {
	for _, a := range tag.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}
