package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/everyday"
)

// These trials set everyday data beside random data: series that are smooth, periodic, sparse or large, and groups that
// are few or sorted.

func everydayTrials() []trial {
	all := []trial{
		{"sorted groups", poolLen, sortedGroupContenders},
		{"few groups of many", poolLen, fewGroupContenders},
	}
	for _, length := range []int{23, 128, 191, 256, 1000, 1024, 2048, 4096} {
		all = append(all, trial{fmt.Sprint("everyday ", length), everydaySlices * length, func([]float64) []contender {
			return everydayContenders(length)
		}})
	}
	return all
}

// Only some slices need a second pass, so it takes many to find the mean cost. They overlap, to stay in cache.
const everydaySlices = 256

func everydayContenders(length int) (all []contender) {
	for _, k := range []everyday.Kind{
		everyday.Random, everyday.Walk, everyday.Ramp, everyday.Counter,
		everyday.Large, everyday.Sparse, everyday.Flags,
		everyday.Sine(12), everyday.Sine(24), everyday.Sine(60), everyday.Sine(100), everyday.Sawtooth(60),
	} {
		r, series := rand.New(rand.NewPCG(35, 36)), k.Make(24*ki)
		slices := generate(everydaySlices, func(int) []float64 { return series[r.IntN(len(series)-length):][:length] })
		all = append(all, popOfEach("two, "+k.Name, nil, slices...), ofEach("Of, "+k.Name, slices))
	}
	return onEachAssemblyKernel(all...)
}

func addGroupsInBatches(name string, count int, xs []float64, groups []int32) contender {
	states := make([]moments.State, count)
	return timing(name, func() {
		for i := 0; i < len(xs); i += batchLen {
			check(moments.AddGroups(states, xs[i:][:batchLen], groups[i:][:batchLen]))
		}
	})
}

// sortedGroupContenders have runs of 256 values, as buckets of time do, and of 16 and 2.
func sortedGroupContenders(xs []float64) []contender {
	makeData(xs, "random")
	inRuns := func(length int) []int32 { return generate(len(xs), func(i int) int32 { return int32(i / length) }) }
	plain, groups := make([]plainState, len(xs)), inRuns(256)
	return append(
		onEachAssemblyKernel(
			addGroupsInBatches("runs of 256", len(xs), xs, groups),
			addGroupsInBatches("runs of 16", len(xs), xs, inRuns(16)),
			addGroupsInBatches("runs of 2", len(xs), xs, inRuns(2))),
		timing(welfordLoop, func() { welfordGroups(plain, xs, groups) }))
}

// fewGroupContenders have 8 neighbouring groups.
func fewGroupContenders(xs []float64) []contender {
	groups := randomGroups(xs, 8)
	inTheMiddle := convert(groups, func(g int32) int32 { return g + 50_000 })
	return onEachAssemblyKernel(
		addGroupsInBatches("among 8 states", 8, xs, groups),
		addGroupsInBatches("among 100,000 states", 100_000, xs, inTheMiddle))
}
