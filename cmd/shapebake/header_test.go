package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const secret = "s3cret"

func TestHeaderReachesOneOriginAlone(t *testing.T) {
	enter(t, files{"fields.txt": "X-Token: " + secret + "\r\nAccept-Encoding: br\n"})
	var asked atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if asked.Add(1); r.Header.Get("X-Token") != "" {
			t.Errorf("another port got the field, for %s", r.URL)
		}
		if strings.HasSuffix(r.URL.Path, ".css") {
			w.Header().Set("Content-Type", "text/css")
			return
		}
		fmt.Fprint(w, sitetest.Page("/moved.css"))
	}))
	defer other.Close()
	app := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("X-Token") != secret:
			http.Error(w, "log in", http.StatusUnauthorized)
		case r.URL.Path == "/away":
			http.Redirect(w, r, other.URL, http.StatusFound)
		case r.URL.Path == "/a.css":
			w.Header().Set("Content-Type", "text/css")
			fmt.Fprint(w, sitetest.CardCSS)
		default:
			fmt.Fprintf(w, `%s<link rel=stylesheet href="%s/cdn.css">`, sitetest.Page("/a.css"), other.URL)
		}
	}))
	defer app.Close()
	flags := " --allow-host " + strings.TrimPrefix(other.URL, "http://") + " "

	wantText(t, shapebake(t, "explain "+app.URL, "").err, "401", "--header")
	for line, want := range map[string]string{
		"explain --full --header X-Token:" + secret + flags + app.URL:    "/a.css:1",
		"explain --header X-Token:" + secret + flags + app.URL + "/away": other.URL,
		"css --header @fields.txt" + flags + app.URL:                     ".card",
	} {
		before := asked.Load()
		got := shapebake(t, line, "")
		if got.status != 0 || !strings.Contains(got.out, want) || strings.Contains(got.out+got.err, secret) || asked.Load() == before {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestHeaderMistakesAreNotQuoted(t *testing.T) {
	enter(t, files{"a.html": ""})
	// No request is made for any of these.
	const page = " http://127.0.0.1:1/"
	for line, want := range map[string]string{
		"explain --header " + secret + page:                           "not a name and a value",
		"explain --header (a):" + secret + page:                       "not a name and a value",
		"css --header Cookie: " + secret + page:                       "in quotes",
		"explain --header @" + secret + page:                          "cannot read the file",
		"explain a.html --header a:" + secret:                         "goes with a URL",
		"css --header a:" + secret + page + " http://127.0.0.1:2/two": "one origin",
	} {
		if got := shapebake(t, line, ""); got.status == 0 || !strings.Contains(got.err, want) || strings.Contains(got.err, secret) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
