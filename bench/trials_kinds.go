package main

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/moments/moments"
)

// Each of these trials times one call on random data, and on the everyday data that takes the
// engine's other branches.

var kindLengths = []int{32, 256, 2 * ki, 64 * ki}

type kind[T any] struct {
	name   string
	values []T
}

func generate[T any](n int, value func(i int) T) []T {
	xs := make([]T, n)
	for i := range xs {
		xs[i] = value(i)
	}
	return xs
}

// but returns xs with x in the places that are picked.
func but(xs []float64, x float64, picked func(i int) bool) []float64 {
	return generate(len(xs), func(i int) float64 {
		if picked(i) {
			return x
		}
		return xs[i]
	})
}

func floatKinds(xs []float64) []kind[float64] {
	makeData(xs, "random")
	n, r := len(xs), rand.New(rand.NewPCG(13, 14))
	s, amounts := moments.Of(xs), convert(xs, func(x float64) float64 { return math.Round((x-offset)*1e5) / 100 })
	return []kind[float64]{
		{"random", xs},
		{"z-scores", convert(xs, func(x float64) float64 { return (x - s.Mean()) / s.StdDev() })},
		{"sine", generate(n, func(i int) float64 { return math.Sin(float64(i) * math.Pi / 16) })},
		{"ledger", generate(n, func(i int) float64 { return amounts[i/2] * float64(1-i%2*2) })},
		{"large whole numbers", generate(n, func(int) float64 { return math.Round(1e13 * r.NormFloat64()) })},
		{"counter", generate(n, func(i int) float64 { return float64(i) })},
		{"heavy tail", generate(n, func(int) float64 { return math.Exp(4 * r.NormFloat64()) })},
		{"zeros", make([]float64, n)},
		{"mostly zeros", but(amounts, 0, func(int) bool { return r.IntN(30) > 0 })},
		{"one NaN", but(xs, math.NaN(), func(i int) bool { return i == n/2+1 })},
		{"only NaN", but(xs, math.NaN(), func(int) bool { return true })},
	}
}

func integerKinds(n int) []kind[int64] {
	r := rand.New(rand.NewPCG(15, 16))
	return []kind[int64]{
		{"random", generate(n, func(int) int64 { return r.Int64N(1e9) })},
		{"durations", generate(n, func(int) int64 { return int64(float64(time.Hour) * r.NormFloat64()) })},
		{"a year of timestamps", generate(n, func(int) int64 { return 1.7e18 + r.Int64N(int64(365*24*time.Hour)) })},
	}
}

// onKinds times a call on each kind. The tests check its results.
func onKinds[T any](kinds []kind[T], call func([]T)) (all []contender) {
	for _, k := range kinds {
		all = append(all, timing(k.name, func() { call(k.values) }))
	}
	return onEachKernel(all...)
}

func kindTrials(n int) []trial {
	return []trial{
		{"kinds for Of", n, func(xs []float64) []contender {
			return onKinds(floatKinds(xs), func(xs []float64) { kept = moments.Of(xs) })
		}},
		{"kinds of int64", n, func([]float64) []contender {
			return onKinds(integerKinds(n), func(xs []int64) { kept = moments.Of(xs) })
		}},
		{"kinds for two", n, func(xs []float64) []contender {
			return onKinds(floatKinds(xs), func(xs []float64) { sink[0], sink[1] = moments.MeanVariance(xs) })
		}},
		{"kinds for pairs", n, func(xs []float64) []contender {
			kinds, isMissing := floatKinds(xs), func(i int) bool { return i%10 == 4 }
			ys, withNaN, steady := related(xs), but(xs, math.NaN(), isMissing), but(make([]float64, n), 5, isMissing)
			return append(onKinds(kinds, func(xs []float64) { must(moments.OfPairs(xs, ys)) }),
				onEachKernel(
					timing("y constant where x is not NaN", func() { must(moments.OfPairs(withNaN, steady)) }))...)
		}},
	}
}
