package bench

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// cost is the median cost of one call, in processor time.
type cost struct {
	time               time.Duration
	bytes, allocations float64
	// rounds holds the time of each.
	rounds []float64
}

// times compares two cases round by round, as a virtual machine's speed can halve between rounds.
func (c cost) times(other cost) float64 {
	ratios := make([]float64, len(c.rounds))
	for i := range ratios {
		ratios[i] = c.rounds[i] / other.rounds[i]
	}
	return median(ratios)
}

func (c cost) String() string {
	if c.time < time.Millisecond {
		return fmt.Sprintf("%.1f µs", c.time.Seconds()*1e6)
	}
	return fmt.Sprintf("%.2f ms", c.time.Seconds()*1e3)
}

const (
	rounds    = 9
	batchTime = 40 * time.Millisecond
)

// measure runs the cases in turns, so that a busy moment hits all alike. Each batch is long enough to pay for its
// share of garbage collection.
func measure(cases ...func()) []cost { return measureIn(rounds, cases...) }

func measureIn(rounds int, cases ...func()) []cost {
	type samples struct{ time, bytes, allocations []float64 }
	all := make([]samples, len(cases))
	for range rounds {
		for i, run := range cases {
			run()
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			start, calls := processorTime(), 0.0
			for batch := 1.0; processorTime()-start < batchTime; batch = math.Ceil(calls / 4) {
				for end := calls + batch; calls < end; calls++ {
					run()
				}
			}
			elapsed := processorTime() - start
			runtime.ReadMemStats(&after)
			s := &all[i]
			s.time = append(s.time, float64(elapsed)/calls)
			s.bytes = append(s.bytes, float64(after.TotalAlloc-before.TotalAlloc)/calls)
			s.allocations = append(s.allocations, float64(after.Mallocs-before.Mallocs)/calls)
		}
	}
	costs := make([]cost, len(cases))
	for i, s := range all {
		costs[i] = cost{time.Duration(median(s.time)), median(s.bytes), median(s.allocations), s.time}
	}
	return costs
}

// processorTime is what the process has used on all cores. Unlike the clock, it does not count waiting for a core.
func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // It fails only on a wrong argument.
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func gzipped(data []byte) int {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data) // A buffer never fails.
	_ = w.Close()
	return out.Len()
}
