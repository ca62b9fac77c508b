package moments

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/widen"
	"github.com/moments/moments/kernel"
)

var nan = math.NaN()

func requireSame(t *testing.T, what any, n int, want, got []float64) {
	if !fixture.Same(want, got) {
		require.Equal(t, want, got, "%T %[1]v on %v, %d values", what, kernel.Active(), n)
	}
}

// requireValueTwins compares the routines for one type of values, about one pivot.
func requireValueTwins[F float](t *testing.T, xs []F, pivot float64, sample rowSet) {
	list := func(used int, x squareSums, shape shapeSums) []float64 {
		if !arith.Finite(x.s1) {
			return nil // a value was missing, or the sums overflowed
		}
		if x.pivot == pivot {
			x.rounder = 0 // which then counts for nothing, and may come from a NaN
		}
		return []float64{float64(used), x.pivot, x.rounder, x.s1, x.s2, shape.s3, shape.s4, shape.min, shape.max}
	}
	at := unsafe.Pointer(&xs[0])
	for _, r := range []routine{widthOf[F](), widthOf[F]() | masked} {
		used, x, shape := sumPowersGeneric(r, at, len(xs), pivot, sample)
		requireSame(t, powers|r, len(xs), list(used, x, shape), list(sumPowers(r, at, len(xs), pivot, sample)))

		want := list(used, x, shapeSums{})
		used, x = sumSquares(r, at, len(xs), pivot, sample)
		requireSame(t, squares|r, len(xs), want, list(used, x, shapeSums{}))
	}
}

func requireRowTwins(t *testing.T, b block, pivot float64) {
	list := func(s *sums) []float64 {
		if !s.complete(b.routine) {
			return nil
		}
		if b.routine.kind() == products {
			s.w = 0
		}
		return []float64{float64(s.n), s.w, s.x.s1, s.x.s2, s.y.s1, s.y.s2, s.xy, s.s3, s.s4, s.min, s.max}
	}
	want := sums{n: b.rows.count * rowLen}
	want.x.pivot, want.y.pivot = pivot, -pivot
	got := want
	sumRowsGeneric(&want, &b)
	sumRows(&got, &b)
	requireSame(t, b.routine, len(b.xs), list(&want), list(&got))
}

// requireTwins compares each routine of the kernel in use with its twin in Go, with a sample and without. There must
// be a row of values at least.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	sample, float32s := sampleOf(len(xs)), fixture.Float32s(xs)
	requireValueTwins(t, xs, pivot, rowSet{})
	requireValueTwins(t, xs, pivot, sample)
	requireValueTwins(t, xs, anchorOf(xs), sample)
	requireValueTwins(t, float32s, pivot, rowSet{})
	requireValueTwins(t, float32s, anchorOf(float32s), sample)

	ws := slices.Concat(ys[1:], ys[:1])
	for _, r := range []routine{weighted, weighted | masked, products, products | masked, weightedProducts | masked} {
		for _, rows := range []rowSet{sample, {0, len(xs) / rowLen, rowLen}} {
			requireRowTwins(t, block{xs: xs, ys: ys, ws: ws, routine: r, rows: rows}, pivot)
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		// The step is odd, so that the last row has every length.
		for i, n := 0, rowLen; n <= blockLen; i, n = i+1, n+min(1+n/32*2, fixture.Size(61, 13, 3)) {
			for _, f := range []fixture.Family{fixture.SkewedAtZero, fixture.TenthMissing,
				fixture.InTurn(fixture.Families, i)} {
				requireTwins(t, f.Make(n), fixture.InTurn(fixture.RandomFamilies, i).Weights(n), 0.37)
			}
			if i%3 == 0 {
				weights := fixture.InTurn([]fixture.Family{fixture.UniformWeights, fixture.WholeWeights}, i)
				requireTwins(t, fixture.SkewedAtZero.Make(n), weights.Weights(n), 0.37)
			}
		}
		for _, f := range fixture.Families {
			requireTwins(t, f.Make(43), fixture.UniformWeights.Weights(43), 0.37)
		}
		requireTwins(t, fixture.SkewedAtZero.Make(blockLen), fixture.UniformWeights.Weights(blockLen), 0.37)
	})
}

func FuzzKernels(f *testing.F) {
	for _, family := range fixture.Families {
		f.Add(fixture.Must(binary.Append(nil, binary.LittleEndian, family.Make(11))), uint16(700), 0.5)
	}
	f.Fuzz(func(t *testing.T, data []byte, length uint16, pivot float64) {
		pool := append(fixture.FromBytes(data), 1)
		n := int(length) % (2*blockLen + rowLen)
		xs := fixture.Generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := fixture.Generate(n, func(i int) float64 { return pool[i/3%len(pool)] })
		for _, k := range kernel.Available() {
			defer fixture.Use(t, k)()
			if rows := xs[:min(n, blockLen)]; len(rows) >= rowLen {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
		}
	})
}

// The twin of hiding nulls and summing at once is doing one after the other.
func TestTheKernelsForBitmapsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		all := len(fixture.CompleteFamilies)
		for i, f := range fixture.CompleteFamilies[:fixture.Size(4, all, all)] {
			xs := f.Make(blockLen)
			valid, offset := fixture.AppendFloats(nil, xs...), uint(3*i%8)
			hidden := widen.Nulls(make([]float64, blockLen), xs, valid, offset)
			var want, got sums
			want.n, want.x.squareSums, want.shapeSums = sumPowersGeneric(masked, unsafe.Pointer(&hidden[0]), blockLen,
				xs[0], rowSet{})
			got.x.pivot = xs[0]
			if sumValid(&got, (*[blockLen]float64)(xs), &valid[0], offset) {
				assert.Equal(t, want, got, f.Name)
			}
		}
	})
}
