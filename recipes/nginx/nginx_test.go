// Package nginxrecipe tests site.conf, which puts the proxy between nginx and an app.
package nginxrecipe

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/recipes/internal/check"
)

// mainConf keeps nginx in one process and in its own folder.
const mainConf = `daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
	access_log off;
	client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
	include site.conf;
}`

func get(t *testing.T, address string) string {
	t.Helper()
	response, err := http.Get(address)
	sitetest.Must(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	sitetest.Must(t, err)
	return string(body)
}

func TestSiteConf(t *testing.T) {
	t.Setenv("PATH", os.Getenv("PATH")+string(os.PathListSeparator)+"/usr/sbin")
	programtest.Need(t, "nginx")
	programtest.InstallCommand(t)
	// The app knows nothing of /static/.
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, check.Card) })
	routes.HandleFunc("GET /host", func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.Host) })
	app := httptest.NewServer(routes)
	defer app.Close()

	dir, front, proxy := t.TempDir(), programtest.FreeAddress(t), programtest.FreeAddress(t)
	recipe, err := os.ReadFile("site.conf")
	sitetest.Must(t, err)
	conf := strings.NewReplacer("listen 80", "listen "+front, "127.0.0.1:8080", proxy,
		"127.0.0.1:3000", app.Listener.Addr().String(), "/srv/app", dir).Replace(string(recipe))
	css := string(check.Static["app.css"].Data)
	sitetest.Write(t, dir, sitetest.Files{"nginx.conf": mainConf, "site.conf": conf, "static/app.css": css})

	command := strings.Fields(regexp.MustCompile(`shapebake proxy .*`).FindString(conf))
	stopProxy := programtest.Serve(t, dir, proxy, append(command, "--addr", proxy)...)
	programtest.Serve(t, dir, front, "nginx", "-e", "stderr", "-p", dir, "-c", filepath.Join(dir, "nginx.conf"))

	check.Baked(t, get(t, "http://"+front+"/"))
	for path, want := range map[string]string{"/static/app.css": css, "/host": front} {
		if got := get(t, "http://"+front+path); got != want {
			t.Errorf("%s is %q, want %q", path, got, want)
		}
	}
	stopProxy()
	if got := get(t, "http://"+front+"/"); got != check.Card {
		t.Errorf("without the proxy the page is %q", got)
	}
}
