package main

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"

	"golang.org/x/net/http/httpguts"

	"github.com/shapebake/shapebake/internal/site"
)

// headerFlag holds what --header was given. That may be a secret, so no message quotes it.
type headerFlag []string

func addHeaderFlag(c commandLine) *headerFlag {
	h := new(headerFlag)
	// The flag package would quote a value that is refused here.
	c.Func("header", "send a `FIELD` such as 'Cookie: id=1' to the URL's origin alone; @FILE has one a line (repeatable)", func(text string) error {
		*h = append(*h, text)
		return nil
	})
	return h
}

// transportFor returns a transport that sends the fields to the origin of the URLs among some operands.
func (h headerFlag) transportFor(operands ...string) (http.RoundTripper, error) {
	if len(h) == 0 {
		return http.DefaultTransport, nil
	}
	header, err := h.parse()
	if err != nil {
		return nil, err
	}
	t := originTransport{header: header}
	for _, operand := range operands {
		if u, err := url.Parse(operand); err == nil && isURL(operand) {
			if t.origin = cmp.Or(t.origin, originOf(u)); t.origin != originOf(u) {
				return nil, usagef("--header is sent to one origin alone, but the pages are at %s and %s; name those of one", t.origin, originOf(u))
			}
		}
	}
	if t.origin == "" {
		return nil, usageError("--header goes with a URL, such as http://localhost:3000/account")
	}
	return t, nil
}

func (h headerFlag) parse() (http.Header, error) {
	header := http.Header{}
	for _, text := range h {
		lines := []string{text}
		if file, isFile := strings.CutPrefix(text, "@"); isFile {
			content, err := os.ReadFile(file)
			if err != nil {
				return nil, fmt.Errorf("cannot read the file after --header @: %w", site.Cause(err))
			}
			lines = strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
		}
		for _, line := range lines {
			name, value, _ := strings.Cut(line, ":")
			if value = strings.TrimSpace(value); value == "" || !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(value) {
				return nil, usageError("a --header is not a name and a value; write it in quotes, as 'Cookie: id=1'")
			}
			header.Add(name, value)
		}
	}
	header.Del("Accept-Encoding") // The transport decodes only what it has asked for itself.
	return header, nil
}

func originOf(u *url.URL) string {
	return strings.TrimSuffix(strings.ToLower(u.Scheme+"://"+u.Host), map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
}

// originTransport adds its fields below the client, so that no redirect can carry them elsewhere.
type originTransport struct {
	origin string
	header http.Header
}

func (t originTransport) RoundTrip(r *http.Request) (*http.Response, error) {
	if originOf(r.URL) == t.origin {
		r = r.Clone(r.Context())
		for name, values := range t.header {
			r.Header[name] = values
		}
		r.Host = cmp.Or(t.header.Get("Host"), r.Host)
	}
	return http.DefaultTransport.RoundTrip(r)
}
