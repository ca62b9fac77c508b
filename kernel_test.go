package moments

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

// requireTwins compares each routine of the kernel in use with its twin
// in Go, on whole rows.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	compare := func(r routine, b block) {
		want := sums{pivot: [2]float64{pivot, -pivot}, min: math.Inf(1), max: math.Inf(-1), n: len(b.xs)}
		got := want
		sumGeneric(r, &want, &b)
		sum(r, &got, &b)
		if r >= shortPowers && math.IsNaN(want.pivot[0]) && math.IsNaN(got.pivot[0]) ||
			!want.complete(r) && !got.complete(r) {
			return // both report a missing value
		}
		list := func(s sums) []float64 { return append(s.sum[:], s.pivot[0], s.rounder[0], s.min, s.max, float64(s.n)) }
		requireSame(t, r, len(b.xs), list(want), list(got))
	}
	ws := slices.Concat(ys[1:], ys[:1])
	for r := range routines {
		compare(r, block{xs, ys, ws, 0})
		if n := min(len(xs)/3&^(rowLen-1), runLen); n > 0 && r < shortPowers {
			compare(r, block{xs[:n], ys[:n], ws[:n], 2 * 8 * rowLen})
		}
	}
	for n := max(rowLen, len(xs)-rowLen+1); n < min(len(xs), shortLen); n++ {
		compare(shortPowers, block{xs: xs[:n]})
		compare(shortSquares, block{xs: xs[:n]})
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for n := rowLen; n <= blockLen; n += rowLen {
			for _, f := range []fixture.Family{fixture.SkewedAtZero, fixture.TenthMissing,
				fixture.InTurn(fixture.Families, n/rowLen)} {
				requireTwins(t, f.Make(n), fixture.InTurn(fixture.RandomFamilies, n/rowLen).Weights(n), 0.37)
			}
			if n%(3*rowLen) == 0 {
				weights := fixture.InTurn([]fixture.Family{fixture.UniformWeights, fixture.WholeWeights}, n/rowLen)
				requireTwins(t, fixture.SkewedAtZero.Make(n), weights.Weights(n), 0.37)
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
		n := int(length) % (2*blockLen + rowLen)
		xs := fixture.Generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := fixture.Generate(n, func(i int) float64 { return pool[i/3%len(pool)] })
		for _, k := range kernel.Available() {
			defer fixture.Use(t, k)()
			if rows := xs[:min(n, blockLen)&^(rowLen-1)]; len(rows) > 0 {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
		}
	})
}

// The twin of converting and summing at once is doing one after the other.
func TestFusedKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		all := len(fixture.CompleteFamilies)
		for i, f := range fixture.CompleteFamilies[:fixture.Size(4, all, all)] {
			xs, buf := f.Make(blockLen), make([]float64, blockLen)
			singles := fixture.Singles(xs)
			valid, offset := fixture.AppendFloats(nil, xs...), uint(3*i%8)
			for src, widened := range map[*source][]float64{
				{At: unsafe.Pointer(&singles[0])}: widen.Values(make([]float64, blockLen),
					singles, 0),
				{At: unsafe.Pointer(&xs[0]), Valid: valid, Offset: offset}: widen.Nulls(buf, xs, valid, offset),
			} {
				want := sums{pivot: [2]float64{xs[0]}, min: math.Inf(1), max: math.Inf(-1), n: blockLen}
				got := want
				sumGeneric(maskedPowers, &want, &block{xs: widened})
				if convertAndSum(&got, src) {
					assert.Equal(t, want, got, f.Name)
				}
			}
		}
	})
}
