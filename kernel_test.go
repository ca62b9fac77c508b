package moments

import (
	"encoding/binary"
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

var nan = math.NaN()

// requireTwins compares each routine and conversion of the kernel in use with its twin
// in Go, on whole rows.
func requireTwins(t *testing.T, xs, ys []float64, pivot float64) {
	check := func(what any, want, got []float64) {
		if !fixture.Same(want, got) {
			require.Equal(t, want, got, "%T %[1]v on %v, %d values", what, kernel.Active(), len(xs))
		}
	}
	list := func(s sums) []float64 { return append(s.sum[:], s.min, s.max, float64(s.n)) }
	for r := range routines {
		for _, stride := range []int{lanes, 3 * lanes}[min(r, 1):] {
			b := block{xs, ys, ys, stride}
			want := sums{pivot: [2]float64{pivot, -pivot}, n: len(xs)}
			got := want
			sumGeneric(r, &want, &b)
			sum(r, &got, &b)
			if reported := r != r.masked() && want.n < len(xs) && !got.gapless(&b); !reported {
				check(r, list(want), list(got))
			}
		}
	}

	want, got := make([]float64, len(xs)), make([]float64, len(xs))
	for c := range conversions {
		for _, flip := range []uint64{0, 1 << 31, 1 << 63} {
			if flip == 1<<63 && c != widen64 {
				continue
			}
			src := source{at: unsafe.Pointer(&xs[0]), flip: flip, origin: float64(math.Float64bits(pivot) >> 32 << 32)}
			convertGeneric(c, want, &src)
			convert(c, got, &src)
			check(c, want, got)
		}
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
			if rows := xs[:min(n, blockLen)&^(lanes-1)]; len(rows) > 0 {
				requireTwins(t, rows, ys[:len(rows)], pivot)
			}
		}
	})
}
