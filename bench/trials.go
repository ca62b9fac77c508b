package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/kernel"
)

var sizes = []int{8, 32, 256, 4 * ki, 64 * ki, 512 * ki, mi, 2 * mi, 8 * mi, 32 * mi}

// A trial is a set of contenders that are timed in turns, so that their ratios
// share the machine's noise.
type trial struct {
	data       string
	n          int
	contenders func(xs []float64) []contender // fills xs, which has n values
}

func trialName(data string, n int) string {
	return data + "/" + sizeName(n)
}

func sizeName(n int) string {
	switch {
	case n >= mi:
		return fmt.Sprint(n/mi, "Mi")
	case n >= ki:
		return fmt.Sprint(n/ki, "Ki")
	}
	return fmt.Sprint(n)
}

func trials() (all []trial) {
	for _, shape := range shapes {
		for _, n := range sizes {
			all = append(all, trial{shape, n, func(xs []float64) []contender { return shapeContenders(xs, shape) }})
		}
	}
	return append(all,
		trial{"shapes", poolLen, allShapes},
		trial{"types", poolLen, typeContenders},
		trial{"weights", poolLen, weightContenders},
		trial{"pairs", poolLen, pairContenders})
}

func onEachKernel(contenders ...contender) (all []contender) {
	for _, c := range contenders {
		for _, k := range kernel.Available() {
			all = append(all, c.on(k))
		}
	}
	return all
}

// The peers do not skip gaps and their speed does not depend on the values, so they
// run on random data only.
func shapeContenders(xs []float64, shape string) []contender {
	want := makeData(xs, shape)
	all := onEachKernel(of("Of", xs, want), ofParallel(xs, want))
	if shape == "random" {
		all = append(all, onEachKernel(meanVariance(xs, want))...)
		all = append(all, withStatistics(xs, want))
		all = append(all, peers(xs, want)...)
		all = append(all, plainSums(xs)...)
	}
	return all
}

func allShapes(xs []float64) (all []contender) {
	for _, shape := range shapes {
		own := make([]float64, len(xs))
		all = append(all, onEachKernel(of(shape, own, makeData(own, shape)))...)
	}
	return all
}

func typeContenders(xs []float64) []contender {
	want := makeData(xs, "random")
	singles := convert(xs, func(x float64) float32 { return float32(x - offset) })
	r := rand.New(rand.NewPCG(3, 4))
	return onEachKernel(
		of("float64", xs, want),
		of("float32", singles, exact.Of(convert(xs, func(x float64) float64 { return float64(float32(x - offset)) }))).reading(4),
		ofIntegers("int32", convert(xs, func(x float64) int32 { return int32((x - offset) * 1e6) })).reading(4),
		ofIntegers("int64", convert(xs, func(x float64) int64 { return 1.7e18 + int64((x-offset)*1e9) })),
		ofIntegers("int64 full range", convert(xs, func(float64) int64 { return int64(r.Uint64()) })),
	)
}

func ofIntegers[T int32 | int64](name string, xs []T) contender {
	var sums exact.Sums
	for _, x := range xs {
		sums.AddInt(big.NewInt(int64(x)))
	}
	return of(name, xs, sums.Stats())
}

func weightContenders(xs []float64) []contender {
	makeData(xs, "random")
	r := rand.New(rand.NewPCG(5, 6))
	var sums exact.Sums
	weights := convert(xs, func(x float64) float64 {
		w := 0.5 + r.Float64()
		sums.Add(x, w)
		return w
	})
	want := sums.Stats()
	ours := newContender("OfWeighted", sampleForms(want), func() figures {
		s, _ := moments.OfWeighted(xs, weights) // an error would show as NaN figures
		return figuresOf(&s)
	})
	return append(onEachKernel(ours.reading(16)), gonum("gonum", xs, weights, want).reading(16))
}

func pairContenders(xs []float64) []contender {
	makeData(xs, "random")
	r := rand.New(rand.NewPCG(7, 8))
	ys := convert(xs, func(x float64) float64 { return x + r.NormFloat64() })
	want := []exact.Value{exact.OfPairs(xs, ys).Correlation}
	ours := newContender("OfPairs", want, func() figures {
		b, _ := moments.OfPairs(xs, ys) // an error would show as a NaN figure
		return figures{b.Correlation()}
	})
	theirs := newContender("gonum", want, func() figures { return figures{stat.Correlation(xs, ys, nil)} })
	return append(onEachKernel(ours.reading(16)), theirs.reading(16))
}
