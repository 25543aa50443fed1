package examples_test

import (
	"net/url"
	"path/filepath"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// start builds an example and runs it until the test ends. It returns the example's origin.
func start(t *testing.T, name string) *url.URL {
	t.Helper()
	program, address := filepath.Join(t.TempDir(), name+".exe"), programtest.FreeAddress(t)
	programtest.Run(t, "../..", "go", "build", "-o", program, "./examples/"+name)
	programtest.Serve(t, ".", address, program, "-addr", address)
	return &url.URL{Scheme: "http", Host: address}
}
