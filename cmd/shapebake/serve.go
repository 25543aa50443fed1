package main

import (
	"context"
	_ "embed"
	"fmt"
	"net/http"
	"time"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/inject"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/inspect"
	"github.com/shapebake/shapebake/internal/site"
)

const serveAbout = `Usage:
  shapebake serve [flags] DIR

Serves the site in DIR with its pages baked on the fly, and reloads the browser
when a file in DIR changes. No file is written, except by --record.`

const serveExamples = `  shapebake serve public
  shapebake serve --pixel '*' --inspect --record samples dist
  shapebake serve --addr 3000 --base /docs/ public
  shapebake serve --addr 0.0.0.0:8080 public    # for a phone on the same network`

const (
	requestTimeout  = time.Minute
	responseTimeout = 10 * time.Minute
)

func runServe(ctx context.Context, args []string, con console) error {
	line := newBakingCommandLine(serveAbout, serveExamples)
	address, base := addAddressFlag(line), addBaseFlag(line)
	noReload := line.Bool("no-reload", false, "add no script that reloads the browser")
	inspection := addInspectionFlags(line)
	dir, err := line.parseOne(args, con.out, "the site's folder")
	if err != nil {
		return err
	}
	if err := inspection.start(line, *address, con); err != nil {
		return err
	}
	server := &devServer{reloads: !*noReload, watcher: inspection.watcherOf(line, dir)}
	var home string
	server.site, err = newReopeningSite(inspection, con, server.watcher.version(true), func() (inspect.Site, error) {
		config, err := line.config()
		if err != nil {
			return inspect.Site{}, err
		}
		config.Logger = warningLogger(con.err, filesUnder(dir, *base))
		// The previous folder is left to the garbage collector, which closes it once no response reads from it.
		source, err := site.Open(dir, *base)
		if err != nil {
			return inspect.Site{}, err
		}
		config.Assets, home = source, source.URL("").EscapedPath()
		return bakeWith(config, preview{source})
	})
	if err != nil {
		return err
	}
	listener, err := listen(ctx, *address)
	if err != nil {
		return err
	}
	fmt.Fprintf(con.out, "serving %s at http://%s%s (Ctrl-C stops)\n", dir, listener.Addr(), home)
	return serveUntilDone(ctx, &http.Server{Handler: server, ReadTimeout: requestTimeout, WriteTimeout: responseTimeout}, listener, con)
}

//go:embed reload.js
var reloadScript string

// devServer serves a folder as it is now, and reloads its pages when it changes.
type devServer struct {
	reloads bool
	watcher *watcher
	site    *reopeningSite
}

func (s *devServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// The version is read before the page is, so no edit can fall between the two unnoticed.
	navigates := inject.IsNavigation(r)
	version := s.watcher.version(navigates)
	switch {
	case r.URL.Path == inject.Folder+"version":
		fmt.Fprint(w, version)
	case r.URL.Path == inject.Folder+"reload.js":
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
		fmt.Fprint(w, reloadScript)
	case navigates && s.reloads:
		inject.Script{Name: "reload.js?version=" + version}.Serve(w, r, s.site.at(version, r))
	default:
		s.site.at(version, r).ServeHTTP(w, r)
	}
}
