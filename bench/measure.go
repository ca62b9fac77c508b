package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/kernel"
)

// effort says how many samples to take of each contender, and how long each lasts.
type effort struct {
	sample time.Duration

	// A shared machine may be busy for seconds on end, so the samples come from several passes over the trials.
	// The summary needs few trials, and can afford more passes.
	summary, others pace
	repeats         int // how many more times to make all the passes

	limit time.Duration // after which no trial is started that the summary does not need; 0 for none
}

// A pace is a number of passes, and the rounds in each. A long trial takes part in only every third pass.
type pace struct{ passes, rounds, longRounds int }

var (
	usualEffort = effort{sample: 8 * time.Millisecond, summary: pace{12, 2, 3}, others: pace{3, 5, 9}}
	quickEffort = effort{
		sample: time.Millisecond, summary: pace{7, 2, 1}, others: pace{1, 3, 1}, limit: 24 * time.Second,
	}
)

// A visit is some rounds of one trial.
type visit struct{ trial, rounds int }

// schedule returns all the visits. Those of the summary come first, and then the shortest, so that a limit cuts as few
// as it can.
func (e effort) schedule(trials []trial) []visit {
	var summary, others []int
	for i, t := range trials {
		if inSummary(t) {
			summary = append(summary, i)
		} else {
			others = append(others, i)
		}
	}
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(trials[a].n, trials[b].n) })
	return slices.Repeat(slices.Concat(e.summary.visits(trials, summary), e.others.visits(trials, others)), 1+e.repeats)
}

func (p pace) visits(trials []trial, indexes []int) (all []visit) {
	for pass := range p.passes {
		for _, i := range indexes {
			if !trials[i].isLong() {
				all = append(all, visit{i, p.rounds})
			} else if pass%3 == 0 {
				all = append(all, visit{i, p.longRounds})
			}
		}
	}
	return all
}

// Storing here keeps the compiler from dropping the work.
var (
	sink figures
	kept moments.State
)

func measure(trials []trial, e effort, watch stopwatch, stderr io.Writer) report {
	if watch.shortestSample > e.sample {
		fmt.Fprintf(stderr, "bench: this clock is coarse, so each sample lasts %v, and the run takes longer\n",
			watch.shortestSample)
	}
	progress := io.Discard
	if isTerminal(stderr) {
		progress = stderr
	}
	start, longest := time.Now(), 0
	for _, t := range trials {
		longest = max(longest, t.n)
	}
	space, order := make([]float64, longest), e.schedule(trials)
	results := make([][]result, len(trials))
	for step, v := range order {
		t := trials[v.trial]
		if e.limit > 0 && time.Since(start) > e.limit && !inSummary(t) {
			break
		}
		fmt.Fprintf(progress, "\r[%3d/%d] %-30s", step+1, len(order), t.key())
		contenders := t.contenders(space[:t.n])
		runtime.GC()
		if results[v.trial] == nil {
			results[v.trial] = prepare(watch, contenders, e.sample, t.isLong())
		}
		race(watch, contenders, results[v.trial], v.rounds)
	}
	fmt.Fprintf(progress, "\r%40s\r", "")

	r := report{Version: reportVersion, Date: start.UTC().Format(time.DateOnly)}
	r.Commit, r.Machine = commit(), thisMachine()
	for i, t := range trials {
		if results[i] != nil {
			r.Trials = append(r.Trials, trialResult{t.data, t.n, fastestOfEachName(results[i])})
		}
	}
	if left := len(trials) - len(r.Trials); left > 0 {
		fmt.Fprintf(stderr, "bench: -quick had no time for %d trials outside the summary; add -all for them\n", left)
	}
	check(r.checkJobs())
	return r
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// Each call of a long trial takes this long at least.
const shortestLongCall = time.Millisecond

// prepare returns a result without samples for each contender.
func prepare(watch stopwatch, contenders []contender, sample time.Duration, long bool) (results []result) {
	for _, c := range contenders {
		r := result{Name: c.name, Bytes: c.bytes, Error: worstError(c), calls: 1}
		if !long || watch.shortestSample > shortestLongCall {
			r.calls = watch.callsIn(sample, c)
		}
		results = append(results, r)
	}
	return results
}

// race times the contenders in turns, in a new order each round, and adds the samples to their results.
func race(watch stopwatch, contenders []contender, results []result, rounds int) {
	for range rounds {
		for _, i := range rand.Perm(len(contenders)) {
			r := &results[i]
			r.Nanos = append(r.Nanos, watch.sample(contenders[i], r.calls))
		}
	}
}

// fastestOfEachName keeps one of the results that share a name, as the plain sums do.
func fastestOfEachName(all []result) (results []result) {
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
