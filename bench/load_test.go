package bench

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/middleware"
)

const (
	loadClients   = 200
	loadTime      = time.Minute
	loadMegabytes = 512
)

// tally counts the responses for one kind of page.
type tally struct{ baked, busy, refused atomic.Int64 }

// reportLoad fails if a response is not whole, or if the server's resident memory ever passes the cap.
func reportLoad(b *testing.B) {
	themeRoot, themes := sharedSite(b, themesFolder)
	root, strained := b.TempDir(), slices.Collect(maps.Values(strains(b)))
	sitetest.Must(b, os.CopyFS(root, os.DirFS(themeRoot)))
	for _, s := range strained {
		sitetest.Must(b, os.CopyFS(root, s.config.Assets))
		sitetest.Must(b, os.WriteFile(filepath.Join(root, s.name, "index.html"), s.page.HTML, 0o644))
	}
	program, address := filepath.Join(b.TempDir(), "loadserver"), programtest.FreeAddress(b)
	programtest.Run(b, ".", "go", "build", "-o", program, "./loadserver")
	ctx, cancel := context.WithCancel(b.Context())
	server := exec.CommandContext(ctx, program, address, root)
	server.Env = append(os.Environ(), "GOMEMLIMIT=400MiB") // Go does not find out a container's cap by itself.
	stop := programtest.Await(b, server, address, cancel)
	peak := watchMemory(server.Process.Pid)

	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: loadClients}, Timeout: loadTime}
	unbaker, kinds, end := newBaker(b, middleware.Config{}), [...][]sample{themes, strained}, time.Now().Add(loadTime)
	var tallies [len(kinds)]tally
	var clients sync.WaitGroup
	for range loadClients {
		clients.Go(func() {
			for time.Now().Before(end) && !b.Failed() {
				kind := rand.N(len(kinds))
				if err := fetchWhole(client, unbaker, address, kinds[kind][rand.N(len(kinds[kind]))], &tallies[kind]); err != nil {
					b.Error(err)
				}
			}
		})
	}
	clients.Wait()
	stop()

	heading("Pages", "Baked", "Plain while the server was busy", "Plain for good")
	for kind, name := range [...]string{"Themes", "Those that strain a server"} {
		row("%s | %d | %d | %d", name, tallies[kind].baked.Load(), tallies[kind].busy.Load(), tallies[kind].refused.Load())
	}
	megabytes := <-peak
	if fmt.Printf("\nThe server's peak resident size was %.0f MB.\n", megabytes); megabytes > loadMegabytes {
		b.Errorf("that is past the cap of %d MB", loadMegabytes)
	}
}

// fetchWhole asks for a page that is new half of the time, and sees that the original is all there.
func fetchWhole(client *http.Client, unbaker *middleware.Baker, address string, s sample, count *tally) error {
	query := strconv.Itoa(rand.N(2) * rand.Int())
	response, err := client.Get("http://" + address + s.page.URL.Path + "?" + query)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return err
	}
	original := unbaker.Unbake(middleware.Page{HTML: body})
	switch {
	case !bytes.Equal(original.HTML, fmt.Appendf(slices.Clip(s.page.HTML), "<!-- %x -->", query)):
		return fmt.Errorf("%s is not whole: status %d, %d bytes", s.name, response.StatusCode, len(body))
	case original.Changed:
		count.baked.Add(1)
	case response.Header.Get("Cache-Control") == "no-store":
		count.busy.Add(1)
	default:
		count.refused.Add(1)
	}
	return nil
}
