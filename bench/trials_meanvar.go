package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/meanvar"
)

// These trials set package meanvar beside the loop that databases and metrics systems have. The contenders are judged
// by their first series.

// batchLen is how many values a database hands over at a time.
const batchLen = 2 * ki

func meanVarTrials() []trial {
	all := []trial{{"meanvar nulls", mi, smallNullContenders}, {"meanvar states", ki, smallStateContenders}}
	for _, width := range []int{16, 240, 768} {
		all = append(all, smallRowTrial[float64](width), smallRowTrial[float32](width))
	}
	for _, count := range []int{4, 30, 100, 1000, 10_000, 100_000, 1_000_000} {
		all = append(all, smallGroupsTrial(count))
	}
	return all
}

//go:noinline
func addRowOneByOne[T float32 | float64](states []meanvar.State, row []T) {
	states = states[:len(row)]
	for i, x := range row {
		states[i].Add(float64(x))
	}
}

// onSmallStates and onPlainStates time a function that adds to some states. Only the run that is judged clears them
// first, since clearing a million states would be much of the time.
func onSmallStates(name string, want exact.Stats, count int, add func([]meanvar.State)) contender {
	states := make([]meanvar.State, count)
	c := newContender(name, sampleForms(want)[:2], func() figures {
		clear(states)
		add(states)
		return figures{states[0].Mean(), states[0].Variance()}
	})
	clear(states) // so that no sample waits for new pages
	c.timed = func() { add(states) }
	return c
}

func onPlainStates(want exact.Stats, count int, add func([]plainState)) contender {
	states := make([]plainState, count)
	c := newContender(welfordLoop, sampleForms(want)[:2], func() figures {
		clear(states)
		add(states)
		return figures{states[0].mean, states[0].variance()}
	})
	clear(states)
	c.timed = func() { add(states) }
	return c
}

func smallRowTrial[T float32 | float64](width int) trial {
	const length = 15 * 4 * ki // a multiple of every width
	name := fmt.Sprintf("meanvar row of %d %T", width, T(0))
	return trial{name, length, func(xs []float64) []contender { return smallRowContenders[T](xs, width) }}
}

func smallRowContenders[T float32 | float64](xs []float64, width int) []contender {
	r := rand.New(rand.NewPCG(29, 30))
	data := generate(len(xs), func(int) T { return T(1e6 + r.ExpFloat64()) })
	withNaN := convert(data, func(x T) T {
		if r.IntN(10) == 0 {
			return T(math.NaN())
		}
		return x
	})
	firstOf := func(data []T) exact.Stats {
		return exact.Of(generate(len(data)/width, func(i int) float64 { return float64(data[i*width]) }))
	}
	addRows := func(name string, data []T) contender {
		return onSmallStates(name, firstOf(data), width, func(states []meanvar.State) {
			for row := range slices.Chunk(data, width) {
				check(meanvar.AddRow(states, row))
			}
		})
	}
	return append(onEachKernel(addRows("AddRow", data), addRows("AddRow, 10% NaN", withNaN)),
		onSmallStates(addLoop, firstOf(data), width, func(states []meanvar.State) {
			for row := range slices.Chunk(data, width) {
				addRowOneByOne(states, row)
			}
		}),
		onPlainStates(firstOf(data), width, func(states []plainState) {
			for row := range slices.Chunk(data, width) {
				welfordRow(states, row)
			}
		}))
}

func smallGroupsTrial(count int) trial {
	return trial{fmt.Sprint("meanvar groups ", count), mi, func(xs []float64) []contender {
		return smallGroupContenders(xs, count)
	}}
}

// randomGroups fills xs, and gives each value one of count groups. The first two values are in the first.
func randomGroups(xs []float64, count int) []int32 {
	makeData(xs, "random")
	r := rand.New(rand.NewPCG(27, 28))
	groups := generate(len(xs), func(int) int32 { return r.Int32N(int32(count)) })
	groups[0], groups[1] = 0, 0
	return groups
}

func addInBatches[G int32 | int](states []meanvar.State, xs []float64, groups []G) {
	for i := 0; i < len(xs); i += batchLen {
		check(meanvar.AddGroups(states, xs[i:][:batchLen], groups[i:][:batchLen]))
	}
}

func smallGroupContenders(xs []float64, count int) []contender {
	groups := randomGroups(xs, count)
	ints := convert(groups, func(g int32) int { return int(g) })
	want := exact.Of(but(xs, math.NaN(), func(i int) bool { return groups[i] != 0 }))
	return append(
		onEachKernel(
			onSmallStates("AddGroups", want, count, func(states []meanvar.State) { addInBatches(states, xs, groups) }),
			onSmallStates("int groups", want, count, func(states []meanvar.State) { addInBatches(states, xs, ints) })),
		onPlainStates(want, count, func(states []plainState) {
			for i := 0; i < len(xs); i += batchLen {
				welfordGroups(states, xs[i:][:batchLen], groups[i:][:batchLen])
			}
		}))
}

// smallNullContenders have 1000 groups. A tenth of the values are null, and have the group −1.
func smallNullContenders(xs []float64) []contender {
	const count = 1000
	groups, validity, r := randomGroups(xs, count), make([]byte, len(xs)/8), rand.New(rand.NewPCG(31, 32))
	for i := range groups {
		if r.IntN(10) == 0 {
			groups[i] = -1
		} else {
			validity[i/8] |= 1 << (i % 8)
		}
	}
	want := exact.Of(but(xs, math.NaN(), func(i int) bool { return groups[i] != 0 }))
	return append(
		onEachKernel(onSmallStates("AddValidGroups", want, count, func(states []meanvar.State) {
			for i := 0; i < len(xs); i += batchLen {
				check(meanvar.AddValidGroups(states, xs[i:][:batchLen], groups[i:][:batchLen], validity, i))
			}
		})),
		onPlainStates(want, count, func(states []plainState) {
			for i := 0; i < len(xs); i += batchLen {
				welfordValidGroups(states, xs[i:][:batchLen], groups[i:][:batchLen], validity[i/8:])
			}
		}))
}

// smallStateContenders merge one worker's states into a copy of another's, or read the variance of each state.
func smallStateContenders(xs []float64) []contender {
	makeData(xs, "random")
	n, r := len(xs), rand.New(rand.NewPCG(33, 34))
	ours, theirs := make([]meanvar.State, 3*n), make([]plainState, 3*n)
	for i := range 2 * n {
		for _, x := range xs[r.IntN(n/2):][:2+r.IntN(50)] {
			ours[i].Add(x)
			theirs[i].add(x)
		}
	}
	variances := make([]float64, n)
	return []contender{
		timing("Merge", func() {
			merged := ours[2*n:]
			copy(merged, ours)
			for i, other := range ours[n : 2*n] {
				merged[i].Merge(other)
			}
		}),
		timing("Chan's merge", func() {
			merged := theirs[2*n:]
			copy(merged, theirs)
			for i, other := range theirs[n : 2*n] {
				merged[i].merge(other)
			}
		}),
		timing("Variance", func() {
			for i := range variances {
				variances[i] = ours[i].Variance()
			}
		}),
		timing("a division", func() {
			for i := range variances {
				variances[i] = theirs[i].variance()
			}
		}),
	}
}
