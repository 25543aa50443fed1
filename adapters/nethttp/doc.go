// Package nethttp bakes the HTML responses of any [http.Handler].
//
// # Which responses
//
// Those of type text/html or text/vnd.turbo-stream.html are baked. So is one with no type that net/http sniffs as HTML,
// or that starts with "<" and answers htmx. Every other response passes through unchanged, as does HTML for which
// [middleware.Baker.Skips] has a reason, such as the header "Shapebake: off". Each reason is logged once.
//
// A page that is past [middleware.Limits.BodyBytes], in an unknown coding or corrupt is sent unbaked, with a warning.
// One that is cut short by a panic, or at odds with its Content-Length, is sent as far as the handler got.
//
// # Headers
//
// A marked page gets a new Content-Length, which a stream or a page with trailers lacks. It loses Last-Modified,
// Accept-Ranges and its digests. On a whole 200 to GET or HEAD, its ETag is a hash of the baked bytes, and is weak if a
// compressor outside may change them. Vary gains the fields of htmx and Turbo that count for the page.
//
// A page that is plain or part-baked for a reason that may pass gets "Cache-Control: no-store". So does one that finds
// the responses in flight past [middleware.Limits.HeldBytes].
//
// # Conditions and ranges
//
// The handler answers these about its own bytes. So it does not see them in a GET for HTML, unless that version of the
// page is known to have no marker. An unmarked answer is then narrowed as by [http.ServeContent]. A marked one is
// checked against its new ETag, and is never sliced. For the same reason, a HEAD that gets HTML without a body loses
// its length and validators.
//
// The handler runs once, with the client's method. The one exception is a 206 of HTML to a request that did not ask
// for HTML: a second call gets the whole page, which goes out if it is marked. Inside chi that call enters at the top,
// and shows in an access log.
//
// # Streams
//
// HTML is held until the handler returns. Once flushed, it is held for at most [middleware.Limits.HoldTime], since
// [net/http/httputil.ReverseProxy] flushes after every write. It is then baked as it streams, and only an unfinished
// tag waits. A response that declares a Trailer is not held. The body of a compressor inside is encoded again, marker
// or not.
//
// A stream loses its validators, unless that version of the page is known to have no marker. It keeps its lifetime in
// caches only if it is [middleware.Stream.Dependable]. If it shows no marker before the first flush, and has a length or
// a digest, a later marker is baked only from the next request on.
//
// # Stylesheets
//
// A link resolves as in a browser, against the requested URL and <base>, and must have the type text/css. One that is
// not in [middleware.Config.Assets] is requested in process, whatever the Host says: from the wrapped handler, then
// from the [http.Server]'s. On a sub-route or under [http.StripPrefix] the server's is asked first, and the wrapped one
// only for paths under its route.
//
// That request has no cookies, headers or context values of the page's. Its User-Agent is "shapebake", and its
// RemoteAddr is 192.0.2.1:0, which is neither loopback nor private. Its answer is never baked. An answer that varies by
// Cookie or Authorization is not used, unless it is a file server's and not private.
//
// Sheets and failures are cached for each host and handler, and revalidated after half a second. While a sheet is slow,
// or fails for a reason that may pass, its last good copy is used. After a timeout no page waits again:
// attempts go on in the background, at intervals that double up to a minute.
package nethttp
