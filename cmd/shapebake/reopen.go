package main

import (
	"net/http"
	"sync"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/inspect"
	"github.com/shapebake/shapebake/middleware"
)

// openedSite is a site with its settings as they were when it was opened.
type openedSite struct {
	baked     http.Handler
	inspected *inspect.Site
}

func bakeWith(config middleware.Config, unbaked http.Handler) (openedSite, error) {
	baker, err := middleware.New(config)
	if err != nil {
		return openedSite{}, err
	}
	return openedSite{nethttp.Middleware(baker)(unbaked), inspect.NewSite(config, unbaked)}, nil
}

// reopeningSite starts afresh whenever its files change: no cached stylesheet outlives an edit, and a warning that
// still holds is printed again.
type reopeningSite struct {
	open      func() (openedSite, error)
	inspector *inspect.Inspector
	con       console

	mu         sync.Mutex
	version    string
	recordings int64
	current    openedSite
}

func newReopeningSite(i *inspection, con console, version string, open func() (openedSite, error)) (*reopeningSite, error) {
	current, err := open()
	return &reopeningSite{open: open, inspector: i.inspector, con: con, version: version, current: current}, err
}

// at returns the handler for a version of the files. New samples wait for a navigation, as only a new page gains them.
func (s *reopeningSite) at(version string, navigates bool) http.Handler {
	s.mu.Lock()
	defer s.mu.Unlock()
	recordings := s.recordings
	if navigates && s.inspector != nil && s.inspector.BakesRecording {
		recordings = s.inspector.Recordings()
	}
	if version != s.version || recordings != s.recordings {
		s.version, s.recordings = version, recordings
		if opened, err := s.open(); err != nil {
			printError(s.con.err, err)
		} else {
			s.current = opened
		}
	}
	current := s.current
	if s.inspector == nil {
		return current.baked
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.inspector.Serve(w, r, current.inspected, current.baked)
	})
}
