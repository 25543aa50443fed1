package middleware

import (
	"fmt"
	"net/http"
	"net/url"
)

// Page is an HTML document or fragment, and where it comes from. Only HTML is required.
type Page struct {
	// HTML is the page in any encoding that a browser reads. It is neither changed nor kept.
	HTML []byte
	// URL is the page's address, against which links resolve. Its host may be empty. Nil means "/".
	URL *url.URL
	// Header is the response's header, read for Content-Type, Link and Content-Security-Policy.
	Header http.Header
	// RequestHeader tells which parts htmx or Turbo will take. Without it, the markup has to.
	RequestHeader http.Header
	// Handler serves the site's stylesheets that are not in [Config.Assets]. Its requests carry no credentials.
	Handler http.Handler
}

// Result is a baked page.
type Result struct {
	// HTML is always the whole page, or a [Stream]'s next part. It may be shared with [Page.HTML] or other results, so it
	// must not be changed.
	HTML []byte
	// Changed reports whether HTML differs from the input.
	Changed bool
	// Marked counts the marked elements, and Baked those that gained styles.
	Marked, Baked int
	// Plain counts the marked elements that a warning left plain. Those that are neither baked nor plain needed no
	// bake, as their own CSS already draws them.
	Plain int
	// Sampled counts the elements of [Config.Samples] that are baked for the page.
	Sampled  int
	Warnings []Warning
	// Unmatched holds the selectors of [Config.PixelSelector] and [Config.SquircleSelector] that matched nothing.
	Unmatched []string
	// Vary names the fields of [Page.RequestHeader] that the result depends on.
	Vary []string
	// Provisional is set if the page is plain or part-baked for a reason that may pass: the server was busy, the context
	// ended, or a stylesheet was out of reach. It must not be stored.
	Provisional bool
}

// Warning tells of something that kept its plain CSS look.
type Warning struct {
	// File is the URL path of the page or stylesheet, or the whole URL on another host.
	File string `json:"file"`
	// Line starts at 1. It is 0 when the warning is about the whole file.
	Line int `json:"line,omitempty"`
	// Element is a short form of the element concerned, such as button#save.btn.
	Element string `json:"element,omitempty"`
	Cause   string `json:"cause"`
	Cure    string `json:"cure"`
}

// String formats the warning as "file:line: element: cause; cure".
func (w Warning) String() string {
	place := w.File
	if w.Line > 0 {
		place = fmt.Sprintf("%s:%d", w.File, w.Line)
	}
	if w.Element != "" {
		place += ": " + w.Element
	}
	return fmt.Sprintf("%s: %s; %s", place, w.Cause, w.Cure)
}
