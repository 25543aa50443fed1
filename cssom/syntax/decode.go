package syntax

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

var byteOrderMarks = [...]struct{ mark, label string }{
	{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
}

// Decode turns a stylesheet's bytes into text. The encoding is the first known one of: the byte-order mark, the
// Content-Type's charset, @charset, that of the referring page or sheet, and UTF-8. Either label may be empty.
func Decode(data, protocolLabel, environmentLabel string) (text, encodingName string) {
	for _, bom := range byteOrderMarks {
		if rest, ok := strings.CutPrefix(data, bom.mark); ok {
			data, protocolLabel = rest, bom.label
			break
		}
	}
	chosen, name := unicode.UTF8, "utf-8"
	for _, label := range [...]string{protocolLabel, charsetLabel(data), environmentLabel} {
		if known, knownName := encodingOf(label); known != nil {
			chosen, name = known, knownName
			break
		}
	}
	if name == "utf-8" && utf8.ValidString(data) {
		return data, name
	}
	// These decoders write U+FFFD for bad input and do not fail.
	decoded, _ := chosen.NewDecoder().String(data)
	return decoded, name
}

func encodingOf(label string) (encoding.Encoding, string) {
	known, err := htmlindex.Get(label)
	if err != nil {
		return nil, ""
	}
	name, _ := htmlindex.Name(known)
	return known, name
}

// charsetLabel reads @charset, which counts only in one exact spelling at the very start.
func charsetLabel(data string) string {
	rest, ok := strings.CutPrefix(data[:min(len(data), 1024)], `@charset "`)
	if !ok {
		return ""
	}
	label, _, ok := strings.Cut(rest, `";`)
	if !ok {
		return ""
	}
	if _, name := encodingOf(label); strings.HasPrefix(name, "utf-16") {
		return "utf-8" // it was just read as ASCII
	}
	return label
}
