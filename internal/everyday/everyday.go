// Package everyday makes the kinds of series that real programs have: smooth, periodic, sorted, sparse and large. The
// tests count how often each needs a second pass, and the benchmark times each beside random data.
package everyday

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// A Kind is a way to make a series.
type Kind struct {
	Name string
	next func(r *rand.Rand, i int, previous float64) float64
}

// Make returns n values, which are the same at each call.
func (k Kind) Make(n int) []float64 {
	r, xs := rand.New(rand.NewPCG(47, 2008)), make([]float64, n)
	previous := level
	for i := range xs {
		xs[i] = k.next(r, i, previous)
		previous = xs[i]
	}
	return xs
}

// level keeps a series away from zero. Values that cancel are read again in any case, to get their mean right.
const level = 1e4

// The kinds that are not periodic.
var (
	Random = Kind{"random", func(r *rand.Rand, _ int, _ float64) float64 { return level + r.NormFloat64() }}
	Walk   = Kind{"a random walk", func(r *rand.Rand, _ int, x float64) float64 { return x + r.NormFloat64() }}
	Ramp   = Kind{"a ramp", func(_ *rand.Rand, i int, _ float64) float64 { return level + float64(i)/10 }}
	Large  = Kind{"1e15 to 2e15", func(r *rand.Rand, _ int, _ float64) float64 { return 1e15 * (1 + r.Float64()) }}

	Counter = Kind{"a counter", func(r *rand.Rand, _ int, x float64) float64 { return x + float64(r.IntN(100)) }}
	Sparse  = Kind{"sparse", func(r *rand.Rand, _ int, _ float64) float64 { return oneIn(r, 30) * r.ExpFloat64() }}
	Flags   = Kind{"0 or 1", func(r *rand.Rand, _ int, _ float64) float64 { return oneIn(r, 10) }}
)

// oneIn is 1 once in n times, and otherwise 0.
func oneIn(r *rand.Rand, n int) float64 {
	if r.IntN(n) == 0 {
		return 1
	}
	return 0
}

// Sine returns a sine wave whose period is so many values.
func Sine(period int) Kind {
	return Kind{fmt.Sprint("a sine of ", period), func(_ *rand.Rand, i int, _ float64) float64 {
		return level + math.Sin(2*math.Pi*float64(i)/float64(period))
	}}
}

// Sawtooth returns a count that starts again after so many values, as the minutes of a clock do.
func Sawtooth(period int) Kind {
	return Kind{fmt.Sprint("a sawtooth of ", period), func(_ *rand.Rand, i int, _ float64) float64 {
		return float64(i % period)
	}}
}
