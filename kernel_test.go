package moments

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// same compares to the bit, apart from the sign of zero and the payload of NaN.
func same(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) })
}

func (s sums) list() []float64 {
	return append(s.sum[:], s.min, s.max, float64(s.n))
}

// requireTwins compares each routine of the kernel in use with its twin in Go, on
// whole rows.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	var got, want sums
	check := func(routine string, a, b []float64) {
		if !same(a, b) {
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
	words := generate(len(xs), func(i int) int32 { return int32(math.Float64bits(xs[i]) >> (i % 2 * 32)) })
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
	eachKernel(t, func(t *testing.T) {
		for n := lanes; n <= blockLen; n += lanes {
			for _, f := range []family{families[1], families[13], families[n/lanes%len(families)]} {
				requireTwins(t, f.make(n), families[n/lanes%14].weights(n), 0.37)
			}
		}
	})
}

func fromBytes(data []byte) []float64 {
	return generate(len(data)/8, func(i int) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:])) })
}

func FuzzKernels(f *testing.F) {
	for _, family := range families {
		f.Add(must(binary.Append(nil, binary.LittleEndian, family.make(11))), uint16(700), 0.5)
	}
	f.Fuzz(func(t *testing.T, data []byte, length uint16, pivot float64) {
		pool := append(fromBytes(data), 1)
		n := int(length) % (2*blockLen + lanes)
		xs := generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := generate(n, func(i int) float64 { return pool[i/3%len(pool)] })
		ws := generate(n, func(i int) float64 { return pick(scalar.Finite(ys[i]), math.Abs(ys[i]), 0) })
		var want []byte
		for _, k := range kernel.Available() {
			defer use(t, k)()
			if rows, _ := splitRows(xs[:min(n, blockLen)]); len(rows) > 0 {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
			s, ints, weighted, b := Of(xs), Of(cast[int64](xs)), must(OfWeighted(xs, ws)), must(OfPairs(xs, ys))
			mean, variance := MeanVariance(xs)
			got := slices.Concat(bitsOf(s), bitsOf(ints), bitsOf(weighted), pairBits(b), appendFloats(nil, mean, variance))
			if want == nil {
				want = got
			}
			require.Equal(t, want, got, k)
		}
	})
}
