// Shapebake bakes pixel art and smooth corners into HTML pages, for browsers to draw with no script.
//
// Usage:
//
//	shapebake build [-o OUT] [--undo] DIR
//	shapebake explain [--json] FILE|URL
//	shapebake css [-o FILE] PAGE...
//	shapebake serve [--inspect] [--record DIR] DIR
//	shapebake proxy --upstream URL [--assets DIR] [--inspect] [--record DIR]
//	shapebake icon COMMAND
//
// Every command has --help and --config FILE.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/shapebake/shapebake/internal/settings"
)

// version is set in release builds, with -ldflags "-X main.version=v1.2.3".
var version string

const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// console is where a command reads and prints.
type console struct {
	in       io.Reader
	out, err io.Writer
}

type command struct {
	name, summary string
	run           func(ctx context.Context, args []string, con console) error
}

var commands = []command{
	{"build", "bake a folder of pages, or standard input", runBuild},
	{"explain", "show what each marked element resolved to, and what was baked", runExplain},
	{"css", "write one stylesheet with the bakes of some pages", runCSS},
	{"serve", "preview a folder, baked on the fly and reloaded on each edit", runServe},
	{"proxy", "bake the pages of any backend", runProxy},
	{"icon", "check, list, export and import pixel icons", runIcon},
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a clean stop; a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr}))
}

// run carries out a command line and returns the exit status.
func run(ctx context.Context, args []string, con console) int {
	if len(args) == 0 {
		printOverview(con.err)
		return exitUsage
	}
	switch args[0] {
	case "help", "-h", "-help", "--help":
		if len(args) > 1 {
			return run(ctx, []string{args[1], "--help"}, con)
		}
		printOverview(con.out)
		return 0
	case "version", "-v", "-version", "--version":
		fmt.Fprintln(con.out, "shapebake", versionText())
		return 0
	}
	for _, c := range commands {
		if c.name == args[0] {
			return exitStatus(c.run(ctx, args[1:], con), c.name, con.err)
		}
	}
	fmt.Fprintf(con.err, "shapebake: there is no command %q\n\n", args[0])
	printOverview(con.err)
	return exitUsage
}

func exitStatus(err error, command string, stderr io.Writer) int {
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return 0
	}
	printError(stderr, err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(stderr, "Run \"shapebake %s --help\" for its flags and examples.\n", command)
		return exitUsage
	}
	if errors.Is(err, errInterrupted) {
		return exitInterrupted
	}
	return exitFailure
}

func printError(w io.Writer, err error) {
	text := err.Error()
	if _, quotesFile := errors.AsType[configError](err); !quotesFile {
		text = settings.InFlagTerms.Replace(text)
	}
	for line := range strings.Lines(text) {
		line = strings.TrimPrefix(strings.TrimSuffix(line, "\n"), "shapebake: ")
		fmt.Fprintln(w, "shapebake:", printable(line))
	}
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, `shapebake draws elements marked data-pixel or data-squircle as pixel art or with
smooth corners, by baking styles into the HTML. The browser runs no script.

Usage:
  shapebake COMMAND [flags]

Commands:
`)
	for _, c := range commands {
		fmt.Fprintf(w, "  %-9s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
Examples:
  shapebake serve public
  shapebake build -o dist public
  shapebake explain public/index.html

"shapebake COMMAND --help" lists a command's flags; --version prints the version.
`)
}

func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
