package middleware

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/text/ascii"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// The fields of a request that tell how its response will be used.
const (
	htmxHeader = "HX-Request"
	// htmx 4 sends this one alone when it fetches a page for the Back button.
	restoreHeader = "HX-History-Restore-Request"
	frameHeader   = "Turbo-Frame"
	turboHeader   = "X-Turbo-Request-Id"
)

func clientOf(page Page) splice.Client {
	header := page.RequestHeader
	return splice.Client{
		Known: header != nil, Htmx: header.Get(htmxHeader) != "" || header.Get(restoreHeader) != "",
		Turbo: header.Get(turboHeader) != "", Frame: header.Get(frameHeader),
	}
}

// varyOf names the fields that counted, and those that the page's own links are likely to send.
func varyOf(page Page) []string {
	client, source := clientOf(page), view(page.HTML)
	var fields []string
	if client.Htmx || client.Known && ascii.Contains(source, "hx-") {
		fields = append(fields, htmxHeader, restoreHeader)
	}
	if client.Frame != "" || client.Known && ascii.Contains(source, "<turbo-frame") {
		fields = append(fields, frameHeader)
	}
	if client.Turbo && strings.Contains(strings.Join(slices.Concat(page.Header[policyHeader], page.Header[reportOnlyHeader]), ""), "'nonce-") {
		fields = append(fields, turboHeader)
	}
	return fields
}
