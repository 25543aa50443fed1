package intercept

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/fetch/field"
)

// A page may be plain just this once, as the server is busy or a stylesheet is out of reach. No cache may serve that
// copy again. Where the header must go out before the outcome is known, it is sent as for the worse one.

// accelExpires is nginx's own lifetime in seconds, which overrides Cache-Control.
const accelExpires = "X-Accel-Expires"

// steersCaches is true of Cache-Control, and of the fields that say the same to a CDN alone.
func steersCaches(name string) bool {
	return strings.HasSuffix(name, "Cache-Control") || name == "Surrogate-Control" || name == "Edge-Control"
}

// forbidStoring takes back every lifetime that a header grants.
func forbidStoring(header http.Header) {
	control := "no-store"
	for _, kept := range [...]string{"private", "no-transform"} { // Some caches heed the first alone.
		if field.HasToken(header["Cache-Control"], kept) {
			control += ", " + kept
		}
	}
	for name := range header {
		if steersCaches(name) {
			header.Set(name, "no-store")
		}
	}
	if header[accelExpires] != nil {
		header.Set(accelExpires, "0")
	}
	header.Del("Expires")
	header.Set("Cache-Control", control)
}

// grantsLifetime reports whether a header lets some cache serve the response again without asking.
func grantsLifetime(header http.Header) bool {
	for name, lines := range header {
		if !steersCaches(name) {
			continue
		}
		for directive := range field.Items(lines) {
			key, value, _ := strings.Cut(strings.ToLower(directive), "=")
			seconds, _ := strconv.Atoi(strings.Trim(value, `"`))
			if key == "public" || key == "immutable" || seconds > 0 {
				return true
			}
		}
	}
	_, err := http.ParseTime(first(header, "Expires"))
	return err == nil || header[accelExpires] != nil && first(header, accelExpires) != "0"
}

// mayBeReused reports whether a cache is likely to serve a response again. A CDN gives a lifetime of its own to one
// that says nothing. That counts only for a page that is known to be marked, as any other keeps its header.
func mayBeReused(header http.Header, isMarked bool) bool {
	return grantsLifetime(header) || isMarked && header["Cache-Control"] == nil
}

// forbidReuse is for a response that may yet turn out plain or part-baked.
func forbidReuse(header http.Header) {
	if grantsLifetime(header) {
		forbidStoring(header)
	} else {
		header.Set("Cache-Control", "no-cache") // Unlike no-store, it leaves the Back button its copy.
	}
}
