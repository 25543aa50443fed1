package middleware

import (
	"cmp"
	"context"
	"log/slog"
)

// Baker bakes pages. It is safe for concurrent use.
type Baker struct {
	limits Limits
	logger *slog.Logger
}

// New returns a Baker.
func New(config Config) (*Baker, error) {
	return &Baker{limits: config.Limits.withDefaults(), logger: cmp.Or(config.Logger, slog.Default())}, nil
}

// Bake passes the page through until the cascade is connected.
func (b *Baker) Bake(_ context.Context, page Page) Result { return Result{HTML: page.HTML} }

// Explain finds nothing until the cascade is connected.
func (b *Baker) Explain(context.Context, Page) ([]Explanation, []Warning) { return nil, nil }

// Limits returns the limits in force.
func (b *Baker) Limits() Limits { return b.limits }

// Warn logs a warning.
func (b *Baker) Warn(w Warning) { b.logger.Warn(w.String()) }
