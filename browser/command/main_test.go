package command_test

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

var built struct {
	sync.Once
	dir string
}

func TestMain(m *testing.M) {
	var err error
	if built.dir, err = os.MkdirTemp("", "shapebake"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(built.dir)
	browsertest.Main(m)
}

// command returns the path of the command, which is built once for all tests.
func command(t *testing.T) string {
	t.Helper()
	path := filepath.Join(built.dir, "shapebake")
	built.Do(func() { programtest.Run(t, sharedtest.ModuleRoot(t), "go", "build", "-o", path, "./cmd/shapebake") })
	return path
}

// serve runs the serve command in a new folder of files, which it returns, and opens the home page.
func serve(t *testing.T, tab *browsertest.Tab, flags string, files sitetest.Files) (dir string) {
	t.Helper()
	dir = sitetest.New(t, files)
	openCommand(t, tab, dir, "serve . "+flags)
	return dir
}

func openCommand(t *testing.T, tab *browsertest.Tab, dir, line string) {
	t.Helper()
	address := programtest.FreeAddress(t)
	programtest.Serve(t, dir, address, append([]string{command(t)}, strings.Fields(line+" --addr "+address)...)...)
	tab.Open("http://" + address + "/")
}
