package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
)

// A statistic is one column of the output. It has either a count or a value.
type statistic struct {
	name  string
	count func(moments.State) int64
	value func(moments.State) float64

	isLocation bool // it lies among the data, so the table gives it more digits where an offset would hide the spread
}

// statistics lists those that -stats can choose. The first ones are the default.
var statistics = []statistic{
	{name: "count", count: moments.State.Count},
	{name: "skipped", count: moments.State.Skipped},
	{name: "mean", value: moments.State.Mean, isLocation: true},
	{name: "variance", value: moments.State.Variance},
	{name: "stddev", value: moments.State.StdDev},
	{name: "skewness", value: moments.State.Skewness},
	{name: "excess_kurtosis", value: moments.State.ExKurtosis},
	{name: "min", value: moments.State.Min, isLocation: true},
	{name: "max", value: moments.State.Max, isLocation: true},
	{name: "sum", value: moments.State.Sum},
	{name: "stderr", value: moments.State.StdErr},
	{name: "pop_variance", value: moments.State.PopVariance},
	{name: "pop_stddev", value: moments.State.PopStdDev},
	{name: "pop_skewness", value: moments.State.PopSkewness},
	{name: "pop_excess_kurtosis", value: moments.State.PopExKurtosis},
}

var knownStatistics = strings.Join(namesOf(statistics), ", ")

// The table and the CSV end with max by default, and the JSON with sum.
var (
	defaultStatistics = statistics[:indexOf(statistics, "max")+1]
	jsonStatistics    = statistics[:indexOf(statistics, "sum")+1]
)

func indexOf(all []statistic, name string) int {
	return slices.IndexFunc(all, func(s statistic) bool { return s.name == name })
}

func namesOf(all []statistic) (names []string) {
	for _, s := range all {
		names = append(names, s.name)
	}
	return names
}

// appendStatistics appends those in a comma-separated list of names, unless they are there already.
func appendStatistics(chosen []statistic, list string) ([]statistic, error) {
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		i := indexOf(statistics, name)
		if i < 0 {
			return nil, fmt.Errorf("no statistic is called %q; there are %s", name, knownStatistics)
		}
		if indexOf(chosen, name) < 0 {
			chosen = append(chosen, statistics[i])
		}
	}
	return chosen, nil
}

// everyDigit returns the statistic of a state, or none if that is undefined or infinite.
func (s statistic) everyDigit(state moments.State, none string) string {
	if s.count != nil {
		return fmt.Sprint(s.count(state))
	}
	if x := s.value(state); arith.Finite(x) {
		return format(x, -1)
	}
	return none
}

// rounded returns the statistic of a state as the table shows it.
func (s statistic) rounded(state moments.State) string {
	switch {
	case s.count != nil:
		return fmt.Sprint(s.count(state))
	case s.isLocation:
		return beside(s.value(state), state.StdDev())
	}
	return format(s.value(state), digits)
}
