package http_test

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"

	echobake4 "github.com/shapebake/shapebake/adapters/echo"
	echobake5 "github.com/shapebake/shapebake/adapters/echov5"
	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

type adapter func(*middleware.Baker, http.Handler) http.Handler

var adapters = map[string]adapter{
	"nethttp": func(baker *middleware.Baker, h http.Handler) http.Handler { return nethttp.Middleware(baker)(h) },
	"echo4": func(baker *middleware.Baker, h http.Handler) http.Handler {
		e := echo4.New()
		e.Any("/*", echo4.WrapHandler(h), echobake4.Middleware(baker))
		return e
	},
	"echo5": func(baker *middleware.Baker, h http.Handler) http.Handler {
		e := echo5.New()
		e.Any("/*", echo5.WrapHandler(h), echobake5.Middleware(baker))
		return e
	},
}

// npmFile finds a file of the packages that .ci/install installs, which are no part of the project.
func npmFile(t *testing.T, name string) string {
	path := filepath.Join(sharedtest.ModuleRoot(t), ".ci", "node_modules", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		sharedtest.Missing(t, name+" (run npm ci in .ci)")
	}
	return path
}

// site is a loopback server behind the middleware.
type site struct {
	t      *testing.T
	config middleware.Config // read by serve
	// adapter is nil for net/http. streams is set for the default Limits.HoldTime.
	adapter adapter
	streams bool
	server  *httptest.Server
	log     sharedLog
}

func (s *site) serve(h http.HandlerFunc) {
	s.config.Logger = slog.New(slog.NewTextHandler(&s.log, nil))
	// A busy machine must not meet these.
	s.config.Limits.HoldTime, s.config.Limits.FetchTime = time.Hour, time.Minute
	if s.streams {
		s.config.Limits.HoldTime = 0
	}
	if s.adapter == nil {
		s.adapter = adapters["nethttp"]
	}
	s.server = httptest.NewServer(s.adapter(baketest.Baker(s.t, s.config), h))
	s.t.Cleanup(s.server.Close)
}

func (s *site) get(path string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	s.server.Config.Handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, s.server.URL+path, nil))
	return response
}

// html answers with a page, and with further header fields given as names and values.
func html(page string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		for pair := range slices.Chunk(header, 2) {
			w.Header().Set(pair[0], pair[1])
		}
		_, _ = io.WriteString(w, page)
	}
}

func css(text string) http.HandlerFunc { return html(text, "Content-Type", "text/css") }

// sharedLog is written by the server and read by the test.
type sharedLog struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *sharedLog) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *sharedLog) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}
