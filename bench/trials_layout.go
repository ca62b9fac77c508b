package main

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
)

func typeContenders(xs []float64) []contender {
	want := makeData(xs, "random")
	float32s := asFloat32s(xs)
	r := rand.New(rand.NewPCG(3, 4))
	return onEachKernel(
		of("float64", xs, want),
		of("float32", float32s,
			exact.Of(convert(xs, func(x float64) float64 { return float64(float32(x - offset)) }))).reading(4),
		ofIntegers("int32", convert(xs, func(x float64) int32 { return int32((x - offset) * 1e6) })).reading(4),
		ofIntegers("int16", convert(xs, func(x float64) int16 { return int16((x - offset) * 1e3) })).reading(2),
		ofIntegers("uint8", convert(xs, func(x float64) uint8 { return uint8((x - offset) * 16) })).reading(1),
		ofIntegers("int64", convert(xs, func(x float64) int64 { return 1.7e18 + int64((x-offset)*1e9) })),
		ofIntegers("int64 full range", convert(xs, func(float64) int64 { return int64(r.Uint64()) })),
	)
}

func ofIntegers[T uint8 | int16 | int32 | int64](name string, xs []T) contender {
	var sums exact.Sums
	for _, x := range xs {
		sums.AddInt(big.NewInt(int64(x)))
	}
	return of(name, xs, sums.Stats())
}

// columnContenders read the same memory as one column and as many.
func columnContenders(xs []float64) []contender {
	all := []contender{of("Of", xs, makeData(xs, "random"))}
	for _, columns := range []int{3, 16, 100, 1000} {
		states, data := make([]moments.State, columns), xs[:len(xs)/columns*columns]
		var first exact.Sums
		for i := 0; i < len(data); i += columns {
			first.Add(data[i], 1)
		}
		all = append(all, stateContender(fmt.Sprint(columns, " columns"), first.Stats(), &states[0], func() {
			clear(states)
			check(moments.AddColumns(states, data, columns))
		}))
	}
	return onEachKernel(all...)
}

func nullContenders(xs []float64) []contender {
	want := makeData(xs, "random")
	r := rand.New(rand.NewPCG(11, 12))
	validity, shown := make([]byte, len(xs)/8), make([]float64, len(xs))
	for i, x := range xs {
		shown[i] = math.NaN()
		if r.IntN(10) > 0 {
			shown[i] = x
			validity[i/8] |= 1 << (i % 8)
		}
	}
	s := new(moments.State)
	return onEachKernel(of("Of", xs, want), stateContender("OfValid", exact.Of(shown), s, func() {
		*s = must(moments.OfValid(xs, validity, 0))
	}))
}
