package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/window"
)

// These trials set a call beside the loop that a user would otherwise write.

const (
	plainLoop = "plain loop"
	addLoop   = "loop of Add"
	inBatches = "2Ki a call"
)

var groupCounts = []int{4, 100, 1000, 10_000, 100_000}

func callTrials() []trial {
	all := []trial{
		{"ema", poolLen, emaContenders},
		{"decaying", ki, decayingContenders},
		{"groups 400000", 8 * mi, manyGroupContenders},
	}
	for _, rows := range []int{1, 3, 6} {
		all = append(all, trial{fmt.Sprint(rows, " rows of columns"), rows * wideColumns, fewRowContenders})
	}
	for _, groups := range groupCounts {
		all = append(all, groupsTrial(groups))
	}
	return all
}

// plainEMA is the usual recursion, which neither skips NaN nor keeps its digits at an offset.
func plainEMA(means, deviations, xs []float64, alpha float64) {
	mean, variance := xs[0], 0.0
	means, deviations = means[:len(xs)], deviations[:len(xs)]
	for i, x := range xs {
		d := x - mean
		mean += alpha * d
		variance = (1 - alpha) * (variance + alpha*d*d)
		means[i], deviations[i] = mean, math.Sqrt(variance)
	}
}

// An EMA takes one kind of step for an alpha of 1/128 or more, and another below that.
func emaContenders(xs []float64) []contender {
	makeData(xs, "random")
	dst := moments.Summaries{Mean: make([]float64, len(xs)), StdDev: make([]float64, len(xs)), Population: true}
	fill := func(name string, alpha float64, xs []float64) contender {
		e := must(window.NewEMA(alpha))
		return timing(name, func() { check(e.Fill(dst, xs)) })
	}
	r, elapsed := rand.New(rand.NewPCG(25, 26)), weightsFor(xs)
	e, d := must(window.NewEMA(0.1)), must(window.NewDecaying(10))
	return []contender{
		timing(plainLoop, func() { plainEMA(dst.Mean, dst.StdDev, xs, 0.1) }),
		fill("Fill 0.1", 0.1, xs),
		fill("Fill 0.001", 0.001, xs),
		fill("Fill, zeros", 0.1, but(xs, 0, func(i int) bool { return i > 10 })),
		fill("Fill, 10% NaN", 0.1, but(xs, math.NaN(), func(int) bool { return r.IntN(10) == 0 })),
		fill("Fill, sentinels", 0.1, but(xs, math.MaxFloat64, func(i int) bool { return i%1000 == 0 })),
		timing("Add and Mean", func() {
			for i, x := range xs {
				e.Add(x)
				dst.Mean[i] = e.Mean()
			}
		}),
		timing("AddAfter and Mean", func() {
			for i, x := range xs {
				check(e.AddAfter(elapsed[i], x))
				dst.Mean[i] = e.Mean()
			}
		}),
		timing("Decaying, Add and Mean", func() {
			for i, x := range xs {
				d.Add(x)
				dst.Mean[i] = d.Mean()
			}
		}),
	}
}

func groupsTrial(count int) trial {
	return trial{fmt.Sprint("groups ", count), mi, func(xs []float64) []contender { return groupContenders(xs, count) }}
}

// groupContenders put each value in a random group, and are judged by the first group.
func groupContenders(xs []float64, count int) []contender {
	makeData(xs, "random")
	r, states := rand.New(rand.NewPCG(27, 28)), make([]moments.State, count)
	groups := generate(len(xs), func(int) int32 { return r.Int32N(int32(count)) })
	want := exact.Of(but(xs, math.NaN(), func(i int) bool { return groups[i] != 0 }))
	inCalls := func(name string, length int) contender {
		return stateContender(name, want, &states[0], func() {
			clear(states)
			for i := 0; i < len(xs); i += length {
				check(moments.AddGroups(states, xs[i:][:length], groups[i:][:length]))
			}
		})
	}
	plain := make([]plainState, count)
	return append(
		onEachAssemblyKernel(inCalls("AddGroups", len(xs)), inCalls("128Ki a call", 128*ki), inCalls(inBatches, 2*ki)),
		newContender(welfordLoop, sampleForms(want)[:2], func() figures {
			clear(plain)
			for i := 0; i < len(xs); i += 2 * ki {
				welfordGroups(plain, xs[i:][:2*ki], groups[i:][:2*ki])
			}
			return figures{plain[0].mean, plain[0].variance()}
		}),
		stateContender(addLoop, want, &states[0], func() {
			clear(states)
			for i, x := range xs {
				states[groups[i]].Add(x)
			}
		}))
}

// manyGroupContenders have more states than any cache holds, and too few values for each to sort them.
func manyGroupContenders(xs []float64) []contender {
	makeData(xs, "random")
	r, states := rand.New(rand.NewPCG(27, 28)), make([]moments.State, 400_000)
	clear(states) // so that no sample waits for new pages
	groups := generate(len(xs), func(int) int32 { return r.Int32N(int32(len(states))) })
	return []contender{
		timing(addLoop, func() {
			for i, x := range xs {
				states[groups[i]].Add(x)
			}
		}),
		timing("AddGroups", func() { check(moments.AddGroups(states, xs, groups)) }),
	}
}

const wideColumns = 200

// fewRowContenders add to states that already have values.
func fewRowContenders(xs []float64) []contender {
	makeData(xs, "random")
	states := make([]moments.State, wideColumns)
	return []contender{
		timing(addLoop, func() {
			for row := range slices.Chunk(xs, wideColumns) {
				for c, x := range row {
					states[c].Add(x)
				}
			}
		}),
		timing("AddColumns", func() { check(moments.AddColumns(states, xs, wideColumns)) }),
	}
}

// decayingContenders read after every value, on a signal that is busy and on one that is stuck.
func decayingContenders(xs []float64) (all []contender) {
	makeData(xs, "random")
	for _, signal := range []kind[float64]{{"busy", xs}, {"stuck", slices.Repeat(xs[:1], len(xs))}} {
		d := must(window.NewDecaying(10))
		for _, x := range slices.Concat(xs, slices.Repeat(signal.values, 10)) {
			d.Add(x)
		}
		for _, read := range []struct {
			name string
			call func()
		}{
			{"Mean", func() { sink[0] = d.Mean() }},
			{"Variance", func() { sink[0] = d.Variance() }},
			{"State", func() { kept = d.State() }},
		} {
			all = append(all, timing(read.name+", "+signal.name, func() {
				for _, x := range signal.values {
					d.Add(x)
					read.call()
				}
			}))
		}
	}
	return all
}
