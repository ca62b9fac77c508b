package main

import (
	"fmt"
	"strings"
)

// A goal is a row of the headline table: the least ratios of speed that the package aims
// for in one job.
type goal struct {
	label   string
	pureGo  bool // it is about the generic kernel, not those in assembly
	targets []target
}

// A target is a ratio between two contenders in one trial.
type target struct {
	trial, ours, theirs string
	ratio               float64
	wide                float64 // for a CPU with AVX-512, if that differs
}

// slowest stands for the slowest contender in a trial.
const slowest = "slowest"

// across returns targets for the same contenders in several trials.
func across(ours, theirs string, trials []string, ratios ...float64) (all []target) {
	for i, trial := range trials {
		all = append(all, target{trial: trial, ours: ours, theirs: theirs, ratio: ratios[i%len(ratios)]})
	}
	return all
}

// among returns targets for several contenders in one trial.
func among(trial string, ours []string, theirs string, ratios ...float64) (all []target) {
	for i, name := range ours {
		all = append(all, target{trial: trial, ours: name, theirs: theirs, ratio: ratios[i%len(ratios)]})
	}
	return all
}

// wide sets the ratios for AVX-512.
func wide(targets []target, ratios ...float64) []target {
	for i := range targets {
		targets[i].wide = ratios[i%len(ratios)]
	}
	return targets
}

func (t target) on(kernel string) float64 {
	if kernel == "avx512" && t.wide > 0 {
		return t.wide
	}
	return t.ratio
}

// each returns the names that a format gives.
func each[T any](format string, values ...T) (names []string) {
	for _, value := range values {
		names = append(names, fmt.Sprintf(format, value))
	}
	return names
}

func goals(m machine) []goal {
	type names = []string
	pureOf, pureTwo, purePairs, pureRolling := 5.4, 4.4, 1.2, 0.12
	switch {
	case m.Platform == "js/wasm":
		pureOf, pureTwo, purePairs, pureRolling = 3.7, 1.6, 1.5, 0.05
	case m.Level == "v1" || m.Level == "v2":
		pureOf, pureTwo, purePairs, pureRolling = 2.4, 1, 0.57, 0.13
	}
	kinds := func(trial string, ratio float64) []target {
		return across(slowest, "random", each(trial+"/%s", "32", "256", "2Ki", "64Ki"), ratio)
	}
	rolling, rows, matrices := each("rolling %d/256Ki", 20, 300, 5000), each("rows of %d/64Ki", 8, 32, 256),
		each("matrix of %d/1Mi", 8, 64, 512)
	moving, groups := each("moving %d/128Ki", rollingSizes...), each("groups %d/1Mi", groupCounts...)
	extremes := func(calls ...string) []target {
		return across(slowest, "random", each("extreme %s/128Ki", calls...), 0.1)
	}
	return []goal{
		{"Of / read limit, 32Mi", false, across("Of", readLimit, names{"random/32Mi"}, 0.92)},
		{"Of / gonum, 64Ki", false, wide(across("Of", "gonum", names{"random/64Ki"}, 27), 48)},
		{"Of, 4Ki / 64Ki", false, across("4Ki a call", "Of", names{"lengths/64Ki"}, 0.9)},
		{"Of, statistics / gonum, 8 32 256", false,
			wide(across("Of+statistics", "gonum", each("random/%d", 8, 32, 256), 1, 2.2, 9), 1, 2.5, 9.4)},
		{"MeanVariance / gonum's, 8 32", false, across("MeanVariance", gonumsTwo, each("random/%d", 8, 32), 0.8, 1.2)},
		{"MeanVariance / tphakala, 256 1Ki 4Ki", false,
			across("MeanVariance", "tphakala", each("random/%s", "256", "1Ki", "4Ki"), 0.8)},
		{"slowest data / random, 32 to 64Ki: Of", false, kinds("kinds for Of", 0.33)},
		{"  Of on int64", false, kinds("kinds of int64", 0.33)},
		{"  OfPairs", false, kinds("kinds for pairs", 0.33)},
		{"  MeanVariance", false, kinds("kinds for two", 0.25)},
		{"float32 int32 int16 uint8 / float64", false,
			among("types/64Ki", names{"float32", "int32", "int16", "uint8"}, "float64", 0.82, 0.66, 0.66, 0.66)},
		{"OfValid / Of", false, wide(across("OfValid", "Of", names{"nulls/64Ki"}, 0.52), 0.66)},
		{"weighted, pairs, both / gonum", false, []target{
			{"weights/64Ki", "OfWeighted", "gonum", 22, 34}, {"pairs/64Ki", "OfPairs", "gonum", 3.9, 7.3},
			{"weighted pairs/64Ki", "OfWeightedPairs", "gonum", 4.9, 7.1},
		}},
		{"OfRows / gonum, 8 32 256", false, across("OfRows", "gonum", rows, 6, 10, 14)},
		{"OfRows, two / tphakala, 8 32", false, across("OfRows, two", "tphakala", rows[:2], 2, 1.3)},
		{"OfRows with NaN / without", false, across("with NaN", "OfRows", rows, 0.33)},
		{"OfRows, timestamps / small int64", false, across("a year of nanoseconds", "small int64", rows, 0.33)},
		{"OfLists / gonum", false, across("OfLists", "gonum", names{"lists/64Ki"}, 6)},
		{"AddColumns / Of, 3 16 100 1000", false,
			among("columns/1Mi", each("%d columns", 3, 16, 100, 1000), "Of", 0.6)},
		{"Multivariate / gonum, 8 64 512", false, wide(across("Multivariate", "gonum", matrices, 3.5, 3.5, 6), 6)},
		{"  row by row / all at once, 64", false, across("row by row", "Multivariate", matrices[1:2], 0.33)},
		{"Rolling variance / loop, 20 300 5000", false, wide(across("Variance", addAndRemove, rolling, 0.7), 1.1)},
		{"Rolling kurtosis, correlation / loop", false,
			wide(among(rolling[1], names{"ExKurtosis", "Correlation"}, addAndRemove, 0.28, 0.25), 0.56, 0.5)},
		{"Rolling.Fill / StdDev", false, across("Fill", "StdDev", rolling[1:2], 0.8)},
		{"Rolling.Mean / running sum, 20 300 5000", false, across("Mean", runningSum, moving, 0.6)},
		{"  Min alone", false, across("Min", runningSum, moving, 0.8)},
		{"tiny or huge / random: Rolling.StdDev", false, extremes(each("StdDev %d", rollingSizes...)...)},
		{"  OfRows of 16, OfLists, AddColumns", false, extremes("OfRows 16", "OfLists", "AddColumns")},
		{"EMA.Fill, Add and Mean / plain loop", false,
			among("ema/64Ki", names{"Fill 0.1", "Add and Mean"}, plainLoop, 0.8, 0.4)},
		{"AddGroups / Add, 4 100 1000 100000", false, across("AddGroups", addLoop, groups, 2.5, 2.5, 2.2, 2.2)},
		{"  in calls of 1Ki, 100000", false, across("1Ki a call", addLoop, groups[3:], 0.9)},
		{"AppendBinary, UnmarshalBinary / Merge", false,
			among("stored/1", names{"AppendBinary", "UnmarshalBinary"}, "Merge", 0.33, 0.125)},
		{"Add, weighted, pair / textbook", false, wide(among("single/64Ki",
			names{"State.Add", "AddWeighted", "Bivariate.Add"}, textbookName, 0.74, 0.47, 0.81), 1.09, 0.7, 1.12)},
		{"Accumulator, Decaying / textbook", false,
			wide(among("single/64Ki", names{"Accumulator.Add", "Decaying.Add"}, textbookName, 3.5, 0.38), 5, 0.54)},
		{"Bucketed.Add / State.Add", false, across("Bucketed.Add", "State.Add", names{"single/64Ki"}, 0.33)},
		{"Sliding / textbook, 20 100000", false,
			wide(among("sliding/256Ki", each("Sliding %d", 20, 100000), textbookName, 0.1), 0.12, 0.14)},
		{"pure Go Of, two, pairs / gonum", true, []target{
			{"random/64Ki", "Of", "gonum", pureOf, 0}, {"random/64Ki", "MeanVariance", gonumsTwo, pureTwo, 0},
			{"pairs/64Ki", "OfPairs", "gonum", purePairs, 0},
		}},
		{"pure Go Rolling variance / loop", true, across("Variance", addAndRemove, rolling, pureRolling)},
	}
}

// measured returns the ratio on a kernel, or false if the run lacks a contender.
func (t target) measured(r report, kernel string) (float64, bool) {
	_, ours, haveOurs := r.findOn(t.trial, t.ours, kernel)
	trial, theirs, haveTheirs := r.findOn(t.trial, t.theirs, kernel)
	for _, other := range trial.Results {
		if t.ours == slowest && strings.HasSuffix(other.Name, "/"+kernel) && (!haveOurs || other.best() > ours.best()) {
			ours, haveOurs = other, true
		}
	}
	if !haveOurs || !haveTheirs {
		return 0, false
	}
	return ratio(ours, theirs), true
}

// inHeadlines reports whether the short report needs a trial.
func inHeadlines(trial string) bool {
	for _, g := range goals(machine{}) {
		for _, t := range g.targets {
			if t.trial == trial {
				return true
			}
		}
	}
	return false
}
