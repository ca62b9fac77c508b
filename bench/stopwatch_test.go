package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A standIn is a machine whose time passes only when it is told to, and whose clock moves in steps.
type standIn struct{ elapsed, step time.Duration }

func (s *standIn) now() time.Duration {
	s.elapsed += 100 * time.Nanosecond // for the reading itself
	return s.elapsed.Truncate(s.step)
}

// trial has one contender, whose calls take a given time. The first few take longer, as on a cold machine.
func (s *standIn) trial(n int, call time.Duration) trial {
	return trial{call.String(), n, func([]float64) []contender {
		cold := 2
		return []contender{timing("work", func() {
			s.elapsed += call * time.Duration(1+40*max(cold, 0))
			cold--
		})}
	}}
}

func TestTimesAreRightOnACoarseClock(t *testing.T) {
	calls := []time.Duration{3100, 77 * time.Microsecond, 1300 * time.Microsecond, 23 * time.Millisecond}
	for _, step := range []time.Duration{100, 500 * time.Microsecond, 15625 * time.Microsecond} {
		t.Run(step.String(), func(t *testing.T) {
			machine := &standIn{step: step}
			trials := convert(calls, func(call time.Duration) trial { return machine.trial(1, call) })
			trials[len(trials)-1].n = 8 * mi // which makes it a long trial
			e := quickEffort
			e.limit, e.others = 0, pace{1, 5, 5}
			var stderr strings.Builder
			r := measure(trials, e, newStopwatch(machine.now), &stderr)

			r, err := loadReport(saved(t, "run.json", r))
			require.NoError(t, err)
			for i, call := range calls {
				assert.InEpsilon(t, float64(call), r.Trials[i].Results[0].best(), 0.03)
			}
			assert.Equal(t, step > time.Microsecond, strings.Contains(stderr.String(), "this clock is coarse"))
		})
	}
}
