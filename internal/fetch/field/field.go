// Package field reads the values of HTTP header fields.
package field

import (
	"iter"
	"strings"
)

// Items yields the members of a comma-separated list, which may come in several lines.
func Items(lines []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, line := range lines {
			for item := range strings.SplitSeq(line, ",") {
				if !yield(strings.TrimSpace(item)) {
					return
				}
			}
		}
	}
}

// HasToken reports whether a list has a member, in any case.
func HasToken(lines []string, token string) bool {
	for item := range Items(lines) {
		if strings.EqualFold(item, token) {
			return true
		}
	}
	return false
}

// WithoutParameters returns "text/html" for "text/html; charset=utf-8".
func WithoutParameters(value string) string {
	value, _, _ = strings.Cut(value, ";")
	return strings.TrimSpace(value)
}
