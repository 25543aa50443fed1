package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const madePage = `{"page":{"root":{"children":[{"children":[{"tag":"p","attributes":{"class":"made"}}]}]}}}`

var visitInPage = regexp.MustCompile(`inspect\.js(\?visit=\w+)`)

// visit opens a page as a tab does, and returns the query that its script would send.
func (r running) visit(t *testing.T) string {
	t.Helper()
	page := r.get(t, "/", "Sec-Fetch-Dest", "document").body
	found := visitInPage.FindStringSubmatch(page)
	if found == nil {
		t.Fatalf("the page has no script: %s", page)
	}
	return found[1]
}

// post comes from the server's own origin, unless the headers say otherwise.
func (r running) post(t *testing.T, path, body string, headers ...string) int {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, r.origin+"/.shapebake/"+path, strings.NewReader(body))
	sitetest.Must(t, err)
	request.Header.Set("Origin", r.origin)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultTransport.RoundTrip(request)
	sitetest.Must(t, err)
	response.Body.Close()
	return response.StatusCode
}

func filesIn(t *testing.T, dir string) []string {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(dir, "*"))
	sitetest.Must(t, err)
	return names
}

func TestInspectionStaysOnLoopback(t *testing.T) {
	enter(t, files{"site/index.html": ""})
	for line, want := range map[string]string{
		"serve site --inspect --addr 0.0.0.0:0":             "only on loopback",
		"serve site --record made --addr [::]:0":            "only on loopback",
		"proxy --upstream :1 --inspect --addr 0.0.0.0:0":    "only on loopback",
		"proxy --upstream :1 --record made --addr [::]:0":   "only on loopback",
		"proxy --upstream :1 --inspect --trust-forwarded":   "no proxy may stand in front",
		"serve site --record site/index.html/made --addr 0": "cannot make the folder",
	} {
		if got := shapebake(t, line, ""); got.status == 0 || !strings.Contains(got.err, want) || len(filesIn(t, ".")) != 1 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestOnlyOwnPagesMayPost(t *testing.T) {
	enter(t, files{"site/index.html": "<p>"})
	server := start(t, "serve site --inspect --record made")
	visit := server.visit(t)
	for _, name := range []string{"record", "diagnose"} {
		for what, c := range map[string]struct {
			query, body string
			headers     []string
			want        int
		}{
			"no visit":        {"", madePage, nil, 403},
			"a guessed visit": {"?visit=A", madePage, nil, 403},
			"no origin":       {visit, madePage, []string{"Origin", ""}, 403},
			"another port":    {visit, madePage, []string{"Origin", "http://127.0.0.1:1"}, 403},
			"another site":    {visit, madePage, []string{"Sec-Fetch-Site", "cross-site"}, 403},
			"a rebound name":  {visit, madePage, []string{"Host", "rebound.test", "Origin", "http://rebound.test"}, 403},
			"no JSON":         {visit, "<p>", nil, 400},
			"no page":         {visit, "{}", nil, 400},
			"too much":        {visit, strings.Repeat(" ", 8<<20) + madePage, nil, 413},
		} {
			if got := server.post(t, name+c.query, c.body, c.headers...); got != c.want {
				t.Errorf("%s with %s: status %d, want %d", name, what, got, c.want)
			}
		}
	}
	if got := server.post(t, "diagnose"+visit, `{"boxes":[{"path":[7]}],`+madePage[1:]); got != 400 {
		t.Errorf("a box that is not in the page: status %d", got)
	}
	if got := server.get(t, "/.shapebake/inspect.js"+visit, "Sec-Fetch-Site", "cross-site"); got.status != 403 {
		t.Errorf("another site may load the script: %d", got.status)
	}
	if names := filesIn(t, "made"); names != nil {
		t.Errorf("a refused post has written %s", names)
	}
	if got := server.post(t, "record"+visit, madePage); got != 200 || len(filesIn(t, "made")) != 1 || len(filesIn(t, ".")) != 2 {
		t.Errorf("status %d, with the files %s", got, filesIn(t, "made"))
	}
	wantText(t, server.stop().err, "recorded in made")
}

func TestEachFlagAllowsOnlyItsOwnPosts(t *testing.T) {
	enter(t, files{"site/index.html": "<p>"})
	for flag, name := range map[string]string{"--inspect": "record", "--record made": "diagnose"} {
		server := start(t, "serve site "+flag)
		if got := server.post(t, name+server.visit(t), madePage); got != http.StatusMethodNotAllowed {
			t.Errorf("%s: %s has the status %d", flag, name, got)
		}
	}
	if page := start(t, "serve site").get(t, "/", "Sec-Fetch-Dest", "document").body; strings.Contains(page, "inspect") {
		t.Errorf("with no flag: %s", page)
	}
}

func TestARecordingIsBakedAtAReloadAndCausesNone(t *testing.T) {
	enter(t, files{"index.html": "<!doctype html><style>.made{border-radius:12px;background:red}</style><div id=root></div>"})
	server := start(t, "serve . --pixel * --record made --samples made")
	visit, version := server.visit(t), server.get(t, "/.shapebake/version").body
	if before := server.get(t, "/").body; strings.Contains(before, "data-baked") {
		t.Errorf("before the recording: %s", before)
	}
	server.post(t, "record"+visit, madePage)
	wantText(t, server.get(t, "/", "Sec-Fetch-Dest", "document").body, "data-baked", "reload.js?version="+version)
}

func TestTheProxyAddsTheScriptToPagesAlone(t *testing.T) {
	enter(t, files{"added.css": ".first{top:0}"})
	app := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		var out io.Writer = w
		switch r.URL.Path {
		case "/download":
			w.Header().Set("Content-Disposition", "attachment")
		case "/data":
			w.Header().Set("Content-Type", "application/json")
		case "/zipped":
			w.Header().Set("Content-Encoding", "gzip")
			zipper := gzip.NewWriter(w)
			defer zipper.Close()
			out = zipper
		}
		fmt.Fprint(out, "<!doctype html><title>App</title>"+sitetest.InlineCard)
	}))
	defer app.Close()
	proxy := start(t, "proxy --inspect --add-css added.css --upstream "+app.URL)
	for _, c := range []struct {
		path, destination string
		want              bool
	}{{"/", "document", true}, {"/zipped", "document", true}, {"/", "empty", false}, {"/download", "document", false}, {"/data", "document", false}} {
		got := proxy.get(t, c.path, "Sec-Fetch-Dest", c.destination, "Accept-Encoding", "gzip")
		if visitInPage.MatchString(got.body) != c.want || !strings.Contains(got.body, "<title>App") {
			t.Errorf("%+v: %+v", c, got)
		}
	}
	sitetest.Must(t, os.WriteFile("added.css", []byte(".second{top:0}"), 0o600))
	wantText(t, proxy.get(t, "/", "Sec-Fetch-Dest", "document").body, ".second")
}
