package main

import (
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/shapebake/shapebake/adapters/nethttp"
)

const serveAbout = `Usage:
  shapebake serve [flags] DIR

Serves the site in DIR with its pages baked on the fly. Edit a page or a
stylesheet and reload to see the change. No file is written.`

const serveExamples = `  shapebake serve public
  shapebake serve --addr 3000 --base /docs/ public
  shapebake serve --addr 0.0.0.0:8080 public    # for a phone on the same network`

const (
	requestTimeout  = time.Minute
	responseTimeout = 10 * time.Minute
)

func runServe(ctx context.Context, args []string, con console) error {
	line := newCommandLine(serveAbout, serveExamples)
	address, base, flags := addAddressFlag(line), addBaseFlag(line), addConfigFlags(line)
	dir, err := line.parseOne(args, con.out, "the site's folder")
	if err != nil {
		return err
	}
	config, err := flags.load()
	if err != nil {
		return err
	}
	config.Logger = warningLogger(con.err, filesUnder(dir, *base))
	source, baker, err := openSite(dir, *base, config)
	if err != nil {
		return err
	}
	defer source.Close()
	listener, err := listen(ctx, *address)
	if err != nil {
		return err
	}
	fmt.Fprintf(con.out, "serving %s at http://%s%s (Ctrl-C stops)\n", dir, listener.Addr(), source.URL("").EscapedPath())
	return serveUntilDone(ctx, &http.Server{
		Handler:      nethttp.Middleware(baker)(preview{source}),
		ReadTimeout:  requestTimeout,
		WriteTimeout: responseTimeout,
	}, listener, con)
}
