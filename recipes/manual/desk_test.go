//go:build unix

package manual_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sharedtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// project is the reader's small site. The manual's pictures are made in it too.
const project = "../../internal/testkit/manual/testdata/project"

var checkout = os.DirFS("../..")

func read(t *testing.T, name string) string {
	text, err := fs.ReadFile(checkout, name)
	sitetest.Must(t, err)
	return string(text)
}

// desk is where a reader tries the manual: a copy of the checkout with a small site in it, the command installed
// from that copy, and an app to put the proxy in front of.
type desk struct {
	dir, cwd string
	// app is the host and port of a server of the site, which stands for every server that the manual names.
	app string
	// layers holds the images that were built.
	layers string
	images map[string]*stage
}

func newDesk(t *testing.T) *desk {
	scratch := t.TempDir()
	d := &desk{dir: filepath.Join(scratch, "shapebake"), layers: filepath.Join(scratch, "layers"), images: map[string]*stage{}}
	app := httptest.NewServer(http.FileServerFS(os.DirFS(project + "/public")))
	t.Cleanup(app.Close)
	d.app = app.Listener.Addr().String()
	bin := filepath.Join(scratch, "bin")
	t.Setenv("GOBIN", bin)
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	d.reset(t)
	programtest.Run(t, d.dir, "go", "install", "./cmd/shapebake")
	return d
}

// reset keeps the folder's path, which is part of the keys of Go's build cache.
func (d *desk) reset(t *testing.T) {
	sitetest.Must(t, os.RemoveAll(d.dir))
	sitetest.Must(t, copySources(checkout, d.dir))
	sitetest.Must(t, copySources(os.DirFS(project), d.dir))
}

func (d *desk) enter(t *testing.T, folder string) {
	d.cwd = filepath.Join(d.dir, folder)
	if _, err := os.Stat(filepath.Join(d.cwd, "package.json")); err == nil {
		sitetest.Must(t, os.RemoveAll(filepath.Join(d.cwd, "node_modules")))
		programtest.LendNodeModules(t, d.cwd, ".bin")
	}
}

// walkSources visits the files that a clone would have.
func walkSources(files fs.FS, visit func(name string, mode fs.FileMode, data []byte) error) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		isLeftOut := path.Base(name) == ".git" || path.Base(name) == "node_modules" || name == "dist"
		switch {
		case err != nil:
			return err
		case isLeftOut && entry.IsDir():
			return fs.SkipDir
		case isLeftOut || !entry.Type().IsRegular():
			return nil
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		return visit(name, info.Mode(), data)
	})
}

func copySources(from fs.FS, to string) error {
	return walkSources(from, func(name string, mode fs.FileMode, data []byte) error {
		file := filepath.Join(to, name)
		return errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, data, mode|0o200))
	})
}

var comment = regexp.MustCompile(`(^|\s)(#|//)(\s.*)?\n?$`)

// rewrite changes a command that cannot be run here as it stands. APP stands for the desk's app, and FREE for the
// address of a server that the command starts.
type rewrite struct {
	pattern     *regexp.Regexp
	replacement string
}

var rewrites = []rewrite{
	// Servers get a free port of loopback, and no command reaches a server but the desk's.
	{regexp.MustCompile(`^(\S*shapebake serve .*)`), "$1 --addr FREE"},
	{regexp.MustCompile(`^(\S*shapebake proxy .*)`), "$1 --addr FREE --upstream APP"},
	{regexp.MustCompile(`^(go run \./examples/\S+).*`), "$1 -addr FREE"},
	{regexp.MustCompile(`((?:shapebake (?:explain|css)|curl)(?: .*)?[ '"])https?://[^/ '"]+`), "${1}http://APP"},
	// The project's own checks would run this test again, so it is only seen that they are there.
	{regexp.MustCompile(`^go test((?: -C \S+)?)(?: .*?)?((?: \./\S*)+).*`), "go list$1$2"},
	{regexp.MustCompile(`^make\b`), "make --dry-run"},
	{regexp.MustCompile(`^(?:\w+=\S+ )*(\.ci/\S+|bench/run).*`), "test -x $1"},
}

func (d *desk) must(t *testing.T, command, stdin string) string {
	t.Helper()
	out, err := d.run(t, command, stdin)
	if err != nil {
		t.Errorf("%s: %v\n%s", strings.TrimSpace(command), err, out)
	}
	return out
}

// run gives one line to a shell, and returns all that it printed. A server is asked for a page, and then stopped.
func (d *desk) run(t *testing.T, line, stdin string) (string, error) {
	t.Helper()
	line, dir := strings.TrimSpace(comment.ReplaceAllString(line, "")), d.cwd
	if folder, ok := strings.CutPrefix(line, "cd "); ok && !strings.Contains(folder, " ") {
		d.cwd = filepath.Join(d.cwd, folder)
	}
	if strings.HasPrefix(line, "docker ") {
		line, dir = d.withoutDocker(t, line)
	}
	free := programtest.FreeAddress(t)
	addresses := strings.NewReplacer("APP", d.app, "FREE", free)
	for _, r := range rewrites {
		if r.pattern.MatchString(line) {
			line = r.pattern.ReplaceAllString(strings.TrimSuffix(line, " &"), addresses.Replace(r.replacement))
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	shell := exec.CommandContext(ctx, "bash", "-e", "-o", "pipefail", "-c", line)
	shell.Dir, shell.Stdin = dir, strings.NewReader(stdin)
	// "go run" has a child of its own.
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	shell.Cancel = func() error { return syscall.Kill(-shell.Process.Pid, syscall.SIGTERM) }
	if strings.Contains(line, free) {
		defer programtest.Await(t, shell, free, cancel)()
		return "", wantBakedPage("http://" + free + "/")
	}
	out, err := shell.CombinedOutput()
	const notFound = 127
	if shell.ProcessState.ExitCode() == notFound {
		sharedtest.Missing(t, "a program ("+words(string(out))+")")
	}
	return string(out), err
}

func wantBakedPage(address string) error {
	response, err := http.Get(address)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	if err == nil && (response.StatusCode != http.StatusOK || !sitetest.IsBaked(string(page))) {
		err = errors.New(address + " is not a baked page: " + response.Status)
	}
	return err
}
