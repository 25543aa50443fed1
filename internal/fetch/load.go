package fetch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/cache/digest"
)

const (
	maxRedirects = 10
	// settleTime is the age from which a modification time tells edits apart. HTTP dates count in seconds, and
	// some file systems in twos.
	settleTime = 2 * time.Second
)

// source is what a later load needs in order to ask whether a file has changed.
type source struct {
	// address is the URL that the validators belong to.
	address string
	// route is the index of the handler that answered, among those of a [Mount].
	route int
	etag  string
	// modified is zero unless it had settled when the file was read.
	modified time.Time
	// maxAge is how long another host lets browsers keep the file.
	maxAge time.Duration
	// isAsset is set for a file of [Options.Assets], whose check is always worth its wait.
	isAsset bool
}

// answer is one step of a load: a stylesheet, or a redirect.
type answer struct {
	data     []byte
	charset  string
	source   source
	redirect *url.URL
}

// load is one attempt at one stylesheet.
type load struct {
	*Loader
	site     url.URL
	previous *entry
}

// run tries each route into the site, the one that answered last time first.
func (l *load) run(ctx context.Context, handler http.Handler, u *url.URL) *entry {
	routes := []http.Handler{handler}
	if mount, ok := handler.(*Mount); ok && l.isOwn(u) {
		routes = mount.routes(u)
	}
	var failure *Error
	for i := range routes {
		route := (l.previous.source.route + i) % len(routes)
		e, err := l.follow(ctx, routes[route], u)
		if err == nil {
			e.source.route = route
			return e
		}
		next := l.failed(err)
		// An outage of the route that had the stylesheet is not for the others to deny.
		if next.Limit || next.Personal || ctx.Err() != nil || next.Passing && i == 0 && l.previous.file != nil {
			return &entry{err: next}
		}
		// A handler that panics when entered by a side door says the least about the stylesheet.
		if failure == nil || failure.Cure == curePanic || next.Passing && next.Cure != curePanic {
			failure = next
		}
	}
	return &entry{err: cmp.Or(l.misspelt(u), failure)}
}

const curePanic = "mend the handler, which gets no cookies or context values here, or put the file in Config.Assets"

// follow reads u, and judges each redirect as it would a link.
func (l *load) follow(ctx context.Context, handler http.Handler, u *url.URL) (e *entry, err error) {
	defer func() {
		if p := recover(); p != nil {
			e, err = nil, &Error{Cause: fmt.Sprintf("serving it caused a panic (%.200v)", p), Cure: curePanic, Passing: true}
		}
	}()
	if u.Scheme == "data" {
		a, err := readDataURL(u, l.options.MaxBytes)
		if err != nil {
			return nil, err
		}
		return l.accept(a, u)
	}
	for range maxRedirects {
		a, err := l.read(ctx, handler, u)
		if err != nil {
			return nil, err
		}
		if a.redirect == nil {
			return l.accept(a, u)
		}
		u = u.ResolveReference(a.redirect)
		u.User, u.Fragment, u.RawFragment = nil, "", ""
	}
	return nil, errRedirects
}

func (l *load) read(ctx context.Context, handler http.Handler, u *url.URL) (answer, error) {
	if _, known := defaultPorts[u.Scheme]; !known || u.Opaque != "" {
		return answer{}, &Error{Cause: "its URL is not an http, https or data URL", Cure: "correct the link"}
	}
	if !l.isOwn(u) {
		return l.readRemote(ctx, u)
	}
	missing := errNoSource
	if l.options.Assets != nil {
		if a, err := l.readAsset(u); !errors.Is(err, errMissing) {
			return a, err
		}
		missing = errMissing
	}
	if handler == nil {
		return answer{}, missing
	}
	return l.get(ctx, inProcess{handler, &l.site, l.options.MaxBytes}, u)
}

// accept turns an answer into an entry, with the previous File if nothing has changed.
func (l *load) accept(a answer, u *url.URL) (*entry, error) {
	a.source.address = u.String()
	if old := l.cached(u); old != nil && old.Charset == a.charset && bytes.Equal(old.Data, a.data) {
		return &entry{file: old, source: a.source}, nil
	}
	if looksLikeHTML(a.data) {
		return nil, errHTML
	}
	data := a.data
	if cap(data) > len(data)+len(data)/8 { // A buffer may have grown far beyond it.
		data = bytes.Clone(data)
	}
	return &entry{file: &File{Data: data, Charset: a.charset, URL: u, Sum: digest.Of(data)}, source: a.source}, nil
}

// cached returns the file of the previous load if that ended at u.
func (l *load) cached(u *url.URL) *File {
	if l.previous.source.address != u.String() {
		return nil
	}
	return l.previous.file
}

func (l *load) unchanged() answer {
	return answer{data: l.previous.file.Data, charset: l.previous.file.Charset, source: l.previous.source}
}

func looksLikeHTML(data []byte) bool {
	// A stylesheet may begin with "<!--".
	return !bytes.HasPrefix(bytes.TrimSpace(data), []byte("<!--")) &&
		strings.HasPrefix(http.DetectContentType(data), "text/html")
}

// settled returns a modification time if a later edit is sure to change it, and otherwise the zero time.
func settled(modified time.Time) time.Time {
	// Reproducible builds date every version of a file to the start of 1970 or 1980.
	if modified.Year() <= 1980 || time.Since(modified) < settleTime {
		return time.Time{}
	}
	return modified
}
