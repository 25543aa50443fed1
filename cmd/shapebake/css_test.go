package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const (
	sampleHead = `<!doctype html><link rel=stylesheet href=/a.css><link rel=stylesheet href=/shapes.css>`
	chipPage   = sampleHead + `<p class=chip>Chip</p>`
	panelPage  = sampleHead + `<p class=panel>Panel</p>`
)

func enterSamples(t *testing.T) {
	t.Helper()
	enter(t, files{
		"site/a.css":      `.chip{border-radius:12px;background:red} .panel{border-radius:24px;background:blue}`,
		"site/shapes.css": "", "site/chip.html": chipPage, "site/admin/panel.html": panelPage,
	})
}

func TestCSSHoldsAllThatItsPagesNeed(t *testing.T) {
	enterSamples(t)
	if got := shapebake(t, "css --pixel * -o site/shapes.css site/chip.html site/admin/panel.html", ""); got != (outcome{}) {
		t.Fatalf("%+v", got)
	}
	if got := shapebake(t, "build --pixel * site", ""); got.status != 0 || strings.Contains(got.err, "a.css") {
		t.Fatalf("%+v", got)
	}
	for name, want := range map[string]string{"site/chip.html": chipPage, "site/admin/panel.html": panelPage} {
		if got, _ := os.ReadFile(name); len(got) > len(want)+100 {
			t.Errorf("%s links all that it needs, and became %s", name, got)
		}
	}
}

func TestCSSReadsFilesAndURLsAlike(t *testing.T) {
	enterSamples(t)
	server := httptest.NewServer(http.FileServer(http.Dir("site")))
	defer server.Close()
	fromFile, fromURL := shapebake(t, "css --pixel .chip site/chip.html", ""), shapebake(t, "css --pixel .chip "+server.URL+"/chip.html", "")
	wantText(t, fromFile.out, "/*! shapebake 2 ", ".chip")
	if fromURL != fromFile {
		t.Errorf("the URL gives %+v, and the file %+v", fromURL, fromFile)
	}
}

func TestCSSKeepsTheOldFileIfItHasNothingGoodToWrite(t *testing.T) {
	enterSamples(t)
	sitetest.Write(t, "site", files{
		"good.css": "old", "app.html": sampleHead + "<div id=root></div>", "two.html": chipPage + chipPage,
		"form.html": chipPage + "<input type=password>", "users/sign_in/index.html": chipPage,
	})
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir("site")))
	for from, to := range map[string]string{"/private": "/form.html?token=secret", "/account": "/users/sign_in/", "/moved": "/chip.html"} {
		mux.Handle(from, http.RedirectHandler(to, http.StatusFound))
	}
	server := httptest.NewServer(mux)
	defer server.Close()
	const command = "css --pixel * -o site/good.css "
	for pages, want := range map[string]string{
		"site/chip.html site/two.html --limit MarkedElements=1": "1 page could not be baked",
		"site/app.html":         "--samples",
		server.URL + "/private": "the login page " + server.URL + "/form.html;",
		server.URL + "/account": "--header",
	} {
		got := shapebake(t, command+pages, "")
		if wantText(t, got.err, want); got.status != 1 || sitetest.Read(t, "site")["good.css"] != "old" {
			t.Errorf("%s: %+v", pages, got)
		}
	}
	sitetest.Write(t, "samples", files{"a.html": "<p class=chip>x</p>"})
	for _, pages := range []string{server.URL + "/moved", server.URL + "/form.html", "site/app.html --samples samples"} {
		if got := shapebake(t, command+pages, ""); got != (outcome{}) || !strings.Contains(sitetest.Read(t, "site")["good.css"], ".chip") {
			t.Errorf("%s: %+v", pages, got)
		}
	}
}

func TestBadSelectorsAreTold(t *testing.T) {
	enterSamples(t)
	unmatched := shapebake(t, "build -o out --pixel .chip,.panel,.chpi site", "")
	if wantText(t, unmatched.err, ".chpi", "matches nothing"); unmatched.status != 0 || strings.Contains(unmatched.err, ".panel") {
		t.Errorf("%+v", unmatched)
	}
	for line, want := range map[string]string{
		"build -o out --squircle a>>b site": "character 3",
		"build -o out --emit rule site":     "neither inline nor rules",
		"css":                               "name at least one page",
		"css site/none.html":                "none.html",
	} {
		got := shapebake(t, line, "")
		if wantText(t, got.err, want); got.status == 0 {
			t.Errorf("%s succeeds", line)
		}
	}
}
