package intercept

import (
	"maps"
	"net/http"
	"slices"
)

// ownHeader is a header map that the handler has to itself.
//
// To release a response, the timer has the server read its header map. A handler that kept that map may be writing
// to it just then, and no lock of ours covers that. So the timer runs only for a handler with a map of its own.
type ownHeader struct {
	// fields is nil if the handler fills in the server's map.
	fields http.Header
	// published is fields as the server's map last heard of them.
	published http.Header
}

// newOwnHeader starts fields, which is empty, as a copy of the server's map.
func newOwnHeader(fields, server http.Header) ownHeader {
	for key, values := range server {
		fields[key] = slices.Clip(values) // Either side may append.
	}
	return ownHeader{fields: fields, published: borrowHeader(server)}
}

// publish makes the handler's changes to the server's map. Those that outer middleware has made meanwhile stay.
func (o *ownHeader) publish(server http.Header) {
	const cookies = "Set-Cookie"
	outerCookies := server[cookies]
	for key := range o.published {
		if _, kept := o.fields[key]; !kept {
			delete(server, key)
		}
	}
	for key, values := range o.fields {
		if before, known := o.published[key]; !known || !slices.Equal(before, values) {
			server[key] = slices.Clip(values)
		}
	}
	for _, cookie := range outerCookies {
		if !slices.Contains(o.published[cookies], cookie) && !slices.Contains(server[cookies], cookie) {
			server[cookies] = append(server[cookies], cookie)
		}
	}
	clear(o.published)
	maps.Copy(o.published, o.fields)
}

// release ends the publishing. The handler may keep its map.
func (o *ownHeader) release() {
	if o.published != nil {
		returnHeader(o.published)
		o.published = nil
	}
}
