package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"strings"
	"time"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/inspect"
	"github.com/shapebake/shapebake/internal/settings"
)

const proxyAbout = `Usage:
  shapebake proxy [flags] --upstream URL

Passes every request to the backend at URL, and bakes the HTML that comes back.
Stylesheets are read from --assets, or else asked of the same backend, without
cookies. Everything else, event streams and WebSockets included, passes through.`

const proxyExamples = `  shapebake proxy --upstream http://localhost:3000
  shapebake proxy --upstream localhost:3000 --pixel '*' --inspect --record samples --samples samples
  shapebake proxy --upstream localhost:8000 --assets /static/=/srv/app/static
  shapebake proxy --upstream localhost:8000 --fragment-css /static/app.css
  shapebake proxy --upstream http://app:8000 --addr 0.0.0.0:8080 --trust-forwarded`

const (
	dialTimeout = 10 * time.Second
	// A browser opens six connections, and the default keeps two.
	idleConnections = 128
)

// backend is the server behind the proxy.
type backend struct {
	url                         *url.URL
	timeout                     time.Duration
	rewriteHost, trustForwarded bool
}

func runProxy(ctx context.Context, args []string, con console) error {
	var b backend
	line := newBakingCommandLine(proxyAbout, proxyExamples)
	line.Func("upstream", "the backend's `URL`", b.setURL)
	line.DurationVar(&b.timeout, "timeout", time.Minute, "`TIME` to wait for the backend's response header (default 1m)")
	line.BoolVar(&b.rewriteHost, "rewrite-host", false, "send the backend's name as Host (always so for https)")
	line.BoolVar(&b.trustForwarded, "trust-forwarded", false, "pass on the X-Forwarded headers of a proxy in front")
	assets := line.String("assets", "", "read stylesheets from the folder `DIR` first; /static/=DIR if it is served at /static/")
	address, inspection := addAddressFlag(line), addInspectionFlags(line)
	switch operands, err := line.parse(args, con.out); {
	case err != nil:
		return err
	case b.url == nil || len(operands) > 0:
		return usageError("name the backend with --upstream, such as --upstream http://localhost:3000")
	}
	if b.trustForwarded && inspection.isOn() {
		return usageError("--inspect and --record are for this machine alone, so no proxy may stand in front; leave out --trust-forwarded")
	}
	if err := inspection.start(line, *address, con); err != nil {
		return err
	}
	var files fs.FS
	if *assets != "" {
		source, err := settings.OpenAssets(*assets)
		if err != nil {
			return err
		}
		defer source.Close()
		files = source
	}
	unbaked := b.proxy(con.err)
	handler, err := inspection.handlerOf(line, con, func() (inspect.Site, error) {
		config, err := line.config()
		if err != nil {
			return inspect.Site{}, err
		}
		config.Logger, config.Assets = warningLogger(con.err, asURLPaths), files
		// Backends often link to stylesheets by their own address.
		config.AllowedHosts = append(config.AllowedHosts, b.url.Host)
		return bakeWith(config, unbaked)
	})
	if err != nil {
		return err
	}
	listener, err := listen(ctx, *address)
	if err != nil {
		return err
	}
	if b.isAt(listener.Addr()) {
		listener.Close()
		return usagef("--upstream is the proxy's own address, %s; choose another port with --addr", listener.Addr())
	}
	fmt.Fprintf(con.out, "baking %s at http://%s/ (Ctrl-C stops)\n", b.url, listener.Addr())
	// Uploads and event streams may take any time, so only headers and idle connections have a deadline.
	return serveUntilDone(ctx, &http.Server{Handler: handler}, listener, con)
}

func (b *backend) setURL(text string) error {
	if strings.HasPrefix(text, ":") && !strings.HasPrefix(text, "://") {
		text = "localhost" + text
	}
	if !strings.Contains(text, "://") {
		text = "http://" + text
	}
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https" || u.User != nil || u.RawQuery != "" {
		return errors.New("write an http or https URL with no password or query, such as http://localhost:3000")
	}
	b.url = u
	return nil
}

// isAt reports whether requests to the backend would come straight back to own.
func (b *backend) isAt(own net.Addr) bool {
	host, port, _ := net.SplitHostPort(own.String())
	target := strings.Replace(b.url.Hostname(), "localhost", "127.0.0.1", 1)
	return port == b.url.Port() && (target == host || net.ParseIP(host).IsUnspecified() && net.ParseIP(target).IsLoopback())
}

func (b *backend) proxy(stderr io.Writer) http.Handler {
	logger := log.New(stderr, "shapebake: ", 0)
	return &httputil.ReverseProxy{
		Rewrite:        b.rewrite,
		ModifyResponse: b.keepRedirectsOnProxy,
		ErrorLog:       logger,
		Transport: &http.Transport{
			DialContext:           (&net.Dialer{Timeout: dialTimeout}).DialContext,
			TLSHandshakeTimeout:   dialTimeout,
			ResponseHeaderTimeout: b.timeout,
			IdleConnTimeout:       idleTimeout,
			MaxIdleConnsPerHost:   idleConnections,
			ForceAttemptHTTP2:     true,
			DisableCompression:    true,
		},
		ErrorHandler: func(w http.ResponseWriter, r *http.Request, err error) {
			status, cure := http.StatusBadGateway, "is it running?"
			if netErr, ok := errors.AsType[net.Error](err); ok && netErr.Timeout() {
				status, cure = http.StatusGatewayTimeout, "raise --timeout if it needs longer"
			}
			if r.Context().Err() == nil {
				logger.Printf("%s %s: no answer from %s (%v); %s", r.Method, r.URL.EscapedPath(), b.url, err, cure)
			}
			http.Error(w, "the backend did not answer", status)
		},
	}
}

func (b *backend) rewrite(r *httputil.ProxyRequest) {
	r.SetURL(b.url)
	// ReverseProxy drops the parameters that Go cannot parse, such as those joined by semicolons.
	r.Out.URL.RawQuery = r.In.URL.RawQuery
	if !b.rewriteHost && b.url.Scheme == "http" {
		// Backends check the Origin of a form against it, and build links from it.
		r.Out.Host = r.In.Host
	}
	if !b.trustForwarded {
		r.SetXForwarded()
		return
	}
	if earlier, ok := r.In.Header["X-Forwarded-For"]; ok {
		r.Out.Header["X-Forwarded-For"] = earlier
	}
	r.SetXForwarded()
	for _, name := range []string{"Forwarded", "X-Forwarded-Host", "X-Forwarded-Proto"} {
		if values, ok := r.In.Header[name]; ok {
			r.Out.Header[name] = values
		}
	}
}

// keepRedirectsOnProxy stops a redirect to the backend's own address from taking the browser past the proxy.
func (b *backend) keepRedirectsOnProxy(response *http.Response) error {
	rest, ok := strings.CutPrefix(response.Header.Get("Location"), strings.TrimSuffix(b.url.String(), "/")+"/")
	// A second slash would make the rest a host.
	if ok && !strings.HasPrefix(rest, "/") && !strings.HasPrefix(rest, `\`) {
		response.Header.Set("Location", "/"+rest)
	}
	return nil
}
