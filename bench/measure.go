package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/kernel"
)

// effort says how many samples to take of each contender, and how long each lasts.
type effort struct {
	rounds  int
	sample  time.Duration
	repeats int // further passes over all trials, since a shared machine may be busy for the whole of one trial
}

// Storing here keeps the compiler from dropping the work.
var (
	sink figures
	kept moments.State
)

func measure(wanted func(trial string) bool, e effort, progress io.Writer) report {
	r := report{Version: reportVersion, Date: time.Now().UTC().Format(time.DateOnly), Machine: thisMachine()}
	chosen := slices.DeleteFunc(trials(), func(t trial) bool { return !wanted(trialName(t.data, t.n)) })
	longest := 0
	for _, t := range chosen {
		longest = max(longest, t.n)
	}
	space := make([]float64, longest)
	total := (1 + e.repeats) * len(chosen)
	for i := range total {
		t := chosen[i%len(chosen)]
		fmt.Fprintf(progress, "\r[%3d/%d] %-20s", i+1, total, trialName(t.data, t.n))
		results := race(t.contenders(space[:t.n]), e)
		if i < len(chosen) {
			r.Trials = append(r.Trials, trialResult{t.data, t.n, results})
			continue
		}
		earlier := r.Trials[i%len(chosen)].Results
		for k := range earlier {
			earlier[k].Nanos = append(earlier[k].Nanos, results[k].Nanos...)
		}
	}
	fmt.Fprintf(progress, "\r%30s\r", "")
	return r
}

// race times the contenders in turns, in a new order each round. Of those that
// share a name it keeps the fastest.
func race(contenders []contender, e effort) (results []result) {
	runtime.GC()
	all := make([]result, len(contenders))
	calls := make([]int, len(contenders))
	for i, c := range contenders {
		calls[i] = calibrate(c, e.sample)
		all[i] = result{Name: c.name, Bytes: c.bytes, Error: worstError(c)}
	}
	order := rand.New(rand.NewPCG(9, 10))
	for range e.rounds {
		for _, i := range order.Perm(len(contenders)) {
			all[i].Nanos = append(all[i].Nanos, float64(timeCalls(contenders[i], calls[i]))/float64(calls[i]))
		}
	}
	for _, r := range all {
		switch i := slices.IndexFunc(results, func(kept result) bool { return kept.Name == r.Name }); {
		case i < 0:
			results = append(results, r)
		case r.best() < results[i].best():
			results[i] = r
		}
	}
	return results
}

// calibrate returns the number of calls that last about as long as a sample.
func calibrate(c contender, sample time.Duration) int {
	for calls := 1; ; calls *= 8 {
		if took := timeCalls(c, calls); took >= sample/8 {
			return max(1, int(float64(calls)*float64(sample)/float64(took)))
		}
	}
}

func timeCalls(c contender, calls int) time.Duration {
	defer use(kernel.Active())
	use(c.kernel)
	start := time.Now()
	for range calls {
		c.timed()
	}
	return time.Since(start)
}

func use(k kernel.Kind) {
	check(kernel.Use(k))
}

// worstError returns the largest error among the figures that c computes, if any.
func worstError(c contender) *float64 {
	if c.want == nil {
		return nil
	}
	defer use(kernel.Active())
	use(c.kernel)
	worst, got := 0.0, c.run()
	for i, want := range c.want {
		if !math.IsNaN(want.Float()) {
			worst = max(worst, min(want.Error(got[i]), math.MaxFloat64))
		}
	}
	return &worst
}
