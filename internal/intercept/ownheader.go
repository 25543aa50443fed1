package intercept

import (
	"maps"
	"net/http"
	"slices"
)

// ownHeader is a header map that the handler has to itself.
//
// To release a response, the timer has the server read its header map. A handler that kept that map may be writing
// to it just then, and no lock of ours covers that. So where the timer may run, the handler never gets the server's.
type ownHeader struct {
	fields http.Header
	// published is fields as the server's map last heard of them.
	published http.Header
}

func newOwnHeader(server http.Header) *ownHeader {
	return &ownHeader{fields: server.Clone(), published: maps.Clone(server)}
}

// publish makes the handler's changes to the server's map. Those that outer middleware has made meanwhile stay.
func (o *ownHeader) publish(server http.Header) {
	const cookies = "Set-Cookie"
	outerCookies := slices.DeleteFunc(slices.Clone(server[cookies]), func(cookie string) bool {
		return slices.Contains(o.published[cookies], cookie)
	})
	for key := range o.published {
		if _, kept := o.fields[key]; !kept {
			delete(server, key)
		}
	}
	for key, values := range o.fields {
		if before, known := o.published[key]; !known || !slices.Equal(before, values) {
			server[key] = slices.Clone(values)
		}
	}
	for _, cookie := range outerCookies {
		if !slices.Contains(server[cookies], cookie) {
			server[cookies] = append(server[cookies], cookie)
		}
	}
	o.published = o.fields.Clone()
}
