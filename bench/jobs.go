package main

import "slices"

// A job is something that users do, and one line of a summary or a comparison.
type job struct {
	label, trial, ours string

	// theirs is the contender that people would otherwise use, and usual is what to call it.
	theirs, usual string
}

// summarySizes are the lengths of the slices in the summary. The last is far beyond any cache.
var summarySizes = []int{32, 256, 4 * ki, 64 * ki, mi, 32 * mi}

var (
	fromMemory = job{label: "four moments, from memory", trial: "random/32Mi", ours: "Of"}
	allCores   = job{label: "the same, on all cores", trial: "random/32Mi", ours: "OfParallel"}

	// The summary shows these in its table of sizes.
	longJobs = []job{{label: "four moments, in cache", trial: "random/64Ki", ours: "Of"}, fromMemory, allCores}

	otherJobs = []job{
		{"mean and variance of 4 values", "slices of 4/256", popTwo, welfordLoop, "a Welford loop"},
		{"mean and variance of 20 values", "slices of 20/1280", popTwo, welfordLoop, "a Welford loop"},
		{"mean and variance of 8-bit pixels", "two of types/64Ki", "uint8", integerLoop, "an integer loop"},
		{"four moments of rows of 32", "rows of 32/64Ki", "OfRows", "gonum", "gonum"},
		{"four moments of 1000 groups", "groups 1000/1Mi", "AddGroups", addLoop, "one value at a time"},
		{"covariance matrix of 64 columns", "matrix of 64/1Mi", "Multivariate", "gonum", "gonum"},
		{"rolling variance of 300 values", "rolling 300/256Ki", "Variance", addAndRemove, "adding and removing"},
		{"variance by time, of 20 samples", "over 20 every 1/64Ki", "OverTime", welfordLoop, "a Welford loop on each"},
	}

	jobs = slices.Concat(longJobs, otherJobs)
)

// inSummary reports whether the summary or a comparison needs a trial.
func inSummary(trial string) bool {
	return slices.ContainsFunc(jobs, func(j job) bool { return j.trial == trial }) ||
		slices.ContainsFunc(summarySizes, func(n int) bool { return trialName("random", n) == trial })
}
