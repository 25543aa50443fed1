// Package check holds what the recipes' tests share.
package check

import (
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

// Card is a page that bakes only if its stylesheet, /static/app.css, is found.
const Card = `<!doctype html><link rel=stylesheet href=/static/app.css><div class=card data-pixel>Hello</div>`

// Static holds the stylesheet of [Card].
var Static = fstest.MapFS{"app.css": {Data: []byte(".card{padding:32px;background:teal;border-radius:16px}")}}

// Baker returns a Baker whose warnings fail the test.
func Baker(t *testing.T, config middleware.Config) *middleware.Baker {
	t.Helper()
	config.OnBake = func(stats middleware.Stats) {
		if stats.Warnings > 0 {
			t.Errorf("%s has %d warnings", stats.Path, stats.Warnings)
		}
	}
	baker, err := middleware.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return baker
}

// Get serves h on loopback for one request, whose header is given as names and values.
func Get(t *testing.T, h http.Handler, path string, header ...string) (status int, body string) {
	t.Helper()
	server := httptest.NewServer(h)
	defer server.Close()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+path, nil)
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(header, 2) {
		request.Header.Set(pair[0], pair[1])
	}
	response, err := server.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, string(data)
}

var markedTag = regexp.MustCompile(`<[^<>]* data-(?:pixel|squircle)[^<>]*>`)

// Baked fails unless page has marked elements and each is baked.
func Baked(t *testing.T, page string) {
	t.Helper()
	tags := markedTag.FindAllString(page, -1)
	if len(tags) == 0 || slices.ContainsFunc(tags, func(tag string) bool { return !sitetest.IsBaked(tag) }) {
		t.Errorf("not baked: %s", page)
	}
}

// GetBaked is [Get] for a page that must come whole and baked.
func GetBaked(t *testing.T, h http.Handler, path string, header ...string) string {
	t.Helper()
	status, page := Get(t, h, path, header...)
	if status != http.StatusOK {
		t.Errorf("%s has status %d", path, status)
	}
	Baked(t, page)
	return page
}
