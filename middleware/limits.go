package middleware

import (
	"cmp"
	"time"
)

func (l Limits) withDefaults() Limits {
	return Limits{
		BodyBytes:       cmp.Or(l.BodyBytes, 8<<20),
		HoldTime:        cmp.Or(l.HoldTime, time.Second),
		StylesheetBytes: cmp.Or(l.StylesheetBytes, 8<<20),
		Stylesheets:     cmp.Or(l.Stylesheets, 256),
		FetchTime:       cmp.Or(l.FetchTime, 3*time.Second),
		ImportDepth:     cmp.Or(l.ImportDepth, 16),
		NestingDepth:    cmp.Or(l.NestingDepth, 64),
		VariableBytes:   cmp.Or(l.VariableBytes, 256<<10),
		SelectorSteps:   cmp.Or(l.SelectorSteps, 20_000_000),
		MarkedElements:  cmp.Or(l.MarkedElements, 20_000),
		States:          cmp.Or(l.States, 256),
		ImagePixels:     cmp.Or(l.ImagePixels, 1<<20),
		CacheBytes:      cmp.Or(l.CacheBytes, 64<<20),
	}
}
