package fetch

import (
	"net/http"
	"net/url"
	"reflect"
	"strings"
)

// key names a stylesheet without allocating.
type key struct {
	identity
	siteScheme, siteHost string
	url                  url.URL
}

func keyOf(site Site, u *url.URL) key {
	k := key{identity: identityOf(site.Handler), url: *u}
	k.url.User, k.url.Fragment, k.url.RawFragment = nil, "", ""
	if site.URL != nil {
		k.siteScheme, k.siteHost = site.URL.Scheme, site.URL.Host
	}
	return k
}

// detached copies the strings of k, which may be slices of a whole page.
func (k key) detached() key {
	u := &k.url
	for _, s := range []*string{&k.prefix, &k.siteHost, &u.Scheme, &u.Opaque, &u.Host, &u.Path, &u.RawPath, &u.RawQuery} {
		*s = strings.Clone(*s)
	}
	return k
}

func (k key) bytes() int {
	u := &k.url
	return entryBytes + len(k.prefix) + len(k.siteHost) + len(u.Opaque) + len(u.Host) + len(u.Path) + len(u.RawPath) +
		len(u.RawQuery)
}

// identity tells sites apart in the cache. A reflect.Value compares by address, so it works for functions too.
type identity struct {
	wrapped, root reflect.Value
	prefix        string
}

func identityOf(handler http.Handler) identity {
	m, ok := handler.(*Mount)
	switch {
	case !ok:
		return identity{wrapped: reflect.ValueOf(handler)}
	case m.Routed && m.Root != nil:
		// Under one router a URL means one stylesheet, whichever route the page came by.
		return identity{root: reflect.ValueOf(m.Root)}
	default:
		return identity{reflect.ValueOf(m.Wrapped), reflect.ValueOf(m.Root), m.Prefix}
	}
}
