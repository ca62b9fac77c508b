package main

import (
	"math"
	"time"

	"github.com/moments/moments/kernel"
)

// A clock returns the time since some moment.
type clock func() time.Duration

// goClock is the clock of package time.
func goClock() clock {
	start := time.Now()
	return func() time.Duration { return time.Since(start) }
}

// step returns the least amount by which c is seen to move.
func (c clock) step() time.Duration {
	const tries = 5
	least := time.Duration(math.MaxInt64)
	for range tries {
		before := c()
		after := c()
		for after <= before {
			after = c()
		}
		least = min(least, after-before)
	}
	return least
}

// A time is off by up to one step of its clock. So with this many steps in a sample, it is within 2%.
const stepsInSample = 50

// A stopwatch times contenders, in samples that are long enough for its clock.
type stopwatch struct {
	now            clock
	shortestSample time.Duration
}

func newStopwatch(c clock) stopwatch { return stopwatch{c, stepsInSample * c.step()} }

// callsIn returns the number of calls that last about as long as a sample, or as the shortest that the clock allows.
func (w stopwatch) callsIn(sample time.Duration, c contender) int {
	sample = max(sample, w.shortestSample)
	for calls := 1; ; calls *= 8 {
		if took := w.time(c, calls); took >= sample/8 {
			return int(math.Ceil(float64(calls) * float64(sample) / float64(took)))
		}
	}
}

// sample returns the nanoseconds for one call. If the calls were counted while the machine was busy, they may be too
// few for the clock. Then it takes more.
func (w stopwatch) sample(c contender, calls int) float64 {
	for ; ; calls *= 2 {
		if took := w.time(c, calls); took >= w.shortestSample*3/4 {
			return float64(took) / float64(calls)
		}
	}
}

func (w stopwatch) time(c contender, calls int) time.Duration {
	defer use(kernel.Active())
	use(c.kernel)
	start := w.now()
	for range calls {
		c.timed()
	}
	return w.now() - start
}
