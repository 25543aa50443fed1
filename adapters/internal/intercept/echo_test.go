package intercept_test

import (
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	echo4 "github.com/labstack/echo/v4"
	middleware4 "github.com/labstack/echo/v4/middleware"
	echo5 "github.com/labstack/echo/v5"
	middleware5 "github.com/labstack/echo/v5/middleware"

	echobake4 "github.com/shapebake/shapebake/adapters/echo"
	echobake5 "github.com/shapebake/shapebake/adapters/echov5"
	"github.com/shapebake/shapebake/middleware"
)

// echoApp describes one application, which is built on both versions of Echo.
type echoApp struct {
	baker *middleware.Baker
	// use names the middleware, outermost first. "group" puts ours on the group /app instead.
	use []string
	// errorPage, if set, is what a careless error handler writes, committed or not.
	errorPage string
	// logged receives what the middleware "log" sees.
	logged chan logLine
	// stream, if set, answers /app/stream.
	stream http.HandlerFunc
}

type logLine struct {
	status int
	size   int64
	err    error
}

var (
	errHandler = errors.New("the handler failed")
	echoFiles  = fstest.MapFS{
		"a.css":     {Data: []byte(smallCSS), ModTime: lastWeek},
		"page.html": {Data: []byte(linked), ModTime: lastWeek},
	}
)

func (a echoApp) onEcho4(files fs.FS) http.Handler {
	e := echo4.New()
	e.Logger.SetOutput(io.Discard)
	group := e.Group("/app")
	for _, name := range a.use {
		if name == "group" {
			group.Use(echobake4.Middleware(a.baker))
			continue
		}
		e.Use(map[string]echo4.MiddlewareFunc{
			"bake": echobake4.Middleware(a.baker), "gzip": middleware4.Gzip(), "recover": middleware4.Recover(),
			"static": middleware4.StaticWithConfig(middleware4.StaticConfig{Filesystem: http.FS(files)}),
			"log": func(next echo4.HandlerFunc) echo4.HandlerFunc {
				return func(c echo4.Context) error {
					err := next(c)
					a.logged <- logLine{c.Response().Status, c.Response().Size, err}
					return err
				}
			},
		}[name])
	}
	if a.errorPage != "" {
		e.HTTPErrorHandler = func(_ error, c echo4.Context) { _ = c.HTML(http.StatusGone, a.errorPage) }
	}
	e.FileFS("/a.css", "a.css", files)
	group.StaticFS("/files", files)
	group.GET("/card", func(c echo4.Context) error {
		c.Response().Before(func() { c.Response().Header().Set("Before", "ran") })
		return c.HTML(http.StatusOK, card)
	})
	group.GET("/hooked", func(c echo4.Context) error {
		c.Response().Before(func() { c.Response().Header().Add("Before", "ran") })
		versioned(card)(c.Response(), c.Request())
		return nil
	})
	group.GET("/stream", echo4.WrapHandler(a.stream))
	group.GET("/teapot", func(echo4.Context) error { return echo4.NewHTTPError(http.StatusTeapot, "short and stout") })
	group.GET("/error", func(echo4.Context) error { return errHandler })
	group.GET("/late-error", func(c echo4.Context) error { _ = c.HTML(http.StatusOK, unmarked); return errHandler })
	group.GET("/panic", func(echo4.Context) error { panic("early") })
	group.GET("/late-panic", func(c echo4.Context) error { _ = c.HTML(http.StatusOK, card); panic("late") })
	return e
}

func (a echoApp) onEcho5(files fs.FS) http.Handler {
	e := echo5.New()
	e.Logger = slog.New(slog.DiscardHandler)
	group := e.Group("/app")
	for _, name := range a.use {
		if name == "group" {
			group.Use(echobake5.Middleware(a.baker))
			continue
		}
		e.Use(map[string]echo5.MiddlewareFunc{
			"bake": echobake5.Middleware(a.baker), "gzip": middleware5.Gzip(), "recover": middleware5.Recover(),
			"static": middleware5.StaticWithConfig(middleware5.StaticConfig{Filesystem: files}),
			"log": func(next echo5.HandlerFunc) echo5.HandlerFunc {
				return func(c *echo5.Context) error {
					err := next(c)
					response, _ := echo5.UnwrapResponse(c.Response())
					a.logged <- logLine{response.Status, response.Size, err}
					return err
				}
			},
		}[name])
	}
	if a.errorPage != "" {
		e.HTTPErrorHandler = func(c *echo5.Context, _ error) { _ = c.HTML(http.StatusGone, a.errorPage) }
	}
	e.FileFS("/a.css", "a.css", files)
	group.StaticFS("/files", files)
	group.GET("/card", func(c *echo5.Context) error {
		response, _ := echo5.UnwrapResponse(c.Response())
		response.Before(func() { response.Header().Set("Before", "ran") })
		return c.HTML(http.StatusOK, card)
	})
	group.GET("/hooked", func(c *echo5.Context) error {
		response, _ := echo5.UnwrapResponse(c.Response())
		response.Before(func() { response.Header().Add("Before", "ran") })
		versioned(card)(c.Response(), c.Request())
		return nil
	})
	group.GET("/stream", echo5.WrapHandler(a.stream))
	group.GET("/teapot", func(*echo5.Context) error { return echo5.NewHTTPError(http.StatusTeapot, "short and stout") })
	group.GET("/error", func(*echo5.Context) error { return errHandler })
	group.GET("/late-error", func(c *echo5.Context) error { _ = c.HTML(http.StatusOK, unmarked); return errHandler })
	group.GET("/panic", func(*echo5.Context) error { panic("early") })
	group.GET("/late-panic", func(c *echo5.Context) error { _ = c.HTML(http.StatusOK, card); panic("late") })
	return e
}

func eachEcho(t *testing.T, test func(r *rig, start func(echoApp))) {
	t.Parallel()
	for name, build := range map[string]func(echoApp, fs.FS) http.Handler{"echo4": echoApp.onEcho4, "echo5": echoApp.onEcho5} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, nil)
			test(r, func(app echoApp) {
				app.baker = newBaker(t, r.config)
				r.start(build(app, echoFiles))
			})
		})
	}
}

func TestEchoErrorsAndPanicsAreAnsweredAsWithoutUs(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		for _, use := range [][]string{{"recover", "bake"}, {"recover", "gzip", "bake"}, {"recover", "bake", "gzip"}, {"recover", "group"}} {
			without := slices.DeleteFunc(slices.Clone(use), func(name string) bool { return name == "bake" || name == "group" })
			for _, path := range []string{"/none", "/app/none", "/app/teapot", "/app/error", "/app/late-error", "/app/panic", "/app/late-panic"} {
				start(echoApp{use: without})
				want := r.get(path, "Accept-Encoding", "gzip").decoded()
				start(echoApp{use: use})
				r.Log(use, path)
				r.want(r.get(path, "Accept-Encoding", "gzip").decoded(), want.StatusCode, want.body)
			}
		}
	})
}

func TestEchoErrorPageIsWrittenOnceAndBaked(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		start(echoApp{use: []string{"bake"}, errorPage: linked})
		for _, path := range []string{"/none", "/app/error"} {
			r.want(r.get(path), http.StatusGone, baked(r, linked, smallCSS))
		}
		start(echoApp{use: []string{"bake"}, errorPage: card + `<a href="`})
		r.want(r.get("/none"), http.StatusGone, card+`<a href="`)
	})
}

func TestEchoLoggerAndHooksSeeWhatWasSent(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		logged := make(chan logLine, 1)
		start(echoApp{use: []string{"log", "bake"}, logged: logged})
		wantLogged := func(want logLine) {
			r.Helper()
			if got := <-logged; got != want {
				r.Errorf("logged %+v, want %+v", got, want)
			}
		}
		got := r.get("/app/card")
		r.wantHeader(got.Header, "Before", "ran")
		wantLogged(logLine{http.StatusOK, int64(len(baked(r, card, ""))), nil})
		r.get("/app/card", "If-None-Match", got.Header.Get("ETag"))
		wantLogged(logLine{http.StatusNotModified, 0, nil})
		r.get("/app/error")
		wantLogged(logLine{http.StatusOK, 0, errHandler})
	})
}

func TestEchoHooksRunOnceForConditionsAndRanges(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		for _, header := range [][]string{{"If-None-Match", `"v1"`}, {"Range", "bytes=0-"}} {
			start(echoApp{use: []string{"bake"}})
			got := r.get("/app/hooked", append(header, "Accept", "text/html")...)
			r.want(got, http.StatusOK, baked(r, card, ""))
			r.wantHeader(got.Header, "Before", "ran")
		}
	})
}

func TestEchoStreamsWithItsGzipOnEitherSide(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		next := streamingRig(r)
		parts := []string{head + button + "<p>one", button + "<p>two", "</p>"}
		for _, use := range [][]string{{"gzip", "bake"}, {"bake", "gzip"}, {"gzip", "group"}} {
			r.Log(use)
			start(echoApp{use: use, stream: inSteps(next, parts)})
			got := r.readInSteps(next, "/app/stream", []string{"one", "two"}, "Accept-Encoding", "gzip")
			r.wantHeader(got.Header, "Content-Encoding", "gzip")
			if r.wantBaked(got.body, strings.Join(parts, ""), 2); got.readErr != nil {
				r.Error(got.readErr)
			}
		}
	})
}

func TestEchoStaticFilesGzipAndGroups(t *testing.T) {
	eachEcho(t, func(r *rig, start func(echoApp)) {
		for _, use := range [][]string{{"gzip", "bake", "static"}, {"bake", "gzip", "static"}, {"gzip", "group"}, {"bake"}} {
			start(echoApp{use: use})
			path := "/app/files/page.html"
			if slices.Contains(use, "static") {
				path = "/page.html"
			}
			for _, header := range [][]string{nil, {"Range", "bytes=0-9"}, {"If-Modified-Since", lastWeek.Format(http.TimeFormat)}} {
				r.Log(use, header)
				r.want(r.get(path, append(header, "Accept-Encoding", "gzip")...).decoded(), http.StatusOK, baked(r, linked, smallCSS))
			}
		}
	})
}
