package main

import (
	"net/http"
	"sync"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/inject"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/inspect"
	"github.com/shapebake/shapebake/middleware"
)

func bakeWith(config middleware.Config, unbaked http.Handler) (inspect.Site, error) {
	baker, err := middleware.New(config)
	if err != nil {
		return inspect.Site{}, err
	}
	return inspect.Site{
		Baked: nethttp.Middleware(baker)(unbaked), Unbaked: unbaked, Baker: baker, Config: config, Explainer: inspect.NewExplainer(config),
	}, nil
}

// reopeningSite starts afresh whenever its files change: no cached stylesheet outlives an edit, and a warning that
// still holds is printed again.
type reopeningSite struct {
	open      func() (inspect.Site, error)
	inspector *inspect.Inspector
	con       console

	mu         sync.Mutex
	version    string
	recordings int64
	lastPage   string
	current    inspect.Site
}

func newReopeningSite(i *inspection, con console, version string, open func() (inspect.Site, error)) (*reopeningSite, error) {
	current, err := open()
	return &reopeningSite{open: open, inspector: i.inspector, con: con, version: version, current: current}, err
}

// at returns the handler for a version of the files. New samples wait for a reload: baking them takes seconds in a large
// app, and nearly every page that is visited adds some.
func (s *reopeningSite) at(version string, r *http.Request) http.Handler {
	s.mu.Lock()
	defer s.mu.Unlock()
	recordings := s.recordings
	if s.inspector != nil && s.inspector.BakesRecording && (s.isReload(r) || version != s.version) {
		recordings = s.inspector.Recordings()
	}
	if version != s.version || recordings != s.recordings {
		opened, err := s.open()
		if opened.Recordings = recordings; version == s.version {
			opened.Explainer = s.current.Explainer
		}
		if s.version, s.recordings = version, recordings; err != nil {
			printError(s.con.err, err)
		} else {
			s.current = opened
		}
	}
	current := s.current
	if s.inspector == nil {
		return current.Baked
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.inspector.Serve(w, r, current)
	})
}

// isReload also goes by the address, as not every browser says so.
func (s *reopeningSite) isReload(r *http.Request) bool {
	if r.Method != http.MethodGet || !inject.IsNavigation(r) {
		return false
	}
	previous := s.lastPage
	s.lastPage = r.URL.RequestURI()
	return s.lastPage == previous || r.Header.Get("Cache-Control") != ""
}
