package main

import (
	"fmt"
	"slices"
)

// A job is something that users do, and one line of a summary or a comparison. It holds the trial that times it.
type job struct {
	label string
	trial trial
	ours  string

	// These are the contenders that people would otherwise use: loops of their own, and other libraries. The summary
	// shows the fastest of each list that a run has.
	loops, libraries []string
}

// summaryTrials are those of the table of sizes. The last is far beyond any cache.
var summaryTrials = []trial{
	randomTrial(32), randomTrial(256), randomTrial(4 * ki), randomTrial(64 * ki), randomTrial(mi), randomTrial(32 * mi),
}

var (
	fromMemory = job{label: "four moments, from memory", trial: randomTrial(32 * mi), ours: "Of"}
	allCores   = job{label: "the same, on all cores", trial: randomTrial(32 * mi), ours: "OfParallel"}

	// The summary shows these in its table of sizes.
	longJobs = []job{{label: "four moments, in cache", trial: randomTrial(64 * ki), ours: "Of"}, fromMemory, allCores}

	loopsForTwo, librariesForTwo = []string{twoPasses, welfordLoop}, []string{gonumsTwo, tphakala}

	otherJobs = []job{
		{"mean and variance of 4 values", slicesTrial(4), popTwo, loopsForTwo, librariesForTwo},
		{"mean and variance of 20 values", slicesTrial(20), popTwo, loopsForTwo, librariesForTwo},
		{"mean and variance of 768 float32", float32sTrial(768), popTwo, []string{twoPasses}, []string{tphakala}},
		{"mean and variance of 8-bit pixels", twoTypesTrial(poolLen), "uint8", []string{integerLoop}, nil},
		{"the four channels of RGBA", rgbaTrial, "4 channels", []string{integerLoop}, nil},
		{"four moments of rows of 32", rowsTrial(32), "OfRows", []string{twoPasses}, []string{"gonum"}},
		{"meanvar, rows of 768 float32", smallRowTrial[float32](768), "AddRow", []string{welfordLoop}, nil},
		{"meanvar, 1000 groups", smallGroupsTrial(1000), "AddGroups", []string{welfordLoop}, nil},
		{"meanvar, 100,000 groups", smallGroupsTrial(100_000), "AddGroups", []string{welfordLoop}, nil},
		{"four moments of 1000 groups", groupsTrial(1000), "AddGroups", []string{welfordLoop, addLoop}, nil},
		{"the same, in batches of 2048", groupsTrial(1000), inBatches, []string{welfordLoop}, nil},
		{"covariance matrix of 64 columns", matrixTrial(64), "Multivariate", []string{twoPasses}, []string{"gonum"}},
		{"rolling variance of 300 values", rollingTrial(300), "Variance", []string{addAndRemove}, nil},
		{"variance by time, of 20 samples", overTimeTrial(20, 1), "OverTime", loopsForTwo, nil},
		{"mean by time, of 4 samples", overTimeTrial(4, 1), overTimeMean, []string{sumLoop}, nil},
	}

	jobs = slices.Concat(longJobs, otherJobs)
)

// inSummary reports whether the summary or a comparison needs a trial.
func inSummary(t trial) bool {
	return slices.ContainsFunc(jobs, func(j job) bool { return j.trial.key() == t.key() }) ||
		slices.ContainsFunc(summaryTrials, func(s trial) bool { return s.key() == t.key() })
}

// fastest returns the fastest of some contenders for a job, and its cost. The name is empty if the run has none.
func (r report) fastest(j job, names []string) (name string, least cost) {
	for _, candidate := range names {
		if c := r.cost(j.trial.key(), candidate); c.measured() && (name == "" || c.best < least.best) {
			name, least = candidate, c
		}
	}
	return name, least
}

// checkJobs returns an error if a trial that was run lacks a contender that its job needs. A run that was saved by
// another release may lack one, but in this one it is a fault of the program.
func (r report) checkJobs() error {
	for _, j := range jobs {
		if !slices.ContainsFunc(r.Trials, func(t trialResult) bool { return t.key() == j.trial.key() }) {
			continue
		}
		for _, name := range slices.Concat([]string{j.ours}, j.loops, j.libraries) {
			if !r.cost(j.trial.key(), name).measured() {
				return fmt.Errorf("the trial %s has no contender %q", j.trial.key(), name)
			}
		}
	}
	return nil
}
