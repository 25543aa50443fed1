package middleware

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"time"
)

// withDefaults fills in the zero fields, and refuses the negative ones.
func (l Limits) withDefaults() (Limits, error) {
	var err error
	fill := func(name string, field *int, standard int) {
		if *field = cmp.Or(*field, standard); *field < 0 {
			err = fmt.Errorf("shapebake: Limits.%s is negative", name)
		}
	}
	fill("BodyBytes", &l.BodyBytes, 8<<20)
	fill("AddedBytes", &l.AddedBytes, 32<<20)
	fill("Growth", &l.Growth, 32)
	fill("HeavyBakes", &l.HeavyBakes, max(2, runtime.GOMAXPROCS(0)))
	fill("HeldBytes", &l.HeldBytes, 128<<20)
	fill("BakingBytes", &l.BakingBytes, max(4, runtime.GOMAXPROCS(0))<<20)
	fill("StylesheetBytes", &l.StylesheetBytes, 8<<20)
	fill("Stylesheets", &l.Stylesheets, 256)
	fill("ImportDepth", &l.ImportDepth, 16)
	fill("NestingDepth", &l.NestingDepth, 64)
	fill("VariableBytes", &l.VariableBytes, 256<<10)
	fill("SelectorSteps", &l.SelectorSteps, 40_000_000)
	fill("MarkedElements", &l.MarkedElements, 20_000)
	fill("States", &l.States, 256)
	fill("ImagePixels", &l.ImagePixels, 1<<20)
	l.HoldTime, l.FetchTime = cmp.Or(l.HoldTime, 30*time.Millisecond), cmp.Or(l.FetchTime, 3*time.Second)
	l.QueueTime, l.CacheBytes = cmp.Or(l.QueueTime, time.Second), cmp.Or(l.CacheBytes, 96<<20)
	if l.HoldTime < 0 || l.FetchTime < 0 || l.QueueTime < 0 {
		err = errors.New("shapebake: Limits.HoldTime, Limits.FetchTime or Limits.QueueTime is negative")
	}
	return l, err
}
