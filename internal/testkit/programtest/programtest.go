// Package programtest runs real programs for tests: the command, servers, and site generators.
package programtest

import (
	"context"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// Need ends a test whose program is not installed, as [sharedtest.Missing] does.
func Need(t testing.TB, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		sharedtest.Missing(t, "the program "+program)
	}
}

// InstallCommand installs shapebake in a new folder, and puts that first on the PATH until the test ends.
func InstallCommand(t testing.TB) {
	t.Helper()
	bin := t.TempDir()
	t.Setenv("GOBIN", bin)
	Run(t, sharedtest.ModuleRoot(t), "go", "install", "./cmd/shapebake")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// Run runs a program in dir, and returns all that it printed. A failure ends the test.
func Run(t testing.TB, dir string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), args[0], args[1:]...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
	return string(out)
}

// FreeAddress returns a port of loopback that nothing listens on, as host:port.
func FreeAddress(t testing.TB) string {
	t.Helper()
	free, err := net.Listen("tcp", "127.0.0.1:0")
	sitetest.Must(t, err)
	defer free.Close()
	return free.Addr().String()
}

// Serve starts a program in dir, and waits until it listens on address. It runs until stop or the end of the test.
func Serve(t testing.TB, dir, address string, args ...string) (stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	server := exec.CommandContext(ctx, args[0], args[1:]...)
	server.Dir = dir
	return Await(t, server, address, cancel)
}

// Await is [Serve] for a command that is set up already, and that cancel ends.
func Await(t testing.TB, server *exec.Cmd, address string, cancel func()) (stop func()) {
	t.Helper()
	server.Stderr = t.Output()
	sitetest.Must(t, server.Start())
	ended := make(chan error, 1)
	go func() {
		ended <- server.Wait()
		close(ended)
	}()
	stop = sync.OnceFunc(func() {
		cancel()
		<-ended //nolint:errcheck // It was killed.
	})
	t.Cleanup(stop)
	// "go run" may first have to compile.
	for deadline := time.After(5 * time.Minute); ; {
		select {
		case err := <-ended:
			t.Fatalf("%s ended before it listened: %v", server, err)
		case <-deadline:
			t.Fatalf("%s does not listen on %s", server, address)
		case <-time.After(20 * time.Millisecond):
			if connection, err := net.Dial("tcp", address); err == nil {
				connection.Close()
				return stop
			}
		}
	}
}

// LendNodeModules gives dir the npm packages that .ci/install has installed, among which must be the one named.
// Each is linked by itself, so that the caches that tools put beside them stay in dir.
func LendNodeModules(t testing.TB, dir, needed string) {
	t.Helper()
	Need(t, "npm")
	installed := filepath.Join(sharedtest.ModuleRoot(t), ".ci", "node_modules")
	if _, err := os.Stat(filepath.Join(installed, needed)); err != nil {
		sharedtest.Missing(t, "the npm package "+needed+", which .ci/install installs,")
	}
	t.Setenv("ASTRO_TELEMETRY_DISABLED", "1")
	t.Setenv("npm_config_update_notifier", "false")
	entries, err := os.ReadDir(installed)
	sitetest.Must(t, err)
	sitetest.Must(t, os.Mkdir(filepath.Join(dir, "node_modules"), 0o755))
	for _, entry := range entries {
		sitetest.Must(t, os.Symlink(filepath.Join(installed, entry.Name()), filepath.Join(dir, "node_modules", entry.Name())))
	}
}
