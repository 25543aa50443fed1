package fetch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"mime"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/internal/fetch/field"
)

// UserAgent is that of every request for a stylesheet.
const UserAgent = "shapebake"

// longestMaxAge bounds how long another host's stylesheet is used unchecked.
const longestMaxAge = time.Hour

// get makes one request, a conditional one if it can. It follows no redirect.
func (l *load) get(ctx context.Context, transport http.RoundTripper, u *url.URL) (answer, error) {
	var known source
	if l.cached(u) != nil {
		known = l.previous.source
	}
	response, err := transport.RoundTrip(l.request(ctx, u, known))
	if err != nil {
		return answer{}, brokenTransfer{withoutAddresses(err)}
	}
	defer response.Body.Close()

	header := response.Header
	modified, _ := http.ParseTime(header.Get("Last-Modified"))
	switch status := response.StatusCode; {
	case status == http.StatusNotModified && (known.etag != "" || !known.modified.IsZero()):
		if known.etag == "" && !modified.IsZero() && !modified.Equal(known.modified) {
			// An older file was put back, which If-Modified-Since takes for no change.
			l.previous = &entry{}
			return l.get(ctx, transport, u)
		}
		return l.unchanged(), nil
	case status/100 == 3 && header.Get("Location") != "":
		target, err := url.Parse(header.Get("Location"))
		return answer{redirect: target}, err
	case status/100 != 2 || status == http.StatusPartialContent:
		return answer{}, badStatus(status)
	}

	if l.isOwn(u) && isPersonal(header) {
		return answer{}, errPersonal
	}
	a := answer{source: source{etag: header.Get("Etag"), modified: settled(modified)}}
	if !l.isOwn(u) {
		a.source.maxAge = maxAge(header)
	}
	if a.charset, err = cssCharset(header.Get("Content-Type")); err != nil {
		return answer{}, err
	}
	a.data, err = readBody(response, l.options.MaxBytes)
	return a, err
}

func (l *load) request(ctx context.Context, u *url.URL, known source) *http.Request {
	target := *u
	target.Scheme = cmp.Or(u.Scheme, l.site.Scheme, "https")
	target.RawQuery = strings.ReplaceAll(u.RawQuery, " ", "%20") // url.Parse keeps a space, which would break the request line
	header := http.Header{
		"Accept":     {"text/css,*/*;q=0.1"},
		"User-Agent": {UserAgent},
		// With both, a baking server on the other end does not bake its answer, so nothing recurses.
		"Sec-Fetch-Dest": {"style"},
	}
	if known.etag != "" {
		header.Set("If-None-Match", known.etag)
	} else if !known.modified.IsZero() {
		header.Set("If-Modified-Since", known.modified.UTC().Format(http.TimeFormat))
	}
	r := &http.Request{Method: http.MethodGet, URL: &target, Header: header, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1}
	return r.WithContext(ctx)
}

func readBody(response *http.Response, maxBytes int) ([]byte, error) {
	codings, err := coding.Of(response.Header)
	if err != nil {
		return nil, err
	}
	sent := bytes.NewBuffer(make([]byte, 0, min(max(0, response.ContentLength), int64(maxBytes))+bytes.MinRead))
	if err := coding.ReadAtMost(sent, response.Body, maxBytes); err != nil {
		return nil, brokenTransfer{withoutAddresses(err)}
	}
	return codings.Decode(new(bytes.Buffer), sent.Bytes(), maxBytes)
}

// cssCharset refuses the types that a browser refuses for a stylesheet.
func cssCharset(contentType string) (string, error) {
	switch mediaType := strings.ToLower(field.WithoutParameters(contentType)); mediaType {
	case "", "text/css":
		// Without readable parameters there is no charset.
		_, parameters, _ := mime.ParseMediaType(contentType)
		return parameters["charset"], nil
	case "text/html":
		return "", errHTML
	default:
		return "", &Error{Cause: fmt.Sprintf("its type is %.100q", mediaType), Cure: "serve it as text/css, as browsers require"}
	}
}

// isPersonal lets pass a file that is not private: session middleware adds Vary: Cookie to whatever a file server sends.
func isPersonal(header http.Header) bool {
	has := func(name, word string) bool {
		return strings.Contains(strings.ToLower(strings.Join(header[name], ",")), word)
	}
	isSharedFile := has("Accept-Ranges", "bytes") && !has("Cache-Control", "private")
	return (has("Vary", "cookie") || has("Vary", "authorization") || has("Vary", "*")) && !isSharedFile
}

func maxAge(header http.Header) time.Duration {
	var seconds int
	for directive := range field.Items(header["Cache-Control"]) {
		switch name, value, _ := strings.Cut(strings.ToLower(directive), "="); name {
		case "no-cache", "no-store":
			return 0
		case "max-age":
			seconds, _ = strconv.Atoi(value)
		}
	}
	age, _ := strconv.Atoi(header.Get("Age"))
	return time.Duration(min(max(0, seconds)-max(0, age), int(longestMaxAge.Seconds()))) * time.Second
}

// withoutAddresses drops the local port from a network error, which would make each warning a new one.
func withoutAddresses(err error) error {
	if network, ok := errors.AsType[*net.OpError](err); ok {
		return network.Err
	}
	return err
}
