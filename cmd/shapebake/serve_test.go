package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// running is a serve or proxy command on a free port.
type running struct {
	origin string
	// stop interrupts the command, and waits for it.
	stop func() outcome
}

func start(t *testing.T, line string) running {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	done := make(chan outcome)
	go func() {
		var stderr strings.Builder
		status := run(ctx, strings.Fields(line+" --addr 0"), console{nil, stdout, &stderr})
		stdout.Close()
		done <- outcome{status: status, err: stderr.String()}
	}()
	stop := sync.OnceValue(func() outcome {
		interrupt()
		return <-done
	})
	t.Cleanup(func() { stop() })
	banner, _ := bufio.NewReader(printed).ReadString('\n')
	origin := regexp.MustCompile(` at (http://127\.0\.0\.1:\d+)`).FindStringSubmatch(banner)
	if origin == nil {
		t.Fatalf("%s printed %q, want a loopback address: %+v", line, banner, stop())
	}
	return running{origin[1], stop}
}

type reply struct {
	status int
	header http.Header
	body   string
}

// get does not follow redirects. Headers are given as name, value, name, value.
func (r running) get(t *testing.T, path string, headers ...string) reply {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, r.origin+path, nil)
	sitetest.Must(t, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	sitetest.Must(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	sitetest.Must(t, err)
	return reply{response.StatusCode, response.Header, string(body)}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}

func TestServe(t *testing.T) {
	page := sitetest.Page("/docs/a.css")
	enter(t, files{
		"secret.txt": "secret", "site/out.txt": "-> ../secret.txt", "site/.env": "secret",
		"site/index.html": page, "site/about.html": page, "site/old/INDEX.HTM": page, "site/404.html": page,
		"site/a.css": sitetest.CardCSS, "site/list/a#b.txt": "0123456789", "site/list/.hidden": "",
		"site/latin.html": "<meta charset=latin1>caf\xe9", "site/utf8.html": "café",
	})
	server := start(t, "serve site --base /docs")
	for path, status := range map[string]int{
		"/docs/": 200, "/docs/index.html": 200, "/docs/about": 200, "/docs/old/": 200,
		"/docs/gone": 404, "/about.html": 404, "/docs/.env": 404, "/docs/out.txt": 404, "/docs/../secret.txt": 404,
	} {
		if got := server.get(t, path); got.status != status || !sitetest.IsBaked(got.body) {
			t.Errorf("%s: %+v, want a baked page with status %d", path, got, status)
		}
	}
	for _, c := range [][3]string{
		{"/", "Location", "/docs/"},
		{"/docs", "Location", "/docs/"},
		{"/docs/old?a=1", "Location", "/docs/old/?a=1"},
		{"/docs/latin.html", "Content-Type", "text/html"},
		{"/docs/utf8.html", "Content-Type", "text/html; charset=utf-8"},
		{"/docs/a.css", "Cache-Control", "no-cache"},
	} {
		if got := server.get(t, c[0]).header.Get(c[1]); got != c[2] {
			t.Errorf("%s: %s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
	if got := server.get(t, "/docs/list/").body; !strings.Contains(got, `href="./a%23b.txt"`) || strings.Contains(got, "hidden") {
		t.Errorf("the listing is %s", got)
	}
	if got := server.get(t, "/docs/list/a%23b.txt", "Range", "bytes=2-4"); got.body != "234" {
		t.Errorf("a range is %+v", got)
	}
	if got := server.stop(); got != (outcome{}) || sitetest.Read(t, "site")["index.html"] != page {
		t.Errorf("%+v, want a silent stop and no file changed", got)
	}
}

func TestServeFollowsEditsAndWarns(t *testing.T) {
	enter(t, files{"site/index.html": sitetest.Page("a.css")})
	server := start(t, "serve site")
	if got := server.get(t, "/index.html"); got.body != sitetest.Page("a.css") {
		t.Errorf("without its stylesheet: %+v", got)
	}
	sitetest.Write(t, "site", files{"a.css": sitetest.CardCSS})
	eventually(t, "the new stylesheet shows", func() bool { return sitetest.IsBaked(server.get(t, "/index.html").body) })

	taken := shapebake(t, "serve site --addr "+strings.TrimPrefix(server.origin, "http://"), "")
	wantText(t, taken.err, "is in use")
	wantText(t, server.stop().err, "site/index.html:2: ", "a.css")
}

var reloadTag = regexp.MustCompile(`<script src="//[^/]+/\.shapebake/reload\.js\?version=(\w+)"></script>$`)

func TestServeTellsTabsOfChanges(t *testing.T) {
	const css = ".card:last-child{background:teal;border-radius:12px}"
	enter(t, files{"site/index.html": sitetest.Page("a.css"), "site/a.css": css})
	server := start(t, "serve site")
	navigate := func(path string) (page, version string) {
		t.Helper()
		body := server.get(t, path, "Sec-Fetch-Dest", "document", "If-None-Match", "*").body
		tag := reloadTag.FindStringSubmatch(body)
		if tag == nil {
			t.Fatalf("%s has no script: %s", path, body)
		}
		return strings.TrimSuffix(body, tag[0]), tag[1]
	}
	for _, edit := range []func(){
		func() { sitetest.Write(t, "site", files{"a.css": strings.Replace(css, "12px", "24px; margin:0", 1)}) },
		func() {
			sitetest.Must(t, os.RemoveAll("site"))
			navigate("/")
			sitetest.Write(t, "site", files{"index.html": sitetest.InlineCard})
		},
	} {
		before, version := navigate("/")
		if now := server.get(t, "/.shapebake/version").body; now != version {
			t.Errorf("the version went from %s to %s with no edit", version, now)
		}
		edit()
		eventually(t, "the version changes", func() bool { return server.get(t, "/.shapebake/version").body != version })
		shapebake(t, "build -o out site", "")
		if after, _ := navigate("/"); after == before || after != sitetest.Read(t, "out")["index.html"] {
			t.Errorf("want what build writes, got %s", after)
		}
	}
}

func TestServeAddsItsScriptOnlyToPagesThatATabShows(t *testing.T) {
	wide := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	page, err := wide.NewEncoder().String("<p>é")
	sitetest.Must(t, err)
	enter(t, files{"a.html": "<p>", "a.txt": "text", "wide.html": page})
	server := start(t, "serve .")
	for _, got := range []reply{
		server.get(t, "/a.html", "Sec-Fetch-Dest", "empty"),
		server.get(t, "/a.txt", "Sec-Fetch-Dest", "document"),
		start(t, "serve . --no-reload").get(t, "/a.html", "Sec-Fetch-Dest", "document"),
	} {
		if got.status != http.StatusOK || strings.Contains(got.body, "script") {
			t.Errorf("%+v", got)
		}
	}
	if text, _ := wide.NewDecoder().String(server.get(t, "/wide.html", "Upgrade-Insecure-Requests", "1").body); !reloadTag.MatchString(text) {
		t.Errorf("in UTF-16: %q", text)
	}
}
