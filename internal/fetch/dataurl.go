package fetch

import (
	"encoding/base64"
	"encoding/hex"
	"net/url"
	"strings"

	"github.com/shapebake/shapebake/internal/coding"
)

var errDataURL = &Error{Cause: "its data: URL is malformed", Cure: "write it as data:text/css,... or data:text/css;base64,..."}

// readDataURL follows the Fetch standard's "data: URL processor".
func readDataURL(u *url.URL, maxBytes int) (answer, error) {
	contentType, body, ok := strings.Cut(strings.TrimPrefix(u.String(), "data:"), ",")
	if !ok {
		return answer{}, errDataURL
	}
	data := percentDecode(body)
	contentType = strings.TrimSpace(contentType)
	if i := strings.LastIndexByte(contentType, ';'); i >= 0 && strings.EqualFold(strings.TrimSpace(contentType[i+1:]), "base64") {
		contentType = contentType[:i]
		text := strings.TrimRight(strings.Join(strings.Fields(string(data)), ""), "=")
		var err error
		if data, err = base64.RawStdEncoding.DecodeString(text); err != nil {
			return answer{}, errDataURL
		}
	}
	if len(data) > maxBytes {
		return answer{}, coding.ErrTooLarge
	}
	if contentType == "" || contentType[0] == ';' {
		contentType = "text/plain"
	}
	charset, err := cssCharset(contentType)
	return answer{data: data, charset: charset}, err
}

// percentDecode keeps a stray "%", as in "width:50%", which [url.PathUnescape] refuses.
func percentDecode(text string) []byte {
	out := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] == '%' && i+2 < len(text) {
			if decoded, err := hex.AppendDecode(out, []byte(text[i+1:i+3])); err == nil {
				out = decoded
				i += 2
				continue
			}
		}
		out = append(out, text[i])
	}
	return out
}
