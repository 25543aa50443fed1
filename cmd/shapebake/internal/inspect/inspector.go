// Package inspect is behind --inspect and --record. It adds a script to each page, which shows the boxes that are still
// plain and sends what the browser has made. The script asks this package why a box is plain.
package inspect

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/inject"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/sample"
	"github.com/shapebake/shapebake/middleware"
)

const (
	maxPostBytes = 8 << 20
	// maxVisits is how many pages may be open at a time. An older one asks to be reloaded.
	maxVisits = 64
)

// Options say what an Inspector does.
type Options struct {
	ShowsPanel bool
	// RecordDir is where samples go, or "".
	RecordDir string
	// BakesRecording is set if the site is baked with the samples in RecordDir.
	BakesRecording bool
	Log            *log.Logger
}

// Inspector serves the script and answers it. It is safe for concurrent use.
type Inspector struct {
	Options
	samples    *sample.Folder
	recordings atomic.Int64
	visits     *lru.Cache[string, *visit]
	logged     sync.Map
}

// New makes the folder for samples if there is none.
func New(options Options) (in *Inspector, err error) {
	in = &Inspector{Options: options}
	if options.RecordDir != "" {
		if in.samples, err = sample.OpenFolder(options.RecordDir); err != nil {
			return nil, err
		}
	}
	in.visits, err = lru.New[string, *visit](maxVisits)
	return in, err
}

// Recordings counts the changes to the samples.
func (in *Inspector) Recordings() int64 { return in.recordings.Load() }

// Site is a site that is being baked.
type Site struct {
	// Baked is Unbaked behind the middleware of Baker, which has Config.
	Baked, Unbaked http.Handler
	Baker          *middleware.Baker
	Config         middleware.Config
	// Recordings is what [Inspector.Recordings] was when its samples were read.
	Recordings int64
	// Explainer is from [NewExplainer]. It can outlive a change of the samples.
	Explainer func() (*middleware.Baker, error)
}

// NewExplainer makes a Baker when one is first needed. That has no samples, so it tells how a page would be baked if the
// server had sent it as it is now.
func NewExplainer(config middleware.Config) func() (*middleware.Baker, error) {
	config.Samples, config.Logger = nil, slog.New(slog.DiscardHandler)
	return sync.OnceValues(func() (*middleware.Baker, error) { return middleware.New(config) })
}

// Serve answers the script's own requests, and passes the others to the site.
func (in *Inspector) Serve(w http.ResponseWriter, r *http.Request, site Site) {
	switch {
	case r.URL.Path == inject.Folder+"inspect.js":
		in.serveScript(w, r)
	case r.URL.Path == inject.Folder+"record" && in.samples != nil:
		in.answer(w, r, in.record)
	case r.URL.Path == inject.Folder+"diagnose" && in.ShowsPanel:
		in.answer(w, r, func(v *visit, p *post) (any, error) { return in.diagnose(r.Context(), site, v, p) })
	case !inject.IsNavigation(r):
		site.Baked.ServeHTTP(w, r)
	case !IsLoopback(r.Host):
		in.logOnce("--inspect and --record work only in pages at 127.0.0.1 or localhost; open the site there")
		site.Baked.ServeHTTP(w, r)
	default:
		in.servePage(w, r, site)
	}
}

func (in *Inspector) servePage(w http.ResponseWriter, r *http.Request, site Site) {
	key, v := rand.Text(), &visit{url: *r.URL, recordings: site.Recordings}
	v.url.Scheme, v.url.Host = "http", r.Host
	gate := gate{source: "http://" + r.Host + inject.Folder}
	inject.Script{
		Name: "inspect.js?visit=" + key,
		Prepare: func(header http.Header) {
			v.header = header.Clone()
			gate.open(header)
			header.Set("Cache-Control", "no-store")
		},
		Finish: func(page []byte) string {
			if !gate.passes(v.read(page)) {
				in.logOnce("a Content-Security-Policy in a <meta> keeps out the script of --inspect and --record; " +
					"allow 'self' in its script-src and connect-src while you develop")
			}
			in.visits.Add(key, v)
			return gate.nonce
		},
	}.Serve(w, r, site.Baked)
}

func (in *Inspector) logOnce(message string) {
	if _, known := in.logged.LoadOrStore(message, true); !known {
		in.Log.Print(message)
	}
}

// post is what the script sends.
type post struct {
	Page sample.Page `json:"page"`
	// Boxes are those to diagnose, in a Browser.
	Boxes   []box   `json:"boxes"`
	Browser browser `json:"browser"`
}

// badPost is the fault of whoever posted.
type badPost struct{ error }

func (in *Inspector) answer(w http.ResponseWriter, r *http.Request, work func(*visit, *post) (any, error)) {
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", http.MethodPost)
		http.Error(w, "this address takes only posts", http.StatusMethodNotAllowed)
		return
	}
	v := in.visitOf(w, r)
	if v == nil {
		return
	}
	var p post
	var reply any
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxPostBytes)).Decode(&p)
	if err != nil {
		err = badPost{err}
	} else {
		reply, err = work(v, &p)
	}
	if err == nil {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(reply) // It fails only if the page has gone.
		return
	}
	status := http.StatusInternalServerError
	if bad, ok := errors.AsType[badPost](err); ok {
		status = http.StatusBadRequest
		if _, tooLarge := errors.AsType[*http.MaxBytesError](bad.error); tooLarge {
			status, err = http.StatusRequestEntityTooLarge, fmt.Errorf("the page and its added CSS are over %d MiB; show less at a time", maxPostBytes>>20)
		}
	} else if errors.Is(err, sample.ErrFull) {
		status = http.StatusInsufficientStorage
	}
	if r.Context().Err() == nil {
		in.logOnce(fmt.Sprintf("%s: %v", v.url.EscapedPath(), err))
	}
	http.Error(w, err.Error(), status)
}

func (in *Inspector) record(v *visit, p *post) (any, error) {
	if err := p.Page.Clean(); err != nil {
		return nil, badPost{err}
	}
	v.served.Thin(&p.Page)
	change, err := in.samples.Add(&p.Page)
	if change.File != "" {
		in.recordings.Add(1)
		in.Log.Printf("recorded in %s (new elements: %d, new CSS rules: %d)", change.File, change.Elements, change.Rules)
	}
	return map[string]int{"elements": change.Elements}, err
}
