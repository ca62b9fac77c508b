package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/tphakala/simd/f32"
	"github.com/tphakala/simd/f64"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
)

// These trials time short calls, mostly for a mean and a variance alone. Each is timed on many slices in turn, so that
// the CPU cannot learn its branches from one.

const popTwo = "PopMeanVariance"

// inSlices returns a trial on slices of one length. There are 64, or as many as fit the second-level cache.
func inSlices(name string, length int, contenders func(xs []float64, length int) []contender) trial {
	n := length * min(64, 32*ki/length)
	return trial{fmt.Sprint(name, " ", length), n, func(xs []float64) []contender { return contenders(xs, length) }}
}

func cut[T any](xs []T, length int) [][]T { return slices.Collect(slices.Chunk(xs, length)) }

func slicesTrial(length int) trial { return inSlices("slices of", length, sliceContenders) }

func float32sTrial(length int) trial {
	return inSlices("float32 in slices of", length, float32sContenders)
}

func slicesTrials() (all []trial) {
	for _, length := range []int{2, 4, 8, 12, 20, 60, 240, 768, 1024, 4096} {
		all = append(all, slicesTrial(length))
	}
	for _, length := range []int{20, 60, 240, 768, 1024, 4096} {
		all = append(all, float32sTrial(length))
	}
	for _, length := range []int{4, 20, 240, 1024, 4096} {
		all = append(all, inSlices("kinds in slices of", length, sliceKindContenders))
	}
	for _, length := range []int{16, 17, 65, 129, 513, 2049} { // one more than where a step might be
		all = append(all, inSlices("step up to", length, stepContenders))
	}
	return all
}

// Each contender has its own loop, since a call through a function value would be a tenth of the time. All are judged
// by the last slice.

func popOfEach[T moments.Number](name string, want []exact.Value, all ...[]T) contender {
	return newContender(name, want, func() (f figures) {
		for _, xs := range all {
			f[0], f[1], _ = moments.PopMeanVariance(xs)
		}
		return f
	})
}

func ofEach(name string, all [][]float64) contender {
	return timing(name, func() {
		for _, xs := range all {
			kept = moments.Of(xs)
		}
	})
}

func twoPassesOnEach[T float32 | float64](want []exact.Value, all [][]T) contender {
	return newContender(twoPasses, want, func() (f figures) {
		for _, xs := range all {
			f[0], f[1] = popTwoPasses(xs)
		}
		return f
	})
}

func sliceContenders(xs []float64, length int) []contender {
	makeData(xs, "random")
	all := cut(xs, length)
	want := exact.Of(all[len(all)-1])
	sample, population := sampleForms(want)[:2], []exact.Value{want.Mean, want.PopVariance}
	rivals := []contender{
		newContender(welfordLoop, population, func() (f figures) {
			for _, xs := range all {
				f[0], f[1] = popWelford(xs)
			}
			return f
		}),
		newContender(gonumsTwo, sample, func() (f figures) {
			for _, xs := range all {
				f[0], f[1] = stat.MeanVariance(xs, nil)
			}
			return f
		}),
		twoPassesOnEach(population, all),
		newContender(tphakala, []exact.Value{{}, want.PopVariance}, func() (f figures) {
			for _, xs := range all {
				f[1] = f64.Variance(xs)
			}
			return f
		}),
	}
	return append(rivals, onEachKernel(
		popOfEach(popTwo, population, all...),
		newContender("MeanVariance", sample, func() (f figures) {
			for _, xs := range all {
				f[0], f[1] = moments.MeanVariance(xs)
			}
			return f
		}),
		ofEach("Of", all),
		timing("OfSeq", func() {
			for _, xs := range all {
				kept = moments.OfSeq(slices.Values(xs))
			}
		}))...)
}

// asFloat32s takes the offset from xs, which a float32 has no digits for.
func asFloat32s(xs []float64) []float32 {
	return convert(xs, func(x float64) float32 { return float32(x - offset) })
}

func float32sContenders(xs []float64, length int) []contender {
	makeData(xs, "random")
	all := cut(asFloat32s(xs), length)
	want := exact.Of(convert(all[len(all)-1], func(x float32) float64 { return float64(x) }))
	population := []exact.Value{want.Mean, want.PopVariance}
	theirs := newContender(tphakala, []exact.Value{{}, want.PopVariance}, func() (f figures) {
		for _, xs := range all {
			f[1] = float64(f32.Variance(xs))
		}
		return f
	})
	return append([]contender{twoPassesOnEach(population, all).reading(4), theirs.reading(4)},
		onEachKernel(popOfEach(popTwo, population, all...).reading(4))...)
}

// sliceKindContenders give every slice the same kind of everyday data.
func sliceKindContenders(xs []float64, length int) []contender {
	makeData(xs, "random")
	on := func(name string, xs []float64) contender { return popOfEach(name, nil, cut(xs, length)...) }
	return onEachAssemblyKernel(
		on("random", xs),
		on("constant", slices.Repeat([]float64{5.3}, len(xs))),
		on("zeros", make([]float64, len(xs))),
		on("whole numbers", convert(xs, func(x float64) float64 { return math.Round(99 * x) })),
		on("counter", generate(len(xs), func(i int) float64 { return float64(i) })),
		on("one NaN", but(xs, math.NaN(), func(i int) bool { return i%length == i/length%length })),
		on("cancelling", generate(len(xs), func(i int) float64 { return (xs[i/2] - offset) * float64(1-i%2*2) })))
}

// stepContenders show what the last value of a slice costs.
func stepContenders(xs []float64, length int) []contender {
	makeData(xs, "random")
	float64s, float32s := cut(xs, length), cut(asFloat32s(xs), length)
	fewerFloat64s := convert(float64s, func(xs []float64) []float64 { return xs[:length-1] })
	fewerFloat32s := convert(float32s, func(xs []float32) []float32 { return xs[:length-1] })
	return onEachAssemblyKernel(
		popOfEach("float64, one fewer", nil, fewerFloat64s...), popOfEach("float64", nil, float64s...),
		popOfEach("float32, one fewer", nil, fewerFloat32s...).reading(4),
		popOfEach("float32", nil, float32s...).reading(4),
		ofEach("Of, one fewer", fewerFloat64s), ofEach("Of", float64s))
}
