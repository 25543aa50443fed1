// Package fetch reads stylesheets: from the site's files, from its handler, from listed hosts and from data: URLs.
package fetch

import (
	"context"
	"errors"
	"io/fs"
	"net/http"
	"net/url"
	"sync"
	"time"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
)

const (
	// freshFor is how long an answer is used unchecked. It leaves half of the promised second for the check itself.
	freshFor = 500 * time.Millisecond
	// Grace is how long a visitor waits for that check. A check that takes longer goes on in the background.
	Grace = 300 * time.Millisecond
	// longestPause bounds the time between attempts at a stylesheet that keeps timing out.
	longestPause = time.Minute
	// entryBytes stands for the fixed part of a key, an entry and a file.
	entryBytes = 640
)

// Options set up a [Loader].
type Options struct {
	// Assets holds the site's files, rooted at the URL path "/". It may be nil.
	Assets fs.FS
	// AllowedHosts are the other hosts that may be contacted, as "host" (ports 80 and 443) or "host:port".
	AllowedHosts []string
	// MaxBytes bounds one stylesheet, as sent and once decoded.
	MaxBytes int
	// Budget bounds the cache.
	Budget *lru.Budget
	// Timeout bounds the loading of one stylesheet, redirects included.
	Timeout time.Duration
	// OnOutage, if set, is called each time that a stylesheet fails to load and its last good copy is kept.
	OnOutage func(*url.URL, *Error)
}

// Site is where a page comes from.
type Site struct {
	// URL is the page's own address, whatever its <base> says. It may be nil, and its host may be empty.
	URL *url.URL
	// Handler serves the site's stylesheets that are not in Assets. It may be nil, or a [*Mount].
	Handler http.Handler
	// GraceEnds is when the page stops waiting for checks, and takes the last good copies. Zero means never.
	GraceEnds time.Time
}

// File is a stylesheet. It is shared, and must not be changed.
type File struct {
	Data []byte
	// Charset is the parameter of the Content-Type, or empty.
	Charset string
	// URL is the address after redirects.
	URL *url.URL
	Sum digest.Sum

	digests digests
}

// Loader loads and caches stylesheets. It is safe for concurrent use.
type Loader struct {
	options Options
	allowed map[string]bool
	cache   *lru.Cache[key, *entry]

	mu      sync.Mutex
	flights map[key]*flight
}

// entry is the outcome of a load. It does not change once published.
type entry struct {
	// file is the last good copy, if err is set too.
	file *File
	err  *Error
	// source tells where the file was found, and how to ask whether it has changed.
	source  source
	expires time.Time
	// pause is the time until the next attempt after a timeout, and otherwise zero.
	pause time.Duration
	// isSlow is set if the load took longer than [Grace].
	isSlow bool
}

// flight is a load under way. Its entry is set once done is closed.
type flight struct {
	began time.Time
	done  chan struct{}
	entry *entry
}

// New returns a Loader. It fails on an allowed host that is not a host.
func New(options Options) (*Loader, error) {
	if options.MaxBytes <= 0 || options.Timeout <= 0 {
		return nil, errors.New("Limits.StylesheetBytes and Limits.FetchTime must be above zero")
	}
	allowed, err := parseHosts(options.AllowedHosts)
	if err != nil {
		return nil, err
	}
	return &Loader{
		options: options,
		allowed: allowed,
		cache:   lru.New[key, *entry](options.Budget),
		flights: map[key]*flight{},
	}, nil
}

// Load returns the stylesheet at u, which is already resolved against its base. Every error is an [*Error].
// While a stylesheet is cached and unchanged, Load returns the same *File. It does so too while a stylesheet that
// was once good is slow to answer, or fails for a reason that may pass.
func (l *Loader) Load(ctx context.Context, site Site, u *url.URL) (*File, error) {
	k := keyOf(site, u)
	known, ok := l.cache.Get(k)
	if ok && time.Until(known.expires) > 0 {
		return known.outcome()
	}
	if Internal(ctx) {
		return nil, errRecursion
	}
	f := l.start(k, site.Handler)
	if ok && known.pause > 0 {
		// It timed out last time, so no page waits for it again.
		return known.outcome()
	}
	hasCopy := ok && known.file != nil
	var graceEnded <-chan time.Time
	if hasCopy && !site.GraceEnds.IsZero() && !known.source.isAsset {
		if known.isSlow {
			return known.file, nil
		}
		graceEnded = time.After(min(time.Until(site.GraceEnds), time.Until(f.began.Add(Grace))))
	}
	select {
	case <-f.done:
		return f.entry.outcome()
	case <-graceEnded:
	case <-ctx.Done():
	}
	if hasCopy {
		return known.file, nil
	}
	return nil, errCanceled
}

func (e *entry) outcome() (*File, error) {
	if e.file == nil {
		return nil, e.err
	}
	return e.file, nil
}

// start returns the one load of k, and begins it if need be. The load belongs to no request: a client that goes
// away does not fail it for the others, and nothing in a request's context reaches the handler.
func (l *Loader) start(k key, handler http.Handler) *flight {
	l.mu.Lock()
	defer l.mu.Unlock()
	if f := l.flights[k]; f != nil {
		return f
	}
	f := &flight{began: time.Now(), done: make(chan struct{})}
	previous, ok := l.cache.Get(k)
	if !ok {
		previous = &entry{}
	} else if time.Until(previous.expires) > 0 {
		f.entry = previous
		close(f.done)
		return f
	}
	l.flights[k] = f
	k = k.detached()
	go func() {
		f.entry = l.loadInTime(k, handler, previous)
		f.entry.isSlow = time.Since(f.began) > Grace
		if failure := f.entry.err; failure != nil && failure.Passing && previous.file != nil {
			f.entry.file, f.entry.source = previous.file, previous.source
			if l.options.OnOutage != nil {
				l.options.OnOutage(&k.url, failure)
			}
		}
		l.cache.Add(k, f.entry, k.bytes()+f.entry.bytes())
		l.mu.Lock()
		delete(l.flights, k)
		l.mu.Unlock()
		close(f.done)
	}()
	return f
}

// loadInTime gives up at the timeout even on a handler or a file system that ignores it.
func (l *Loader) loadInTime(k key, handler http.Handler, previous *entry) *entry {
	ctx, cancel := context.WithTimeout(internalContext, l.options.Timeout)
	defer cancel()
	loaded := make(chan *entry, 1)
	go func() {
		job := load{Loader: l, site: url.URL{Scheme: k.siteScheme, Host: k.siteHost}, previous: previous}
		loaded <- job.run(ctx, handler, &k.url)
	}()
	select {
	case e := <-loaded:
		if e.err == nil || ctx.Err() == nil {
			e.expires = time.Now().Add(max(freshFor, e.source.maxAge))
			return e
		}
	case <-ctx.Done():
	}
	pause := min(max(freshFor, 2*previous.pause), longestPause)
	return &entry{err: tooSlow(l.options.Timeout), pause: pause, expires: time.Now().Add(pause)}
}

func (e *entry) bytes() int {
	if e.file == nil {
		return len(e.err.Cause) + len(e.err.Cure)
	}
	return cap(e.file.Data) + len(e.source.address) + len(e.source.etag)
}
