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
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

var nan = math.NaN()

func requireSame(t *testing.T, what any, n int, want, got []float64) {
	if !fixture.Same(want, got) {
		require.Equal(t, want, got, "%T %[1]v on %v, %d values", what, kernel.Active(), n)
	}
}

// requireTwins compares each routine and conversion of the kernel in use with its twin
// in Go, on whole rows.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	compare := func(r routine, b block) {
		want := sums{pivot: [2]float64{pivot, -pivot}, min: math.Inf(1), max: math.Inf(-1), n: len(xs)}
		got := want
		sumGeneric(r, &want, &b)
		sum(r, &got, &b)
		if r >= shortPowers && !scalar.Finite(want.sum[1]) && !scalar.Finite(got.sum[1]) || !want.gapless(r) && !got.gapless(r) {
			return // both report a gap
		}
		list := func(s sums) []float64 { return append(s.sum[:], s.pivot[0], s.min, s.max, float64(s.n)) }
		requireSame(t, r, len(b.xs), list(want), list(got))
	}
	ws := slices.Concat(ys[1:], ys[:1])
	for r := range routines {
		compare(r, block{xs, ys, ws, lanes})
	}
	compare(sample, block{xs: xs, stride: 3 * lanes})
	for n := max(lanes, len(xs)-lanes+1); n < min(len(xs), shortLen); n++ {
		compare(shortPowers, block{xs: xs[:n]})
		compare(shortSquares, block{xs: xs[:n]})
	}
	requireTwinConversions(t, xs, math.Float64bits(pivot))
}

// The output of a conversion, with room for gathering.
var twinWant, twinGot [gatherWidth * gatherPitch / 8]float64

func requireTwinConversions(t *testing.T, xs []float64, seed uint64) {
	for c := range conversions {
		for variant := range uint64(2) {
			src := source{
				at: unsafe.Pointer(&xs[0]), flip: variant << 63, origin: float64(seed >> 32 << 32),
				valid: cast[byte](xs), offset: uint(variant) * uint(1+len(xs)/lanes%7),
				stride: 24 + 16*int(variant), columns: gatherWidth,
			}
			n, columns := len(xs), 1
			if c >= gather64 {
				n, columns = len(xs)/5&^(lanes-1), gatherWidth
			}
			if n == 0 {
				continue
			}
			convertGeneric(c, twinWant[:n], &src)
			convert(c, twinGot[:n], &src)
			for i := range columns {
				requireSame(t, c, n, twinWant[i*gatherPitch/8:][:n], twinGot[i*gatherPitch/8:][:n])
			}
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		clear(twinWant[:])
		clear(twinGot[:])
		for n := lanes; n <= blockLen; n += lanes {
			for _, f := range []fixture.Family{fixture.Families[1], fixture.Families[13], fixture.Families[n/lanes%len(fixture.Families)]} {
				requireTwins(t, f.Make(n), fixture.Families[n/lanes%14].Weights(n), 0.37)
			}
			if n%(3*lanes) == 0 {
				requireTwins(t, fixture.Families[1].Make(n), fixture.WeightFamilies[n/lanes%2].Weights(n), 0.37)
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
			if rows := xs[:min(n, blockLen)&^(lanes-1)]; len(rows) > 0 {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
		}
	})
}

// The twin of converting and summing at once is doing one after the other.
func TestFusedKernelsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for i, f := range fixture.Families[:int(fixture.Pick(testing.Short(), 4, 13))] {
			xs, buf := f.Make(blockLen), make([]float64, blockLen)
			singles := fixture.Generate(blockLen, func(i int) float32 { return float32(xs[i]) })
			for c, src := range map[conversion]*source{
				widenFloat: {at: unsafe.Pointer(&singles[0])},
				hideNulls:  {at: unsafe.Pointer(&xs[0]), valid: fixture.AppendFloats(nil, xs...), offset: uint(3 * i % 8)},
			} {
				want := sums{pivot: [2]float64{xs[0]}, min: math.Inf(1), max: math.Inf(-1), n: blockLen}
				got := want
				convertGeneric(c, buf, src)
				sumGeneric(maskedPowers, &want, &block{xs: buf})
				if convertAndSum(c, &got, src) {
					assert.Equal(t, want, got, "%s, conversion %d", f.Name, c)
				}
			}
		}
	})
}
