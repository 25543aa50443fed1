package intercept

import "fmt"

// All responses together hold at most [middleware.Limits.HeldBytes], however many clients there are and however slowly
// they read.

// charge counts bytes that the response holds until it is closed.
func (w *writer) charge(bytes int) {
	w.charged += bytes
	w.held.Add(int64(bytes))
}

// mayHold is charge for bytes that could be passed on instead. It reports whether there was room for them.
func (w *writer) mayHold(bytes int) bool {
	if w.held.Add(int64(bytes)) > int64(w.limits.HeldBytes) {
		w.held.Add(-int64(bytes))
		return false
	}
	w.charged += bytes
	return true
}

// shed prepares a held response for going out as it is, as there is no room for it just now.
func (w *writer) shed() {
	if w.isOther || w.knownPlain(w.header) {
		return
	}
	w.header = w.header.Clone()
	forbidStoring(w.header)
	w.warn(fmt.Sprintf("the pages in flight were past Limits.HeldBytes (%d)", w.limits.HeldBytes), "raise the limit, or add servers")
}
