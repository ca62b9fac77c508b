package test

import (
	"encoding/binary"
	"flag"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

var long = flag.Bool("long", false, "also run the tests of 1e9 values and 40 GiB")

// worstErrors collects the table in docs/accuracy.md.
type worstErrors map[string]fixture.Errors

func (w worstErrors) record(f fixture.Family, route string, e fixture.Errors) {
	key := "hard data, " + route
	if f.Bounds == fixture.RandomBounds {
		key = "random data, " + route
	}
	w[key] = w[key].Worst(e)
}

func (w worstErrors) log(t *testing.T) {
	for _, key := range slices.Sorted(maps.Keys(w)) {
		t.Logf("%-28s %v", key, w[key])
	}
}

// The other kernels meet the bounds because TestSameBits shows them to agree.
func TestEveryRouteMeetsTheErrorBounds(t *testing.T) {
	worst := worstErrors{}
	sizes := fixture.Lengths()
	if !fixture.Sampling() {
		sizes = append(sizes, fixture.SegmentLen+fixture.BlockLen+5)
	}
	for _, f := range fixture.Families {
		for _, n := range sizes {
			xs := f.Make(n)
			want := exact.Of(xs)
			for _, r := range routes {
				s := r.of(xs)
				worst.record(f, r.name, assertWithin(t, f.Bounds, want, s, f.Name, n, r.name))
				assertRange(t, xs, s, f.Name, n, r.name)
			}
			mean, variance := moments.MeanVariance(xs)
			e := fixture.Errors{Mean: want.Mean.Error(mean), Variance: want.Variance.Error(variance)}
			assert.Equal(t, f.Bounds, e.Worst(f.Bounds), "MeanVariance of %s, %d", f.Name, n)
			worst.record(f, "MeanVariance", e)
			e = popErrors(t, xs, want)
			assert.Equal(t, f.Bounds, e.Worst(f.Bounds), "PopMeanVariance of %s, %d", f.Name, n)
			worst.record(f, "MeanVariance", e)
		}
	}
	worst.log(t)
}

// Short inputs have too few rounding errors for them to cancel.
func TestAccuracyOfShortInputs(t *testing.T) {
	r := fixture.Seeded(1)
	for i := range fixture.Size(200, 500, 5000) {
		offset := [...]float64{0, 1, 30, 1e9}[i%4]
		xs := fixture.Generate(2+r.IntN(20), func(int) float64 { return offset + fixture.Bell(r) })
		want := exact.Of(xs)
		for _, route := range routes {
			assertWithin(t, fixture.RandomBounds, want, route.of(xs), route.name, xs)
		}
	}
}

// The values are drawn at random from a pool, and the oracle weights each by the
// number of times that it was drawn.
func TestErrorDoesNotGrowWithLength(t *testing.T) {
	const poolLen, chunkLen = 4096, 1_000_000
	total := int(fixture.Pick(*long, 1e9, fixture.Pick(fixture.Sampling(), 1e6, 1e7)))
	for _, offset := range []float64{0, 1e9, 1e15} {
		r := fixture.Seeded(2)
		pool := fixture.Generate(poolLen, func(int) float64 { return offset + fixture.Skewed(r) })
		drawn := make([]float64, poolLen)
		chunk := make([]float64, chunkLen)
		var added, sliced moments.State
		streamed := moments.OfSeq(func(yield func(float64) bool) {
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
		want := exact.OfWeighted(pool, drawn)
		for i, s := range []moments.State{streamed, added, sliced} {
			name := [...]string{"OfSeq", "Add", "AddSlice"}[i]
			t.Logf("%d values at %-5v %-8s %v", s.Count(), offset, name,
				assertWithin(t, fixture.RandomBounds, want, s, name, offset))
		}
	}
}

func FuzzAccuracy(f *testing.F) {
	for _, family := range fixture.Families {
		f.Add(fixture.Must(binary.Append(nil, binary.LittleEndian, family.Make(6))), uint8(3))
	}
	f.Fuzz(func(t *testing.T, data []byte, repeat uint8) {
		pool := fixture.FromBytes(data[:min(len(data), 400)])
		n := len(pool) * (1 + int(repeat%16))
		xs := fixture.Generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := fixture.Generate(n, func(i int) float64 { return pool[i/2%len(pool)] })
		want := exact.Of(xs)
		for _, r := range routes {
			assertWithin(t, fixture.HardBounds, want, r.of(xs), r.name)
		}

		wantPairs := exact.OfPairs(xs, ys)
		for name, b := range pairRoutes(xs, ys) {
			assert.Equal(t, fixture.HardBounds, pairErrors(wantPairs, b).Worst(fixture.HardBounds), name)
			assert.NoError(t, checkStored(b))
		}

		// A total weight close to 2 or 3 would magnify the errors of the sample forms.
		ws := fixture.Generate(n, func(i int) float64 {
			return fixture.Pick(math.Abs(ys[i]) < 0x1p-20 ||
				math.Abs(ys[i]) >= 4 && math.Abs(ys[i]) < inf, math.Abs(ys[i]), 0)
		})
		want = exact.OfWeighted(xs, ws)
		assertWithin(t, fixture.HardBounds, want, fixture.Must(moments.OfWeighted(xs, ws)), "OfWeighted")
		assertWithin(t, fixture.HardBounds, want, byAddWeighted(xs, ws), "AddWeighted")
	})
}

// These inputs make the roundings of a whole chain of additions go one way. They exceed the tested bounds,
// and must meet the worst case that docs/accuracy.md derives.
func TestContrivedInputsMeetTheDerivedWorstCase(t *testing.T) {
	const plainWorstCase, weightedWorstCase = 32, 52
	xs := fixture.Generate(2048, func(i int) float64 {
		return fixture.Pick(i/2%2 == 0, -5.103900968528308e-9, 5.066213402352854e-9)
	})
	xs[2] = 1.0004722399596324
	e := exact.Of(xs).PopVariance.Error(moments.Of(xs).PopVariance())
	assert.LessOrEqual(t, e, float64(plainWorstCase))

	xs = fixture.Generate(2048, func(i int) float64 { return fixture.Pick(i/8%2 == 0, 6.875e-10, -6.875e-10) })
	ws := slices.Repeat([]float64{1.148e-8}, len(xs))
	xs[0], xs[1], xs[2], ws[15] = 0.03, 0.03, 0.03, 1
	weighted := exact.OfWeighted(xs, ws).PopVariance.Error(fixture.Must(moments.OfWeighted(xs, ws)).PopVariance())
	assert.LessOrEqual(t, weighted, float64(weightedWorstCase))
	t.Logf("errors: %.1f plain, %.1f weighted", e, weighted)
}
