package middleware

import (
	"fmt"
	"slices"
	"strings"
)

// Emit says where a bake is written.
type Emit uint8

const (
	// EmitInline writes to the style attributes of the marked elements.
	EmitInline Emit = iota
	// EmitRules changes no start tag. Its rules select by what the author wrote, so they also shape the elements that a
	// script makes, if the server has seen one like them.
	EmitRules
)

var emitNames = []string{EmitInline: "inline", EmitRules: "rules"}

// MarshalText returns "inline" or "rules".
func (e Emit) MarshalText() ([]byte, error) {
	if int(e) >= len(emitNames) {
		return nil, fmt.Errorf("%d is neither EmitInline nor EmitRules", e)
	}
	return []byte(emitNames[e]), nil
}

// UnmarshalText reads "inline" or "rules".
func (e *Emit) UnmarshalText(text []byte) error {
	at := slices.Index(emitNames, strings.ToLower(string(text)))
	if at < 0 {
		return fmt.Errorf("%q is neither inline nor rules", text)
	}
	*e = Emit(at)
	return nil
}
