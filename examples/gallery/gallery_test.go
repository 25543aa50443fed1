package main

import (
	"crypto/rand"
	"fmt"
	"html"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/examples/internal/exampletest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

// gallery returns the site, and fails the test if one of its own pages gives a warning.
func gallery(t *testing.T) http.Handler {
	t.Helper()
	handler, err := newHandler(middleware.Config{
		Logger: slog.New(slog.NewTextHandler(t.Output(), nil)),
		OnBake: func(s middleware.Stats) {
			if s.Warnings > 0 {
				t.Errorf("%+v", s)
			}
		},
	})
	sitetest.Must(t, err)
	return handler
}

func bakeDraft(t *testing.T, html, css string) result {
	return bake(t.Context(), draft{html, css}, settings{}, false)
}

func TestHomePageIsBaked(t *testing.T) {
	exampletest.BakesBothLooks(t, gallery(t))
}

func TestEveryLookBakesOnItsOwn(t *testing.T) {
	sections, err := loadSections()
	sitetest.Must(t, err)
	for _, s := range sections {
		if len(s.Looks) == 0 {
			t.Errorf("%s has no looks", s.ID)
		}
		for _, l := range s.Looks {
			if r := bakeDraft(t, l.Source(), ""); r.Baked == 0 || len(r.Warnings) > 0 {
				t.Errorf("%s: %d of %d baked, warnings %v", l.ID, r.Baked, r.Marked, r.Warnings)
			}
			if r := bakeDraft(t, string(l.Before()), l.CSS); r.Marked != 0 {
				t.Errorf("%s keeps a marker before baking", l.ID)
			}
		}
	}
}

func TestWarningsNameTheEditorAndItsLine(t *testing.T) {
	r := bakeDraft(t, "\n\n<p data-pixel=huge>", "\n@import '/assets/site.css';\np{}")
	var places []string
	for _, w := range r.Warnings {
		places = append(places, fmt.Sprint(w.File, w.Line))
	}
	if got := strings.Join(places, " "); got != "CSS2 HTML3" {
		t.Errorf("warnings at %s: %v", got, r.Warnings)
	}
}

func TestPlaygroundRefusals(t *testing.T) {
	for want, c := range map[int]struct{ site, html string }{
		http.StatusOK:         {"same-origin", "<p>"},
		http.StatusBadRequest: {"same-origin", strings.Repeat("x", maxFormBytes)},
		http.StatusForbidden:  {"cross-site", "<p>"},
	} {
		request := httptest.NewRequest(http.MethodPost, "/playground", strings.NewReader(url.Values{"html": {c.html}}.Encode()))
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		request.Header.Set("Sec-Fetch-Site", c.site)
		response := httptest.NewRecorder()
		gallery(t).ServeHTTP(response, request)
		if response.Code != want {
			t.Errorf("status %d, want %d", response.Code, want)
		}
	}
}

func TestALinkHoldsTheWholeDraft(t *testing.T) {
	site := gallery(t)
	open := func(link string) *httptest.ResponseRecorder {
		response := httptest.NewRecorder()
		site.ServeHTTP(response, httptest.NewRequest(http.MethodGet, link, nil))
		return response
	}
	want := draft{"\n<p data-pixel>é & 100% + </textarea>", "p { color: #f00 }"}
	link := "/playground?draft=" + want.pack()
	page := open(link).Body.String()
	editors := regexp.MustCompile(`(?s)<textarea[^>]*>\n(.*?)</textarea>`).FindAllStringSubmatch(page, -1)
	if len(editors) != 2 || (draft{html.UnescapeString(editors[0][1]), html.UnescapeString(editors[1][1])}) != want || !strings.Contains(page, link) {
		t.Errorf("the editors hold %q", editors)
	}
	for name, bad := range map[string]string{
		"cut short": link[:len(link)-20], "too much": "/playground?draft=" + draft{HTML: strings.Repeat("x", maxFormBytes)}.pack(),
	} {
		if got := open(bad); got.Code != http.StatusBadRequest {
			t.Errorf("%s: status %d", name, got.Code)
		}
	}
	noise := make([]byte, maxLinkBytes)
	rand.Read(noise)
	if packed := (draft{HTML: fmt.Sprintf("%x", noise)}).pack(); packed != "" {
		t.Errorf("a link of %d bytes", len(packed))
	}
}
