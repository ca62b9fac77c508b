package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/widen"
)

// These trials time a mean and a variance alone. A short call is timed on many slices in turn, so that the CPU
// cannot learn its branches from one.

const (
	slicesInTurn = 64

	popTwo      = "PopMeanVariance"
	welfordLoop = "Welford loop"
	integerLoop = "integer loop"
)

func fewTrials() (all []trial) {
	for _, n := range []int{2, 4, 8, 12, 20, 60, 240} {
		all = append(all, trial{fmt.Sprint("slices of ", n), slicesInTurn * n, fewContenders})
	}
	for _, n := range []int{4, 20} {
		all = append(all, trial{fmt.Sprint("kinds in slices of ", n), slicesInTurn * n, fewKindContenders})
	}
	for _, n := range []int{4, 16, 100} {
		all = append(all, trial{fmt.Sprint("bytes in slices of ", n), slicesInTurn * n, fewByteContenders})
	}
	return append(all,
		trial{"two of types", 768, twoTypeContenders},
		trial{"two of types", poolLen, twoTypeContenders},
		trial{"two of the same memory", 32 * mi, memoryContenders})
}

// popWelford is the loop that most programs have. Like PopMeanVariance, it skips NaN.
//
//go:noinline
func popWelford(xs []float64) (mean, variance float64) {
	var n, m2 float64
	for _, x := range xs {
		if math.IsNaN(x) {
			continue
		}
		n++
		delta := x - mean
		mean += delta / n
		m2 += delta * (x - mean)
	}
	return mean, m2 / n
}

// popIntegers is the usual loop for pixels and samples.
//
//go:noinline
func popIntegers[T uint8 | int16](xs []T) (mean, variance float64) {
	var sum, squares int64
	for _, x := range xs {
		sum += int64(x)
		squares += int64(x) * int64(x)
	}
	n := float64(len(xs))
	mean = float64(sum) / n
	return mean, float64(squares)/n - mean*mean
}

func inTurn[T any](xs []T) [][]T {
	return slices.Collect(slices.Chunk(xs, len(xs)/slicesInTurn))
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

func integersOfEach[T uint8 | int16](name string, all ...[]T) contender {
	return timing(name, func() {
		for _, xs := range all {
			sink[0], sink[1] = popIntegers(xs)
		}
	})
}

func fewContenders(xs []float64) []contender {
	makeData(xs, "random")
	all := inTurn(xs)
	want := exact.Of(all[len(all)-1])
	sample, population := sampleForms(want)[:2], []exact.Value{want.Mean, want.PopVariance}
	loops := []contender{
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
	}
	return append(loops, onEachKernel(
		popOfEach(popTwo, population, all...),
		newContender("MeanVariance", sample, func() (f figures) {
			for _, xs := range all {
				f[0], f[1] = moments.MeanVariance(xs)
			}
			return f
		}),
		timing("Of", func() {
			for _, xs := range all {
				kept = moments.Of(xs)
			}
		}),
		timing("OfSeq", func() {
			for _, xs := range all {
				kept = moments.OfSeq(slices.Values(xs))
			}
		}))...)
}

// fewKindContenders give every slice the same kind of everyday data.
func fewKindContenders(xs []float64) []contender {
	makeData(xs, "random")
	n := len(xs) / slicesInTurn
	cancelling := generate(len(xs), func(i int) float64 { return (xs[i/2] - offset) * float64(1-i%2*2) })
	return onEachAssemblyKernel(
		popOfEach("random", nil, inTurn(xs)...),
		popOfEach("constant", nil, inTurn(slices.Repeat([]float64{5.3}, len(xs)))...),
		popOfEach("zeros", nil, inTurn(make([]float64, len(xs)))...),
		popOfEach("whole numbers", nil, inTurn(convert(xs, func(x float64) float64 { return math.Round(99 * x) }))...),
		popOfEach("one NaN", nil, inTurn(but(xs, math.NaN(), func(i int) bool { return i%n == i/n%n }))...),
		popOfEach("cancelling", nil, inTurn(cancelling)...))
}

func randomIntegers[T int8 | uint8 | int16 | uint16](n int) []T {
	r := rand.New(rand.NewPCG(29, 30))
	return generate(n, func(int) T { return T(r.Uint32()) })
}

func fewByteContenders(xs []float64) []contender {
	all := inTurn(randomIntegers[uint8](len(xs)))
	return append([]contender{integersOfEach(integerLoop, all...).reading(1)},
		onEachKernel(popOfEach(popTwo, nil, all...).reading(1))...)
}

func twoTypeContenders(xs []float64) []contender {
	makeData(xs, "random")
	bytes, words := randomIntegers[uint8](len(xs)), randomIntegers[int16](len(xs))
	return append(
		onEachKernel(
			popOfEach("float64", nil, xs),
			popOfEach("float32", nil, convert(xs, func(x float64) float32 { return float32(x - offset) })).reading(4),
			popOfEach("uint8", nil, bytes).reading(1),
			popOfEach("int8", nil, widen.Cast[int8](bytes)).reading(1),
			popOfEach("int16", nil, words).reading(2),
			popOfEach("uint16", nil, widen.Cast[uint16](words)).reading(2)),
		integersOfEach(integerLoop, bytes).reading(1),
		integersOfEach(integerLoop+", int16", words).reading(2))
}

// memoryContenders read the bytes of a long slice as integers.
func memoryContenders(xs []float64) []contender {
	makeData(xs, "random")
	return append(plainSums(xs), onEachAssemblyKernel(
		popOfEach("uint8", nil, widen.Cast[uint8](xs)),
		popOfEach("int16", nil, widen.Cast[int16](xs)))...)
}
