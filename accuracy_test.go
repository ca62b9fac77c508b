package moments

import (
	"encoding/binary"
	"flag"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/exact"
)

var long = flag.Bool("long", false, "also run the tests of 1e9 values and 40 GiB")

// worstErrors collects the table in docs/accuracy.md.
type worstErrors map[string]errs

func (w worstErrors) record(f family, route string, e errs) {
	key := "hard data, " + route
	if f.bounds == randomBounds {
		key = "random data, " + route
	}
	w[key] = w[key].worst(e)
}

func (w worstErrors) log(t *testing.T) {
	for _, key := range slices.Sorted(maps.Keys(w)) {
		t.Logf("%-28s %v", key, w[key])
	}
}

// The other kernels meet the bounds because TestSameBits shows them to agree.
func TestAccuracy(t *testing.T) {
	worst := worstErrors{}
	sizes := lengths()
	if !testing.Short() {
		sizes = append(sizes, segmentLen+blockLen+5)
	}
	for _, f := range families {
		for _, n := range sizes {
			xs := f.make(n)
			want := exact.Of(xs)
			for _, r := range routes {
				s := r.of(xs)
				worst.record(f, r.name, assertWithin(t, f.bounds, want, s, f.name, n, r.name))
				assertRange(t, xs, s, f.name, n, r.name)
			}
			mean, variance := MeanVariance(xs)
			e := errs{mean: want.Mean.Error(mean), variance: want.Variance.Error(variance)}
			assert.Equal(t, f.bounds, e.worst(f.bounds), "MeanVariance of %s, %d", f.name, n)
			worst.record(f, "MeanVariance", e)
		}
	}
	worst.log(t)
}

// Short inputs have too few rounding errors for them to cancel.
func TestAccuracyOfShortInputs(t *testing.T) {
	r := seeded(1)
	for i := range int(pick(testing.Short(), 200, 5000)) {
		offset := [...]float64{0, 1, 30, 1e9}[i%4]
		xs := generate(2+r.IntN(20), func(int) float64 { return offset + bell(r) })
		want := exact.Of(xs)
		for _, route := range routes {
			assertWithin(t, randomBounds, want, route.of(xs), route.name, xs)
		}
	}
}

// The values are drawn at random from a pool, and the oracle weights each by the
// number of times that it was drawn.
func TestErrorDoesNotGrowWithLength(t *testing.T) {
	const poolLen, chunkLen = 4096, 1_000_000
	total := int(pick(*long, 1e9, pick(testing.Short(), 1e6, 1e7)))
	for _, offset := range []float64{0, 1e9, 1e15} {
		r := seeded(2)
		pool := generate(poolLen, func(int) float64 { return offset + skewed(r) })
		drawn := make([]float64, poolLen)
		chunk := make([]float64, chunkLen)
		var added, sliced State
		streamed := OfSeq(func(yield func(float64) bool) {
			for range total / chunkLen {
				for i := range chunk {
					k := r.Uint64() % poolLen
					drawn[k]++
					chunk[i] = pool[k]
					added.Add(pool[k])
					yield(pool[k])
				}
				for piece := range slices.Chunk(chunk, 100) {
					sliced.AddSlice(piece)
				}
			}
		})
		want := exactWeighted(pool, drawn)
		for i, s := range []State{streamed, added, sliced} {
			name := [...]string{"OfSeq", "Add", "AddSlice"}[i]
			t.Logf("%d values at %-5v %-8s %v", s.Count(), offset, name, assertWithin(t, randomBounds, want, s, name, offset))
		}
	}
}

func FuzzAccuracy(f *testing.F) {
	for _, family := range families {
		f.Add(must(binary.Append(nil, binary.LittleEndian, family.make(6))), uint8(3))
	}
	f.Fuzz(func(t *testing.T, data []byte, repeat uint8) {
		pool := fromBytes(data[:min(len(data), 400)])
		n := len(pool) * (1 + int(repeat%16))
		xs := generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := generate(n, func(i int) float64 { return pool[i/2%len(pool)] })
		want := exact.Of(xs)
		for _, r := range routes {
			assertWithin(t, hardBounds, want, r.of(xs), r.name)
		}

		wantPairs := exact.OfPairs(xs, ys)
		for name, b := range pairRoutes(xs, ys) {
			assert.Equal(t, hardBounds, pairErrors(wantPairs, b).worst(hardBounds), name)
			assert.NoError(t, b.m.Check())
		}

		// A total weight close to 2 or 3 would magnify the errors of the sample forms.
		ws := generate(n, func(i int) float64 {
			return pick(math.Abs(ys[i]) < 0x1p-20 || math.Abs(ys[i]) >= 4 && math.Abs(ys[i]) < inf, math.Abs(ys[i]), 0)
		})
		want = exactWeighted(xs, ws)
		assertWithin(t, hardBounds, want, must(OfWeighted(xs, ws)), "OfWeighted")
		assertWithin(t, hardBounds, want, byAddWeighted(xs, ws), "AddWeighted")
	})
}
