package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"net/http/httputil"
	"net/url"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
	"github.com/shapebake/shapebake/middleware"
)

const downloadTimeout = time.Minute

func isURL(operand string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(operand), "://")
	return found && (scheme == "http" || scheme == "https")
}

// download asks for a page as a browser with no cookies would. Its stylesheets will be asked of the same server.
func download(ctx context.Context, via http.RoundTripper, address string, maxBytes int) (middleware.Page, error) {
	ctx, cancel := context.WithTimeout(ctx, downloadTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return middleware.Page{}, usagef("%s is not a URL; write it as http://localhost:3000/page", address)
	}
	request.Header = http.Header{"Accept": {"text/html,*/*;q=0.8"}, "User-Agent": {"shapebake"}}
	response, err := (&http.Client{Transport: via}).Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return middleware.Page{}, fmt.Errorf("no answer from %s (%w); is the server running?", request.URL.Redacted(), failure.Err)
	}
	defer response.Body.Close()
	final := *response.Request.URL
	html, err := readPage(response, maxBytes)
	if err != nil {
		return middleware.Page{}, fmt.Errorf("%s: %w", final.Redacted(), err)
	}
	final.User, final.Fragment = nil, ""
	if final.Path == "" {
		final.Path = "/"
	}
	return middleware.Page{HTML: html, URL: &final, Header: response.Header, Handler: sameServer(via, &final)}, nil
}

func readPage(response *http.Response, maxBytes int) ([]byte, error) {
	if response.StatusCode == http.StatusUnauthorized || response.StatusCode == http.StatusForbidden {
		return nil, fmt.Errorf("the server answered %s; send a valid cookie or token with --header", response.Status)
	}
	if response.StatusCode/100 != 2 {
		return nil, fmt.Errorf("the server answered %s; check the address, or save the page and explain the file", response.Status)
	}
	if kind, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type")); kind != "" && kind != "text/html" {
		return nil, fmt.Errorf("its type is %s; name an HTML page", kind)
	}
	var html bytes.Buffer
	err := coding.ReadAtMost(&html, response.Body, maxBytes)
	if errors.Is(err, coding.ErrTooLarge) {
		err = fmt.Errorf("its size is past Limits.BodyBytes (%d); raise the limit", maxBytes)
	}
	return html.Bytes(), err
}

func sameServer(via http.RoundTripper, page *url.URL) http.Handler {
	return &httputil.ReverseProxy{
		Transport: via,
		Rewrite:   func(r *httputil.ProxyRequest) { r.SetURL(&url.URL{Scheme: page.Scheme, Host: page.Host}) },
		// The warning about the stylesheet tells of the failure.
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) },
	}
}
