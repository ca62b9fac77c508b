package moments

import (
	"encoding/binary"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

var nan = math.NaN()

func (s sums) list() []float64 {
	return append(s.sum[:], s.min, s.max, float64(s.n))
}

// requireTwins compares each routine of the kernel in use with its twin in Go, on
// whole rows.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	var got, want sums
	check := func(routine string, a, b []float64) {
		if !fixture.Same(a, b) {
			require.Equal(t, a, b, "%s on %v, %d values", routine, kernel.Active(), len(xs))
		}
		got, want = sums{}, sums{}
	}

	for _, stride := range []int{lanes, 3 * lanes} {
		a, n := sampleGeneric(xs, stride, pivot)
		b, m := sumSample(xs, stride, pivot)
		check("sample", []float64{a, float64(n)}, []float64{b, float64(m)})
	}

	squaresGeneric(&want, xs, pivot)
	sumSquares(&got, xs, pivot)
	check("squares", want.list(), got.list())

	powersGeneric(&want, xs, pivot)
	sumPowers(&got, xs, pivot)
	if want.n < len(xs) && !scalar.Finite(got.sum[1]) {
		got = want // the gap was reported
	}
	check("powers", want.list(), got.list())

	powersGeneric(&want, xs, pivot)
	sumMaskedPowers(&got, xs, pivot)
	check("masked powers", want.list(), got.list())

	weightedGeneric(&want, xs, ys, pivot)
	sumWeighted(&got, xs, ys, pivot)
	check("weighted", want.list(), got.list())

	productsGeneric(&want, xs, ys, pivot, -pivot)
	sumProducts(&got, xs, ys, pivot, -pivot)
	if want.n < len(xs) && !scalar.Finite(got.sum[sumX]+got.sum[sumY]) {
		got = want // the gap was reported
	}
	check("products", want.list(), got.list())

	productsGeneric(&want, xs, ys, pivot, -pivot)
	sumMaskedProducts(&got, xs, ys, pivot, -pivot)
	check("masked products", want.list(), got.list())

	a, b := make([]float64, len(xs)), make([]float64, len(xs))
	words := fixture.Generate(len(xs), func(i int) int32 { return int32(math.Float64bits(xs[i]) >> (i % 2 * 32)) })
	widenFloatGeneric(a, cast[float32](words))
	widenFloat(b, cast[float32](words))
	check("widenFloat", a, b)
	for _, flip := range []int32{0, math.MinInt32} {
		widen32Generic(a, words, flip)
		widen32(b, words, flip)
		check("widen32", a, b)

		origin := float64(math.Float64bits(pivot) >> 32 << 32)
		widen64Generic(a, cast[uint64](xs), uint64(flip)<<32, origin)
		widen64(b, cast[uint64](xs), uint64(flip)<<32, origin)
		check("widen64", a, b)
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for n := lanes; n <= blockLen; n += lanes {
			for _, f := range []fixture.Family{fixture.Families[1], fixture.Families[13], fixture.Families[n/lanes%len(fixture.Families)]} {
				requireTwins(t, f.Make(n), fixture.Families[n/lanes%14].Weights(n), 0.37)
			}
		}
	})
}

func FuzzKernels(f *testing.F) {
	for _, family := range fixture.Families {
		f.Add(fixture.Must(binary.Append(nil, binary.LittleEndian, family.Make(11))), uint16(700), 0.5)
	}
	f.Fuzz(func(t *testing.T, data []byte, length uint16, pivot float64) {
		pool := append(fixture.FromBytes(data), 1)
		n := int(length) % (2*blockLen + lanes)
		xs := fixture.Generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := fixture.Generate(n, func(i int) float64 { return pool[i/3%len(pool)] })
		for _, k := range kernel.Available() {
			defer fixture.Use(t, k)()
			if rows, _ := splitRows(xs[:min(n, blockLen)]); len(rows) > 0 {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
		}
	})
}
