package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/moments/moments/internal/exact"
)

const (
	ki = 1 << 10
	mi = 1 << 20

	// Longer inputs repeat a pool of this many values, so that exact arithmetic on
	// them takes no longer.
	poolLen = 64 * ki

	// offset moves the data from zero, where the contenders differ in accuracy.
	offset = 1e9
)

var shapes = []string{"random", "sorted", "constant", "missing"}

// makeData fills xs with values of a shape, and returns their exact statistics. The
// length is at most poolLen, or a multiple of it.
func makeData(xs []float64, shape string) exact.Stats {
	r := rand.New(rand.NewPCG(1, 2))
	pool := make([]float64, min(len(xs), poolLen))
	repeats := len(xs) / len(pool)
	var sums exact.Sums
	for i := range pool {
		switch {
		case shape == "constant":
			pool[i] = offset + 0.1
		case shape == "missing" && r.IntN(10) == 0:
			pool[i] = math.NaN()
		default:
			pool[i] = offset + r.ExpFloat64()
		}
		sums.Add(pool[i], float64(repeats))
	}
	if shape == "sorted" {
		slices.Sort(pool)
		for i := range xs {
			xs[i] = pool[i/repeats]
		}
	} else {
		for piece := range slices.Chunk(xs, len(pool)) {
			copy(piece, pool)
		}
	}
	return sums.Stats()
}

func convert[From, T any](xs []From, f func(From) T) []T {
	out := make([]T, len(xs))
	for i, x := range xs {
		out[i] = f(x)
	}
	return out
}

// related returns second halves for xs.
func related(xs []float64) []float64 {
	r := rand.New(rand.NewPCG(7, 8))
	return convert(xs, func(x float64) float64 { return x + r.NormFloat64() })
}

func weightsFor(xs []float64) []float64 {
	r := rand.New(rand.NewPCG(5, 6))
	return convert(xs, func(float64) float64 { return 0.5 + r.Float64() })
}
