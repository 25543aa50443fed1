package middleware

import (
	"net/http"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch/field"
)

// Skips tells why the adapters leave an HTML response with this header unbaked, if they do. The warning names no file.
func (b *Baker) Skips(header http.Header) (Warning, bool) {
	var cause, cure string
	switch {
	case field.HasToken(header["Shapebake"], "off"):
		cause, cure = `it has the header "Shapebake: off"`, "none is needed if that is meant; otherwise drop the header"
	case strings.EqualFold(field.WithoutParameters(header.Get("Content-Disposition")), "attachment"):
		cause, cure = "its Content-Disposition makes it a download", "none is needed if that is meant; otherwise drop the header"
	case strings.EqualFold(field.WithoutParameters(header.Get("Content-Type")), "application/xhtml+xml"):
		cause, cure = "it is XHTML", "serve it as text/html"
	case !b.ignoreNoTransform && field.HasToken(header["Cache-Control"], "no-transform"):
		cause, cure = "its Cache-Control says no-transform", "if the site is yours, set Config.IgnoreNoTransform"
	default:
		return Warning{}, false
	}
	return Warning{Cause: "the page is not baked, as " + cause, Cure: cure}, true
}
