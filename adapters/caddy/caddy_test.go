package caddybake

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/caddyserver/caddy/v2"
	"github.com/caddyserver/caddy/v2/caddyconfig"
	_ "github.com/caddyserver/caddy/v2/modules/caddyhttp/encode/gzip"
	_ "github.com/caddyserver/caddy/v2/modules/caddyhttp/fileserver"
	_ "github.com/caddyserver/caddy/v2/modules/caddyhttp/reverseproxy"
	_ "github.com/caddyserver/caddy/v2/modules/caddyhttp/templates"
	_ "github.com/caddyserver/caddy/v2/modules/logging"

	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

//go:embed testdata/Caddyfile
var sites string

func page(href string) string {
	// Caddy does not compress a short response.
	return `<!doctype html><link rel=stylesheet href="` + href + `"><p class=card data-pixel>` + strings.Repeat("text ", 200)
}

// bakeOf is what the library makes of a page whose stylesheet it can read.
func bakeOf(t *testing.T, html string, config middleware.Config) string {
	t.Helper()
	baker, err := middleware.New(config)
	sitetest.Must(t, err)
	result := baker.Bake(t.Context(), middleware.Page{HTML: []byte(html), Handler: http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css")
		fmt.Fprint(w, sitetest.CardCSS)
	})})
	if result.Baked != 1 {
		t.Fatalf("%+v", result)
	}
	return string(result.HTML)
}

// startCaddy runs the Caddyfile in this process, in front of app, and returns its sites' origins by name.
func startCaddy(t *testing.T, app http.HandlerFunc) map[string]string {
	t.Helper()
	t.Chdir(sitetest.New(t, sitetest.Files{
		"public/index.html": page("a.css"), "public/a.css": sitetest.CardCSS, "public/page.htm": page("a.css"),
		"public/blog/post.html": page("../a.css"), "public/broken.html": `<p data-pixel=huge>`,
		"public/rendered.html": strings.Replace(page("a.css"), "card", `{{"card"}}`, 1), "shapebake.yaml": "pixel-size: 3\nout: dist",
	}))
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	t.Setenv("LOG", filepath.Join(t.TempDir(), "caddy.log"))
	caddy.DefaultStorage.Path = t.TempDir()
	backend := httptest.NewServer(app)
	t.Cleanup(backend.Close)
	t.Setenv("APP", backend.Listener.Addr().String())
	origins := map[string]string{}
	var reserved []net.Listener
	for _, name := range []string{"FILES", "APP", "PARTS", "POLICY"} {
		free, err := net.Listen("tcp", "127.0.0.1:0")
		sitetest.Must(t, err)
		t.Setenv(name+"_PORT", strconv.Itoa(free.Addr().(*net.TCPAddr).Port))
		origins[name], reserved = "http://"+free.Addr().String(), append(reserved, free)
	}
	for _, free := range reserved {
		free.Close()
	}
	config, warnings, err := caddyconfig.GetAdapter("caddyfile").Adapt([]byte(sites), nil)
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	sitetest.Must(t, caddy.Load(config, true))
	t.Cleanup(func() { sitetest.Must(t, caddy.Stop()) })
	return origins
}

type reply struct {
	status             int
	etag, policy, body string
	wasCompressed      bool
}

func get(t *testing.T, address, etag string) reply {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	sitetest.Must(t, err)
	request.Header.Set("Accept", "text/html")
	if etag != "" {
		request.Header.Set("If-None-Match", etag)
	}
	response, err := http.DefaultClient.Do(request)
	sitetest.Must(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	sitetest.Must(t, err)
	return reply{response.StatusCode, response.Header.Get("Etag"), strings.Join(response.Header["Content-Security-Policy"], ", "), string(body), response.Uncompressed}
}

func TestPagesAreBakedWithTheStylesheetsThatCaddyServes(t *testing.T) {
	at := startCaddy(t, func(w http.ResponseWriter, r *http.Request) {
		if href := r.URL.Query().Get("href"); href != "" {
			fmt.Fprint(w, page(href))
		} else {
			http.NotFound(w, r)
		}
	})
	for address, want := range map[string]string{
		at["FILES"] + "/":                           bakeOf(t, page("a.css"), middleware.Config{PixelSize: 6}),
		at["FILES"] + "/rendered.html":              bakeOf(t, page("a.css"), middleware.Config{PixelSize: 6}),
		at["FILES"] + "/any/route":                  bakeOf(t, page("../a.css"), middleware.Config{PixelSize: 6}),
		at["FILES"] + "/page.htm":                   bakeOf(t, page("../a.css"), middleware.Config{PixelSize: 4}),
		at["FILES"] + "/a.css":                      sitetest.CardCSS,
		at["APP"] + "/?href=/static/a.css":          bakeOf(t, page("/static/a.css"), middleware.Config{PixelSize: 4}),
		at["APP"] + "/?href=/static/none.css":       page("/static/none.css"),
		at["APP"] + "/missing":                      "handled 404",
		at["PARTS"] + "/docs/blog/post.html":        bakeOf(t, page("../a.css"), middleware.Config{PixelSize: 3}),
		at["PARTS"] + "/docs/page.htm":              page("a.css"),
		at["PARTS"] + "/app/?href=/elsewhere/a.css": bakeOf(t, page("/elsewhere/a.css"), middleware.Config{PixelSize: 4}),
	} {
		if got := get(t, address, ""); got.body != want {
			t.Errorf("%s:\n got %.300s\nwant %.300s", address, got.body, want)
		}
	}

	home := get(t, at["FILES"]+"/", "")
	if again := get(t, at["FILES"]+"/", home.etag); !home.wasCompressed || again.status != http.StatusNotModified {
		t.Errorf("compressed: %t; status %d for the ETag %s", home.wasCompressed, again.status, home.etag)
	}
	get(t, at["FILES"]+"/broken.html", "")
	if log, _ := os.ReadFile(os.Getenv("LOG")); !strings.Contains(string(log), "/broken.html") || !strings.Contains(string(log), "huge") {
		t.Errorf("the warning is not in Caddy's log:\n%s", log)
	}
}

func TestTheDirectiveTakesASkinAndTheFont(t *testing.T) {
	got := get(t, startCaddy(t, http.NotFound)["PARTS"]+"/skinned/", "").body
	if want := bakeOf(t, page("a.css"), middleware.Config{Skin: "arcade", PixelFont: "builtin"}); got != want {
		t.Errorf("got  %.2000s\nwant %.2000s", got, want)
	}
}

func TestAPolicyThatTheHeaderDirectiveDefersIsObeyed(t *testing.T) {
	const (
		policy   = "img-src 'self'"
		gradient = `<!doctype html><p data-pixel style="width:80px;height:40px;border-radius:12px;background:linear-gradient(45deg,red,blue)">`
	)
	at := startCaddy(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/lifted" {
			w.Header().Set("Content-Security-Policy", policy)
		}
		fmt.Fprint(w, gradient)
	})
	for path, want := range map[string]string{"/deleting": policy, "/default": policy, "/added": policy, "/lifted": "", "/none": ""} {
		got := get(t, at["POLICY"]+path, "")
		if hasImage := strings.Contains(got.body, "data:image/"); got.policy != want || hasImage != (want == "") {
			t.Errorf("%s: the policy is %q, and the page has an image: %t", path, got.policy, hasImage)
		}
	}
}

func TestEventsAreNotHeld(t *testing.T) {
	at := startCaddy(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/event-stream")
		fmt.Fprint(w, "data: first\n\n")
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	})
	response, err := http.Get(at["APP"] + "/events")
	sitetest.Must(t, err)
	defer response.Body.Close()
	if line, err := bufio.NewReader(response.Body).ReadString('\n'); line != "data: first\n" {
		t.Errorf("%q, %v", line, err)
	}
}

func TestFaultsOfTheDirective(t *testing.T) {
	for line, want := range map[string]string{
		"pixle_size 6":           `there is no key "pixle_size"; the nearest is "pixel-size"`,
		"pixel_size big":         "write a whole number",
		"pixel_size 4 6":         "takes one value",
		"smoothing":              "needs a value",
		"config":                 "wrong argument count",
		"preserve_smoothing huh": "write true or false",
	} {
		_, _, err := caddyconfig.GetAdapter("caddyfile").Adapt([]byte("http://127.0.0.1 {\nshapebake {\n"+line+"\n}\n}"), nil)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "Caddyfile:3") {
			t.Errorf("%s: %v", line, err)
		}
	}
}
