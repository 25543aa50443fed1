package intercept_test

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func await(q *http.Request, event <-chan struct{}) {
	select {
	case <-event:
	case <-q.Context().Done():
	}
}

// wantStreamed fails, by the client's timeout, unless the first card arrives while the handler is still waiting.
func (r *rig) wantStreamed(header ...string) {
	r.Helper()
	received := make(chan struct{})
	r.serve(func(w http.ResponseWriter, q *http.Request) {
		html(card, append(header, "Trailer", "Done")...)(w, q)
		flush(w)
		w.Header().Set("Done", "no")
		await(q, received)
		_, _ = io.WriteString(w, card)
		w.Header().Set("Done", "yes")
	})
	response := r.open(r.Context(), http.MethodGet, "/")
	defer response.Body.Close()
	start := make([]byte, len(card))
	if _, err := io.ReadFull(response.Body, start); err != nil {
		r.Fatal(err)
	}
	close(received)
	rest, err := io.ReadAll(response.Body)
	r.want(reply{response, string(start) + string(rest), err}, http.StatusOK, card+card)
	r.wantHeader(response.Trailer, "Done", "yes")
}

func TestEventStreamIsNotDelayed(t *testing.T) {
	eachAdapter(t, func(r *rig) { r.wantStreamed("Content-Type", "text/event-stream") })
}

func TestOptedOutHTMLIsNotDelayed(t *testing.T) {
	eachAdapter(t, func(r *rig) { r.wantStreamed("Shapebake", "off") })
}

func TestFlushedHTMLIsBakedWithinHoldTime(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html("")(w, q)
			for _, part := range []string{card[:9], card[9:], card} {
				flush(w)
				time.Sleep(5 * time.Millisecond)
				_, _ = io.WriteString(w, part)
			}
		})
		got := r.get("/")
		r.want(got, http.StatusOK, baked(r, card+card, ""))
		r.want(r.get("/", "If-None-Match", got.Header.Get("ETag")), http.StatusNotModified, "")
	})
}

func TestFlushBeforeAnyBodySendsTheHeader(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			w.WriteHeader(http.StatusAccepted)
			flush(w)
			<-q.Context().Done()
		})
		response := r.open(r.Context(), http.MethodGet, "/")
		if response.Body.Close(); response.StatusCode != http.StatusAccepted {
			r.Errorf("status %d", response.StatusCode)
		}
	})
}

func TestHijack(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			greeting := "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n"
			if q.URL.Path == "/header-first" { // WebSocket libraries come in both kinds.
				setHeader(w.Header(), []string{"Connection", "Upgrade", "Upgrade", "websocket"})
				w.WriteHeader(http.StatusSwitchingProtocols)
				greeting = ""
			}
			conn, buffered, err := w.(http.Hijacker).Hijack()
			if err != nil {
				r.Error(err)
				return
			}
			defer conn.Close()
			_, _ = io.WriteString(conn, greeting)
			line, _ := buffered.ReadString('\n')
			_, _ = io.WriteString(conn, line)
		})
		r.server.Client().Timeout = 0 // or the body cannot be written to
		for _, path := range []string{"/", "/header-first"} {
			response := r.open(r.Context(), http.MethodGet, path, "Connection", "Upgrade", "Upgrade", "websocket")
			_, _ = io.WriteString(response.Body.(io.Writer), card+"\n")
			body, err := io.ReadAll(response.Body)
			response.Body.Close()
			r.want(reply{response, string(body), err}, http.StatusSwitchingProtocols, card+"\n")
		}
		if log := r.log.String(); log != "" {
			r.Error(log)
		}
	})
}

func TestResponseController(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html(card)(w, q)
			control, deadline := http.NewResponseController(w), time.Now().Add(time.Hour)
			for _, err := range []error{
				control.SetReadDeadline(deadline), control.SetWriteDeadline(deadline), control.EnableFullDuplex(), control.Flush(),
			} {
				if err != nil {
					r.Error(err)
				}
			}
		})
		r.want(r.get("/"), http.StatusOK, baked(r, card, ""))
	})
}

func TestReadFrom(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := card + strings.Repeat("<p>text</p>", 10_000)
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if n, err := io.Copy(w, struct{ io.Reader }{strings.NewReader(q.URL.RawQuery + page)}); err != nil || n < int64(len(page)) {
				r.Errorf("copied %d: %v", n, err)
			}
		})
		r.want(r.get("/"), http.StatusOK, baked(r, page, ""))
		r.want(r.get("/?text"), http.StatusOK, "text"+page)
	})
}

type sendfileRecorder struct {
	*httptest.ResponseRecorder
	direct int64
}

func (w *sendfileRecorder) ReadFrom(src io.Reader) (n int64, err error) {
	w.direct, err = w.Body.ReadFrom(src)
	return w.direct, err
}

func TestFilesStillReachSendfile(t *testing.T) {
	w := &sendfileRecorder{ResponseRecorder: httptest.NewRecorder()}
	newRig(t, adapters["nethttp"]).wrap(files("a.txt", card)).ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/a.txt", nil))
	if w.direct != int64(len(card)) {
		t.Errorf("ReadFrom got %d bytes of %d", w.direct, len(card))
	}
}

func TestPanicMidResponse(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		inner := r.wrap(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path != "/early" {
				html(card)(w, q)
				flush(w)
			}
			panic(http.ErrAbortHandler)
		}))
		r.start(http.HandlerFunc(func(w http.ResponseWriter, q *http.Request) {
			if q.URL.Path != "/abort" {
				defer func() { _ = recover(); http.Error(w, "sorry", http.StatusInternalServerError) }()
			}
			inner.ServeHTTP(w, q)
		}))
		r.want(r.get("/early"), http.StatusInternalServerError, "sorry\n")
		r.want(r.get("/late"), http.StatusOK, card+"sorry\n")
		if got := r.get("/abort"); got.body != card || got.readErr == nil {
			r.Errorf("got %q, %v; want the start, and an error", got.body, got.readErr)
		}
	})
}

func TestDisconnectMidResponse(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.config.Limits.BodyBytes = 1 << 16
		ctx, leave := context.WithCancel(r.Context())
		ended := make(chan struct{})
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			if html(card)(w, q); q.URL.Path == "/next" {
				return
			}
			defer close(ended)
			leave()
			<-q.Context().Done()
			for err := error(nil); err == nil; {
				_, err = io.WriteString(w, "<p>private</p>")
			}
		})
		request, _ := http.NewRequestWithContext(ctx, http.MethodGet, r.server.URL, nil)
		if response, err := r.server.Client().Do(request); err == nil {
			response.Body.Close()
			r.Fatal("the request was answered")
		}
		<-ended
		r.want(r.get("/next"), http.StatusOK, baked(r, card, ""))
	})
}

func TestHTTP2(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.server = httptest.NewUnstartedServer(r.wrap(files("index.html", linked, "a.css", smallCSS)))
		r.server.EnableHTTP2 = true
		r.server.StartTLS()
		defer r.server.Close()
		got := r.get("/")
		if r.want(got, http.StatusOK, baked(r, linked, smallCSS)); got.ProtoMajor != 2 {
			r.Error(got.Proto)
		}
		r.want(r.get("/", "If-None-Match", got.Header.Get("ETag")), http.StatusNotModified, "")
	})
}
