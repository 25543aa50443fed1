// Package caddybake is a Caddy module that bakes the HTML responses of the handlers after it. Build it into Caddy,
// and name the directive in a site:
//
//	example.org {
//		shapebake
//		file_server
//	}
//
// Stylesheets are requested in process from the same Caddy server, without credentials.
package caddybake

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/caddyserver/caddy/v2"
	"github.com/caddyserver/caddy/v2/modules/caddyhttp"

	"github.com/shapebake/shapebake/adapters/internal/intercept"
	"github.com/shapebake/shapebake/internal/settings"
	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

func init() { caddy.RegisterModule(new(Handler)) }

// Handler is the module http.handlers.shapebake.
type Handler struct {
	// ConfigFile names a config file, as the command's --config does.
	ConfigFile string `json:"config,omitempty"`
	// Assets is a folder that stylesheets are read from first, as with the --assets of the command's proxy.
	Assets string `json:"assets,omitempty"`
	// Settings maps the names of the command's baking flags to their values. They win over the config file.
	Settings map[string][]string `json:"settings,omitempty"`

	assets      *site.Site
	interceptor *intercept.Interceptor
}

var (
	_ caddy.Provisioner           = (*Handler)(nil)
	_ caddy.CleanerUpper          = (*Handler)(nil)
	_ caddyhttp.MiddlewareHandler = (*Handler)(nil)
)

// CaddyModule implements [caddy.Module].
func (*Handler) CaddyModule() caddy.ModuleInfo {
	return caddy.ModuleInfo{ID: "http.handlers.shapebake", New: func() caddy.Module { return new(Handler) }}
}

// Provision makes the Baker, whose warnings go to Caddy's log.
func (h *Handler) Provision(ctx caddy.Context) error {
	config, err := h.config()
	if err != nil {
		return err
	}
	config.Logger = ctx.Slogger()
	baker, err := middleware.New(config)
	if err == nil {
		h.interceptor = intercept.New(baker)
	}
	return err
}

func (h *Handler) config() (middleware.Config, error) {
	var values settings.Values
	assets := h.Assets
	if h.ConfigFile != "" {
		err := values.ReadFile(h.ConfigFile, func(key, value string) error {
			if key == "assets" && assets == "" {
				assets = value
			}
			return nil
		})
		if err != nil {
			return middleware.Config{}, err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(h.Settings)) {
		if err := apply(&values, name, h.Settings[name]); err != nil {
			return middleware.Config{}, err
		}
	}
	config, err := values.Config()
	if err == nil && assets != "" {
		h.assets, err = settings.OpenAssets(assets)
		config.Assets = h.assets
	}
	return config, err
}

func apply(values *settings.Values, name string, texts []string) error {
	s, ok := settings.Find(name)
	switch {
	case !ok:
		return settings.Unknown(name, []string{"config", "assets"})
	case len(texts) == 0:
		return fmt.Errorf("%s needs a value", name)
	case len(texts) > 1 && !s.IsList():
		return fmt.Errorf("%s takes one value; put it in quotes if it has blanks", name)
	}
	for _, text := range texts {
		if err := s.Set(values, text); err != nil {
			return fmt.Errorf("%q is not valid for %s: %w", text, name, err)
		}
	}
	return nil
}

// Cleanup closes the folder of assets.
func (h *Handler) Cleanup() error {
	if h.assets == nil {
		return nil
	}
	return h.assets.Close()
}

// ServeHTTP bakes what next writes. Its error is returned as it is, for handle_errors.
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request, next caddyhttp.Handler) error {
	if intercept.Ignores(r) {
		return next.ServeHTTP(w, r)
	}
	call := &call{next: next, rewrittenURI: r.RequestURI}
	call.server, _ = r.Context().Value(caddyhttp.ServerCtxKey).(http.Handler)
	r = r.WithContext(context.WithValue(r.Context(), call, true))
	// The browser resolves links against the address that it asked for, whatever rewrite or handle_path made of it.
	if original, ok := r.Context().Value(caddyhttp.OriginalRequestCtxKey).(http.Request); ok {
		r.RequestURI = original.RequestURI
	}
	site := intercept.Site{Wrapped: call, Outgoing: func(status int, header http.Header) http.Header {
		return withDeferredChanges(w, status, header)
	}}
	h.interceptor.Serve(w, r, site, func(w http.ResponseWriter, r *http.Request, _ bool) { call.ServeHTTP(w, r) })
	return call.err
}

// call is the rest of one request's route, as the plain handler that the middleware wraps.
type call struct {
	next         caddyhttp.Handler
	server       http.Handler
	rewrittenURI string
	err          error
}

func (c *call) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch {
	case r.Context().Value(c) != nil:
		r = r.WithContext(r.Context())
		r.RequestURI = c.rewrittenURI
		c.err = c.next.ServeHTTP(w, r)
	case c.server != nil:
		// A request for a stylesheet has its own route, and only the server can give it the context that handlers need.
		c.server.ServeHTTP(w, r)
	default:
		http.NotFound(w, r)
	}
}
