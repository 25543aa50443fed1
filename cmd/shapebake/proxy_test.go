package main

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

func proxyTo(t *testing.T, flags string, handler http.HandlerFunc) running {
	t.Helper()
	upstream := httptest.NewServer(handler)
	t.Cleanup(upstream.Close)
	return start(t, "proxy --upstream "+upstream.Listener.Addr().String()+" "+flags)
}

func ownAddress(r *http.Request) string {
	return fmt.Sprint(r.Context().Value(http.LocalAddrContextKey))
}

func TestProxyBakesWithTheBackendsStylesheets(t *testing.T) {
	proxy := proxyTo(t, "", func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/a.css" {
			if cookie := r.Header.Get("Cookie"); cookie != "" {
				t.Errorf("the stylesheet was asked for with the cookie %s", cookie)
			}
			w.Header().Set("Content-Type", "text/css")
			fmt.Fprint(w, sitetest.CardCSS)
			return
		}
		w.Header().Set("Content-Type", "text/html")
		w.Header().Set("Content-Encoding", "gzip")
		packed := gzip.NewWriter(w)
		defer packed.Close()
		fmt.Fprint(packed, sitetest.Page(map[string]string{"/": "a.css", "/absolute": "http://" + ownAddress(r) + "/a.css"}[r.URL.Path]))
	})
	for _, path := range []string{"/", "/absolute"} {
		if got := proxy.get(t, path, "Cookie", "user=1"); !sitetest.IsBaked(got.body) {
			t.Errorf("%s: %+v", path, got)
		}
	}
}

func TestProxyHeaders(t *testing.T) {
	for flags, want := range map[string]string{
		"":                  "own=false for=127.0.0.1 proto=http a=1;b=%zz",
		"--rewrite-host":    "own=true for=127.0.0.1 proto=http a=1;b=%zz",
		"--trust-forwarded": "own=false for=192.0.2.1, 127.0.0.1 proto=https a=1;b=%zz",
	} {
		proxy := proxyTo(t, flags, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Location", "http://"+ownAddress(r)+"/next?a=1")
			fmt.Fprintf(w, "own=%t for=%s proto=%s %s",
				r.Host == ownAddress(r), r.Header.Get("X-Forwarded-For"), r.Header.Get("X-Forwarded-Proto"), r.URL.RawQuery)
		})
		got := proxy.get(t, "/?a=1;b=%zz", "X-Forwarded-For", "192.0.2.1", "X-Forwarded-Proto", "https")
		if got.body != want || got.header.Get("Location") != "/next?a=1" {
			t.Errorf("%q: %+v, want %q", flags, got, want)
		}
	}
}

func TestProxyReportsABackendThatFails(t *testing.T) {
	for status, handler := range map[int]http.HandlerFunc{
		http.StatusBadGateway:     func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
		http.StatusGatewayTimeout: func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() },
	} {
		proxy := proxyTo(t, map[int]string{http.StatusGatewayTimeout: "--timeout 50ms"}[status], handler)
		if got := proxy.get(t, "/slow"); got.status != status {
			t.Errorf("%+v, want %d", got, status)
		}
		wantText(t, proxy.stop().err, "GET /slow: no answer from http://127.0.0.1:")
	}
}

func TestProxyStreamsAndFinishesWhenInterrupted(t *testing.T) {
	release := make(chan struct{})
	proxy := proxyTo(t, "", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/event-stream")
		fmt.Fprintln(w, "first")
		w.(http.Flusher).Flush()
		<-release
		fmt.Fprintln(w, "last")
	})
	response, err := http.Get(proxy.origin)
	sitetest.Must(t, err)
	defer response.Body.Close()
	stream := bufio.NewReader(response.Body)
	first, _ := stream.ReadString('\n')

	go proxy.stop()
	eventually(t, "the port closes", func() bool {
		conn, err := net.Dial("tcp", strings.TrimPrefix(proxy.origin, "http://"))
		if err == nil {
			conn.Close()
		}
		return err != nil
	})
	close(release)
	rest, err := io.ReadAll(stream)
	if got := first + string(rest); err != nil || got != "first\nlast\n" || proxy.stop().status != 0 {
		t.Errorf("the stream was %q (%v): %+v", got, err, proxy.stop())
	}
}

func TestProxyKnowsItsOwnAddress(t *testing.T) {
	for _, c := range []struct {
		upstream, listening string
		same                bool
	}{
		{"localhost:8080", "127.0.0.1", true},
		{":8080", "0.0.0.0", true},
		{"localhost:3000", "127.0.0.1", false},
		{"app:8080", "0.0.0.0", false},
	} {
		var b backend
		sitetest.Must(t, b.setURL(c.upstream))
		if got := b.isAt(&net.TCPAddr{IP: net.ParseIP(c.listening), Port: 8080}); got != c.same {
			t.Errorf("%+v: %t", c, got)
		}
	}
}

func TestProxyPassesAnUpgradedConnection(t *testing.T) {
	proxy := proxyTo(t, "", func(w http.ResponseWriter, _ *http.Request) {
		conn, stream, err := http.NewResponseController(w).Hijack()
		if err != nil {
			t.Error(err)
			return
		}
		defer conn.Close()
		fmt.Fprint(conn, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n")
		line, _ := stream.ReadString('\n')
		fmt.Fprint(conn, "heard "+line)
	})
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, proxy.origin, nil)
	sitetest.Must(t, err)
	request.Header = http.Header{"Connection": {"Upgrade"}, "Upgrade": {"websocket"}}
	response, err := http.DefaultTransport.RoundTrip(request)
	sitetest.Must(t, err)
	defer response.Body.Close()
	conn, ok := response.Body.(io.ReadWriter)
	if !ok {
		t.Fatalf("status %d, want an upgrade", response.StatusCode)
	}
	fmt.Fprintln(conn, "ping")
	if got, _ := bufio.NewReader(conn).ReadString('\n'); got != "heard ping\n" {
		t.Errorf("the answer is %q", got)
	}
}

func TestProxyReadsStylesheetsFromAssets(t *testing.T) {
	enter(t, files{"www/static/a.css": sitetest.CardCSS, "conf/s.yaml": "assets: /static/=../www/static"})
	for flags, baked := range map[string]bool{"": false, "--assets www": true, "--assets /static/=www/static": true, "--config conf/s.yaml": true} {
		proxy := proxyTo(t, flags, func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path != "/" {
				w.WriteHeader(http.StatusNotFound)
				return
			}
			fmt.Fprint(w, sitetest.Page("/static/a.css"))
		})
		if got := proxy.get(t, "/"); sitetest.IsBaked(got.body) != baked {
			t.Errorf("%q: %+v", flags, got)
		}
	}
}
