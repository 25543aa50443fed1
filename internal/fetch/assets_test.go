package fetch_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"github.com/shapebake/shapebake/internal/fetch"
)

func TestAssetLinks(t *testing.T) {
	p := newPage(t, fetch.Options{Assets: fstest.MapFS{
		"docs/my site é.css": {Data: []byte(red)},
		"a.css":              {Data: []byte(tan)},
		"page.html":          {Data: []byte("<!doctype html><p>")},
		"old.css":            {Data: []byte("<!-- a{} -->")},
		"full.css":           {Data: []byte(strings.Repeat(" ", maxBytes))},
		"huge.css":           {Data: []byte(strings.Repeat(" ", maxBytes+1))},
	}}, nil)
	p.want("my site é.css", red)
	p.want("my%20site%20%C3%A9.css?v=1 2#top", red)
	for _, link := range []string{"../a.css", "../../../a.css", "/%2e%2e/a.css", "/docs//../../a.css", "https://SITE.test:443/a.css"} {
		p.want(link, tan)
	}
	p.want("/old.css", "<!-- a{} -->")
	p.want("/full.css", strings.Repeat(" ", maxBytes))
	p.wantError("/huge.css", "Limits.StylesheetBytes")
	p.wantError("/page.html", "HTML")
	for _, link := range []string{"/none.css", "/docs", "/", "/a.css/b.css", "/a%00.css"} {
		p.wantError(link, "not among")
	}
}

func TestAssetsComeBeforeHandler(t *testing.T) {
	p := newPage(t, fetch.Options{Assets: fstest.MapFS{"a.css": {Data: []byte(red)}}}, serveCSS(tan))
	p.want("/a.css", red)
	p.want("/b.css", tan)
}

func TestPageWithoutURLOrSources(t *testing.T) {
	assets := newLoader(t, fetch.Options{Assets: fstest.MapFS{"a.css": {Data: []byte(red)}}})
	if _, err := assets.Load(t.Context(), fetch.Site{}, parse(t, "/a.css")); err != nil {
		t.Error(err)
	}
	newPage(t, fetch.Options{}, nil).wantError("/a.css", "nowhere")
}

func TestReadsStayInsideFolder(t *testing.T) {
	dir := t.TempDir()
	site := filepath.Join(dir, "site")
	if err := os.CopyFS(dir, fstest.MapFS{
		"secret.css":         {Data: []byte(tan)},
		"site/v2/deep/a.css": {Data: []byte(red)},
		"site/v2/b.css":      {Data: []byte(red)},
	}); err != nil {
		t.Fatal(err)
	}
	for name, target := range map[string]string{
		"current": "v2/deep", "alias.css": "./current/a.css", "beside.css": "current/../b.css",
		"out.css": "../secret.css", "up": "..", "absolute.css": filepath.Join(dir, "secret.css"), "loop.css": "loop.css",
		"v2/chain.css": "../up/secret.css",
	} {
		if err := os.Symlink(target, filepath.Join(site, name)); err != nil {
			t.Skip("no symbolic links:", err)
		}
	}
	sub, err := fs.Sub(os.DirFS(dir), "site")
	if err != nil {
		t.Fatal(err)
	}
	for _, assets := range []fs.FS{os.DirFS(site), sub} {
		p := newPage(t, fetch.Options{Assets: assets}, nil)
		for _, link := range []string{"/current/a.css", "/alias.css", "/beside.css"} {
			p.want(link, red)
		}
		for _, link := range []string{"/out.css", "/up/secret.css", "/absolute.css", "/loop.css", "/v2/chain.css"} {
			p.wantError(link, "symbolic link")
		}
		for _, link := range []string{"../../secret.css", "/%2e%2e/secret.css", "/..%2fsecret.css", "/..%5csecret.css"} {
			p.wantError(link, "not among")
		}
	}
}

func TestAssetEditShowsWithinASecond(t *testing.T) {
	for name, modified := range map[string]func() time.Time{
		"no date":         func() time.Time { return time.Time{} },
		"a fixed date":    func() time.Time { return time.Unix(1, 0) },
		"a coarse clock":  func() time.Time { return time.Now().Truncate(2 * time.Second) },
		"a date long ago": func() time.Time { return time.Now().Add(-time.Hour) },
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				files := fstest.MapFS{"a.css": {Data: []byte(red), ModTime: modified()}}
				p := newPage(t, fetch.Options{Assets: files}, nil)
				p.want("/a.css", red)
				time.Sleep(time.Millisecond)
				files["a.css"] = &fstest.MapFile{Data: []byte(tan), ModTime: modified()}
				time.Sleep(time.Second)
				p.want("/a.css", tan)
			})
		})
	}
}

type countingFS struct {
	fstest.MapFS
	opened atomic.Int32
}

func (c *countingFS) Open(name string) (fs.File, error) {
	c.opened.Add(1)
	return c.MapFS.Open(name)
}

func TestUnchangedAssetIsNotReadAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := &countingFS{MapFS: fstest.MapFS{"a.css": {Data: []byte(red), ModTime: time.Now().Add(-time.Hour)}}}
		p := newPage(t, fetch.Options{Assets: files}, nil)
		before := p.want("/a.css", red)
		time.Sleep(time.Second)
		if after := p.want("/a.css", red); after != before || files.opened.Load() != 1 {
			t.Errorf("opened %d times; same File: %v", files.opened.Load(), after == before)
		}
	})
}
