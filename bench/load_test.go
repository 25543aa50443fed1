package bench

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/testkit/pagetest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

const (
	loadClients = 200
	loadTime    = 10 * time.Second
)

// reportLoad runs servers with the default config and no GOMEMLIMIT.
func reportLoad(b *testing.B, out *report) {
	themeRoot, themePages := themes(b, "pixel")
	table := sampleOf("table", npmFile(b, daisyUI), "<table class=table>"+pagetest.Numbered(1000,
		`<tr><td><n><td>`+strings.Repeat("Oak stool, 12 in stock. ", 8)+`<td><span class="badge badge-success" data-pixel>Paid</span><td><a class=btn data-pixel>Open</a>`)+"</table>")
	strained := slices.Collect(maps.Values(strains(b)))
	out.heading("Pages", "Responses a second", "Plain, as the server was busy", "Peak resident memory")
	load{pages: themePages, root: themeRoot}.report(b, out, "The pixel themes, once warm")
	load{pages: []sample{table}, root: folderOf(b, table)}.report(b, out, "A daisyUI table of 1,000 rows, once warm")
	load{pages: strained, root: folderOf(b, strained...), cold: true}.report(b, out, fmt.Sprintf("The hard pages, with all caches dropped every %v", coldFor))
}

func folderOf(b *testing.B, samples ...sample) string {
	root := b.TempDir()
	for _, s := range samples {
		sitetest.Must(b, os.CopyFS(root, s.config.Assets))
		sitetest.Must(b, os.WriteFile(filepath.Join(root, s.name, "index.html"), s.page.HTML, 0o644))
	}
	return root
}

// load is many clients that ask one server for new pages, each as soon as it has the last.
type load struct {
	pages []sample
	root  string
	cold  bool
}

// report fails if a response is not whole.
func (l load) report(b *testing.B, out *report, title string) {
	address, mode := programtest.FreeAddress(b), "warm"
	if l.cold {
		mode = "cold"
	}
	ctx, cancel := context.WithCancel(b.Context())
	server := exec.CommandContext(ctx, os.Args[0], l.root, mode)
	server.Env = append(os.Environ(), serverVariable+"="+address, "GOMEMLIMIT=off")
	stop := programtest.Await(b, server, address, cancel)
	peak := watchMemory(server.Process.Pid)

	v := &visitors{
		client:  &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: loadClients}, Timeout: time.Minute},
		address: address, unbaker: newBaker(b, middleware.Config{}),
	}
	templates := make([]*template, len(l.pages))
	for i, s := range l.pages {
		if templates[i] = newTemplate(s.page.HTML); !l.cold {
			sitetest.Must(b, v.fetch(s.name, templates[i]))
		}
	}
	v.responses.Store(0)
	start := time.Now()
	var clients sync.WaitGroup
	for range loadClients {
		clients.Go(func() {
			for time.Since(start) < loadTime && !b.Failed() {
				i := rand.N(len(l.pages))
				if err := v.fetch(l.pages[i].name, templates[i]); err != nil {
					b.Error(err)
				}
			}
		})
	}
	clients.Wait()
	responses, seconds := float64(v.responses.Load()), time.Since(start).Seconds()
	stop()
	out.row("%s | %.0f | %.1f%% | %.0f MB", title, responses/seconds, 100*float64(v.busy.Load())/responses, <-peak)
}

type visitors struct {
	client          *http.Client
	address         string
	unbaker         *middleware.Baker
	responses, busy atomic.Int64
}

// checkEvery is how seldom a baked page is taken apart again, as the clients share the server's cores.
const checkEvery = 16

// fetch asks for a new page, and sees that the original is all there.
func (v *visitors) fetch(name string, t *template) error {
	serial := rand.Uint64()
	response, err := v.client.Get(fmt.Sprintf("http://%s/%s/?%d", v.address, name, serial))
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var body bytes.Buffer
	body.Grow(int(max(response.ContentLength, 0)) + bytes.MinRead)
	if _, err := body.ReadFrom(response.Body); err != nil {
		return err
	}
	if v.responses.Add(1); strings.Contains(response.Header.Get("Cache-Control"), "no-store") {
		v.busy.Add(1)
	}
	if body.Len() < len(t.page) || serial%checkEvery == 0 && !bytes.Equal(v.unbaker.Unbake(middleware.Page{HTML: body.Bytes()}).HTML, t.response(nil, serial)) {
		return fmt.Errorf("%s is not whole: status %d, %d bytes", name, response.StatusCode, body.Len())
	}
	return nil
}
