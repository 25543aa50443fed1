package fetch

import (
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/shapebake/shapebake/internal/coding"
)

// Error tells why a stylesheet could not be read. Its Cause is a clause that calls the stylesheet "it".
type Error struct {
	Cause, Cure string
	// Limit is set when a limit was passed. Cause then names the field of middleware.Limits.
	Limit bool
	// Personal is set when the stylesheet differs per visitor, so that what it does to a page cannot be known.
	Personal bool
	// Passing is set when the next attempt may succeed though nobody changes the site, as after status 503.
	Passing bool
}

func (e *Error) Error() string { return e.Cause + "; " + e.Cure }

const cureUnserved = "correct the link, serve the file without a login, or put it in Config.Assets"

var (
	errRecursion = &Error{Cause: "it is needed by a page that was itself requested as a stylesheet", Cure: cureUnserved}
	errCanceled  = &Error{Cause: "the request ended before it was loaded", Cure: "none is needed if the client went away", Passing: true}
	errMissing   = &Error{Cause: "it is not among the site's files", Cure: "correct the link, or add the file"}
	errNoSource  = &Error{Cause: "there is nowhere to read it from", Cure: "set Config.Assets or Page.Handler"}
	errRedirects = &Error{Cause: "it redirects too many times", Cure: cureUnserved}
	errHTML      = &Error{Cause: "it is an HTML page, not CSS", Cure: cureUnserved}
	errPersonal  = &Error{
		Cause: "it differs per visitor, by its Vary header", Personal: true,
		Cure: "drop Cookie and Authorization from its Vary header, or put it in Config.Assets, if all visitors get the same",
	}
	errOutside = &Error{
		Cause: "it is behind a symbolic link that is absolute, circular or leads out of the site's files",
		Cure:  "copy the file into the site, or use a relative link that stays inside",
	}
)

func tooSlow(timeout time.Duration) *Error {
	return &Error{
		Cause: fmt.Sprintf("it took longer than Limits.FetchTime (%v)", timeout),
		Cure:  "put it in Config.Assets, or raise the limit",
		Limit: true, Passing: true,
	}
}

func badStatus(status int) *Error {
	failure := &Error{Cause: fmt.Sprintf("it was answered with status %d", status), Cure: cureUnserved}
	if status >= http.StatusInternalServerError || status == http.StatusRequestTimeout || status == http.StatusTooManyRequests {
		failure.Cure, failure.Passing = "mend its server, or put it in Config.Assets", true
	}
	return failure
}

// brokenTransfer marks an error of the network, or of a body that ended early.
type brokenTransfer struct{ error }

func (b brokenTransfer) Unwrap() error { return b.error }

// failed words any error of a load.
func (l *Loader) failed(err error) *Error {
	if worded, ok := errors.AsType[*Error](err); ok {
		return worded
	}
	if errors.Is(err, coding.ErrTooLarge) {
		return &Error{
			Cause: fmt.Sprintf("it is larger than Limits.StylesheetBytes (%d)", l.options.MaxBytes),
			Cure:  "make it smaller, or raise the limit",
			Limit: true,
		}
	}
	_, isPassing := errors.AsType[brokenTransfer](err)
	return &Error{Cause: err.Error(), Cure: "check that a browser can load it, or put a readable copy in Config.Assets", Passing: isPassing}
}
