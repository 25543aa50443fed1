package inspect

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// IsLoopback reports whether a host, with or without a port, can only be this machine. A name that merely resolves to
// loopback may belong to anyone.
func IsLoopback(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	address, err := netip.ParseAddr(name)
	return err == nil && address.IsLoopback() || name == "localhost" || strings.HasSuffix(name, ".localhost")
}

// visitOf returns the visit that a request of the script belongs to. It refuses any other request, and returns nil.
// Other sites can neither read a visit's key from the page nor send its origin.
func (in *Inspector) visitOf(w http.ResponseWriter, r *http.Request) *visit {
	from := r.Header.Get("Sec-Fetch-Site")
	isOwn := IsLoopback(r.Host) && (from == "" || from == "same-origin") && (r.Method == http.MethodGet || r.Header.Get("Origin") == "http://"+r.Host)
	if !isOwn {
		http.Error(w, "only this server's own pages may ask this", http.StatusForbidden)
		return nil
	}
	v, known := in.visits.Get(r.URL.Query().Get("visit"))
	if !known || v.url.Host != r.Host {
		http.Error(w, "the server does not know this page; reload it", http.StatusForbidden)
		return nil
	}
	return v
}
