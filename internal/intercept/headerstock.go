package intercept

import (
	"net/http"
	"strings"
)

// headerStock holds new maps for [ownHeader]. A handler needs its map before anyone knows whether it sends HTML, so
// pages make the maps ahead of time, and other responses allocate none.
//
// No map is used twice, as in a pool: middleware that caches or logs a header map would find another client's in it.
type headerStock chan http.Header

const (
	stockedHeaders = 128
	// reservedHeaders are for requests that name HTML, so that API calls with `Accept: */*` cannot use them up.
	reservedHeaders = 96
	// usualFields is how many a map holds without growing.
	usualFields = 24
)

func newHeaderStock() headerStock {
	s := make(headerStock, stockedHeaders)
	s.refill()
	return s
}

func (s headerStock) refill() {
	for range cap(s) - len(s) {
		select {
		case s <- make(http.Header, usualFields):
		default:
			return
		}
	}
}

// take returns nil if the request is not for a page, or if there is no map for it.
func (s headerStock) take(q *request) http.Header {
	namesHTML := strings.Contains(first(q.Header, "Accept"), "html") || first(q.Header, "Hx-Request") != ""
	if namesHTML || len(s) > reservedHeaders && q.mayWantPage() {
		select {
		case header := <-s:
			return header
		default:
		}
	}
	return nil
}
