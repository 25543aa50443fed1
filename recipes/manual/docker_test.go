//go:build unix

package manual_test

import (
	"encoding/json"
	"flag"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// stage is a Dockerfile's stage, carried out in a folder. The programs and files of this machine stand in for those
// of its base image, so a RUN may write only below its WORKDIR.
type stage struct {
	root, workdir   string
	entrypoint, cmd []string
}

func (s *stage) path(name string) string {
	if !path.IsAbs(name) {
		name = path.Join(s.workdir, name)
	}
	return filepath.Join(s.root, name)
}

// withoutDocker carries out a "docker build", or turns a "docker run" into a line for the shell and its folder.
func (d *desk) withoutDocker(t *testing.T, line string) (command, dir string) {
	args := strings.Split(strings.TrimSuffix(programtest.Run(t, d.cwd, "bash", "-c", `printf '%s\n' `+line), "\n"), "\n")
	flags := flag.NewFlagSet(line, flag.ContinueOnError)
	tag, volumes := flags.String("t", "", ""), map[string]string{}
	flags.Func("v", "", func(volume string) error {
		parts := strings.Split(volume, ":")
		volumes[parts[1]] = parts[0]
		return nil
	})
	flags.Bool("rm", false, "")
	for _, ignored := range []string{"u", "p", "network"} {
		flags.String(ignored, "", "")
	}
	sitetest.Must(t, flags.Parse(args[2:]))
	if args[1] == "build" {
		d.images[*tag] = d.buildImage(t, filepath.Join(d.cwd, flags.Arg(0)))
		return "true", d.cwd
	}
	image := d.images[flags.Arg(0)]
	if args[1] != "run" || image == nil {
		t.Fatalf("%s does not run an image that the manual has built", line)
	}
	if args = flags.Args()[1:]; len(args) == 0 {
		args = image.cmd
	}
	if dir = volumes[image.workdir]; dir == "" {
		dir = image.path(".")
	}
	return image.path(image.entrypoint[0]) + " " + strings.Join(append(image.entrypoint[1:], args...), " "), dir
}

func (d *desk) buildImage(t *testing.T, context string) (s *stage) {
	text, err := os.ReadFile(filepath.Join(context, "Dockerfile"))
	sitetest.Must(t, err)
	sitetest.Must(t, os.MkdirAll(d.layers, 0o755))
	stages := map[string]*stage{}
	for line := range strings.Lines(strings.ReplaceAll(string(text), "\\\n", " ")) {
		instruction, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch args := strings.Fields(rest); instruction {
		case "", "#", "USER", "EXPOSE":
		case "FROM":
			wantKnownBase(t, args[0])
			s = &stage{workdir: "/"}
			s.root, err = os.MkdirTemp(d.layers, "")
			stages[args[len(args)-1]] = s
		case "WORKDIR":
			s.workdir = rest
			err = os.MkdirAll(s.path("."), 0o755)
		case "COPY":
			from := &stage{root: context}
			if name, ok := strings.CutPrefix(args[0], "--from="); ok {
				from, args = stages[name], args[1:]
			}
			s.copy(t, from, args[:len(args)-1], args[len(args)-1])
		case "RUN":
			programtest.Run(t, s.path("."), "sh", "-ec", rest)
		case "ENTRYPOINT":
			err = json.Unmarshal([]byte(rest), &s.entrypoint)
		case "CMD":
			err = json.Unmarshal([]byte(rest), &s.cmd)
		default:
			t.Fatalf("this test cannot carry out %s", instruction)
		}
		sitetest.Must(t, err)
	}
	return s
}

func wantKnownBase(t *testing.T, image string) {
	release := regexp.MustCompile(`(?m)^go (\d+\.\d+)`).FindStringSubmatch(read(t, "go.mod"))[1]
	if image != "scratch" && image != "golang:"+release {
		t.Fatalf("the base image is %s, but go.mod asks for Go %s", image, release)
	}
}

func (s *stage) copy(t *testing.T, from *stage, sources []string, target string) {
	folder := s.path(target)
	if !strings.HasSuffix(target, "/") {
		folder = filepath.Dir(folder)
	}
	sitetest.Must(t, os.MkdirAll(folder, 0o755))
	for _, source := range sources {
		file := from.path(source)
		switch info, err := os.Stat(file); {
		case err == nil && info.IsDir():
			sitetest.Must(t, copySources(os.DirFS(file), s.path(target)))
			continue
		case strings.HasPrefix(source, "/etc/"):
			if _, err := os.Stat(source); err != nil {
				t.Skipf("this machine cannot stand in for the base image: %v", err)
			}
			file = source
		}
		programtest.Run(t, ".", "cp", file, s.path(target))
	}
}
