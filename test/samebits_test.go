package test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

// bitsOf returns every stored and derived figure of s.
func bitsOf(s moments.State) []byte {
	return fixture.AppendFloats(fixture.Must(s.MarshalBinary()), s.Mean(), s.Min(),
		s.Max(), s.Variance(), s.StdDev(), s.StdErr(),
		s.PopVariance(), s.PopStdDev(), s.Skewness(), s.PopSkewness(), s.ExKurtosis(), s.PopExKurtosis())
}

func pairBits(b moments.Bivariate) []byte {
	intercept, slope := b.Line()
	return fixture.AppendFloats(fixture.Must(b.MarshalBinary()), b.Covariance(),
		b.PopCovariance(), b.Correlation(), intercept, slope)
}

// digests returns a hash of the results of every entry point for each family whose index is a
// multiple of every.
func digests(every int) (lines []string) {
	sizes := []int{1, 3, 8, 21, 135, 256, 700, 2048, 4500}
	for i, f := range fixture.Families {
		if i%every > 0 {
			continue
		}
		h := sha256.New()
		for j, n := range sizes {
			xs, ys := f.Make(n), fixture.InTurn(fixture.Families, i+j).Weights(n)
			ws := fixture.InTurn(fixture.WeightFamilies, i+j).Weights(n)
			mean, variance := moments.MeanVariance(xs)
			h.Write(slices.Concat(
				bitsOf(moments.Of(xs)), bitsOf(byAdd(xs[:min(n, 300)])), bitsOf(byChunks(xs)),
				fixture.AppendFloats(nil, mean, variance), popBits(xs), popBits(fixture.Singles(xs)),
				bitsOf(moments.Of(fixture.Singles(xs))),
				bitsOf(fixture.Must(moments.OfWeighted(xs, ws))), pairBits(fixture.Must(moments.OfPairs(xs, ys))),
				pairBits(byAddPair(xs[:min(n, 300)], ys)),
				pairBits(fixture.Must(moments.OfWeightedPairs(xs, ys, ws))),
				bitsOf(byAddWeighted(xs[:min(n, 100)], ws)),
				bitsOf(fixture.Must(moments.OfValid(xs, fixture.AppendFloats(nil, fixture.BellAtZero.Make(n)...), j))),
				bitsOf(byColumns(xs[:min(n, 700)])),
				summariesBits(ofLists(j%2 == 0, xs[:min(n, 256)], ys[:n%77])),
				summariesBits(ofLists(j%2 == 0, fixture.Singles(xs[:min(n, 100)]), fixture.Singles(xs[:1]))),
				matrixBits(ofSeries(ws[:j%2*min(n, 300)], xs[:min(n, 300)], ys[:min(n, 300)])),
			))
		}
		h.Write(bitsOf(moments.Of(f.Make(fixture.SegmentLen + 3*fixture.BlockLen))))
		lines = append(lines, fmt.Sprintf("%x %s\n", h.Sum(nil)[:8], f.Name))
	}
	for i, f := range integerFamilies {
		if i%every > 0 {
			continue
		}
		h := sha256.New()
		for _, n := range sizes {
			r := fixture.Seeded(n)
			xs := fixture.Generate(n, func(i int) uint64 { return f.Value(r, i) })
			h.Write(slices.Concat(bitsOf(moments.Of(xs)), bitsOf(moments.Of(cast[int64](xs)))))
			h.Write(slices.Concat(popBits(xs), popBits(narrowed[uint8](xs)), popBits(narrowed[int16](xs))))
		}
		lines = append(lines, fmt.Sprintf("%x integers, %s\n", h.Sum(nil)[:8], f.Name))
	}
	return lines
}

// narrowed keeps the low bits of each value.
func narrowed[T uint8 | int16](xs []uint64) []T {
	return fixture.Generate(len(xs), func(i int) T { return T(xs[i]) })
}

// TestSameBits compares the kernels of this machine. If MOMENTS_BITS names a file,
// it writes the results there instead, for CI to compare machines.
func TestSameBits(t *testing.T) {
	want := digests(1)
	if path := os.Getenv("MOMENTS_BITS"); path != "" {
		require.NoError(t, os.WriteFile(path, fmt.Append(nil, want), 0o600))
	} else if len(kernel.Available()) > 1 {
		fixture.EachKernel(t, func(t *testing.T) { assert.Equal(t, want, digests(1)) })
	}
}

// TestSampleOfBits is for Bochs, which is too slow for TestSameBits. Its FMA gives 0 when
// over 62 bits cancel, so its digests can be compared only with each other.
func TestSampleOfBits(t *testing.T) {
	restore := fixture.Use(t, kernel.Generic)
	want := digests(17)
	restore()
	fixture.EachKernel(t, func(t *testing.T) { assert.Equal(t, want, digests(17)) })
}

func TestSameBitsAtAnyAlignment(t *testing.T) {
	xs := fixture.SkewedAtOffset.Make(3000)
	want := moments.Of(xs)
	fixture.EachKernel(t, func(t *testing.T) {
		for shift := range 16 {
			assert.Equal(t, want, moments.Of(append(make([]float64, shift), xs...)[shift:]))
		}
	})
}

// The lengths at which OfParallel changes step.
const minPerWorker, roundLen = 8 * fixture.SegmentLen, 2048 * fixture.SegmentLen

func TestParallelEqualsSerial(t *testing.T) {
	r := fixture.Seeded(4)
	all := fixture.Generate(6*minPerWorker+77, func(i int) float64 {
		return fixture.Pick(i%9000 == 1, nan, 1e9+fixture.Skewed(r))
	})
	ints := cast[int64](all)
	for _, n := range []int{0, 5, 2*minPerWorker - 1, 2 * minPerWorker, len(all)} {
		want, wantInts := moments.Of(all[:n]), moments.Of(ints[:n])
		for _, workers := range []int{-1, 0, 1, 2, 3, math.MaxInt} {
			assert.Equal(t, want, moments.OfParallel(all[:n], workers), "%d values, %d workers", n, workers)
			assert.Equal(t, wantInts, moments.OfParallel(ints[:n], workers), "%d integers, %d workers", n, workers)
		}
	}
}

func TestParallelEqualsSerialOverSeveralRounds(t *testing.T) {
	if testing.Short() {
		t.Skip("needs 128 MiB")
	}
	xs := bytes.Repeat([]byte("an odd length"), (roundLen+3*fixture.SegmentLen)/13)
	assert.Equal(t, moments.Of(xs), moments.OfParallel(xs, 3))
}

func TestUseWhileOthersCompute(t *testing.T) {
	defer fixture.Use(t, kernel.Active())()
	xs := fixture.BellAtOffset.Make(20000)
	want := moments.Of(xs)
	var wg sync.WaitGroup
	for _, k := range kernel.Available() {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 50 {
				assert.NoError(t, kernel.Use(k))
				assert.Equal(t, want, moments.Of(xs))
			}
		}()
	}
	wg.Wait()
}

// TestExpectedKernel lets CI insist on what an emulated CPU runs.
func TestExpectedKernel(t *testing.T) {
	want := os.Getenv("MOMENTS_EXPECT")
	if want == "" {
		t.Skip("MOMENTS_EXPECT is not set")
	}
	assert.Equal(t, want, fmt.Sprintf("%v,fma=%v", kernel.Active(), kernel.HasFMA()))
}

func FuzzSameBits(f *testing.F) {
	for _, family := range fixture.Families {
		f.Add(fixture.AppendFloats(nil, family.Make(11)...), uint16(700))
	}
	f.Fuzz(func(t *testing.T, data []byte, length uint16) {
		pool := append(fixture.FromBytes(data), 1)
		n := int(length) % (2*fixture.BlockLen + 8)
		xs := fixture.Generate(n, func(i int) float64 { return pool[i%len(pool)] })
		ys := fixture.Generate(n, func(i int) float64 { return pool[i/3%len(pool)] })
		ws := fixture.Generate(n, func(i int) float64 {
			return fixture.Pick(math.Abs(ys[i]) < inf, math.Abs(ys[i]), 0)
		})
		var want []byte
		for _, k := range kernel.Available() {
			defer fixture.Use(t, k)()
			s := moments.Of(xs)
			ints := moments.Of(cast[int64](xs))
			weighted := fixture.Must(moments.OfWeighted(xs, ws))
			b := fixture.Must(moments.OfPairs(xs, ys))
			mean, variance := moments.MeanVariance(xs)
			got := slices.Concat(bitsOf(s), bitsOf(ints), bitsOf(weighted), pairBits(b),
				fixture.AppendFloats(nil, mean, variance), popBits(xs), popBits(cast[int16](xs)), popBits(data))
			if want == nil {
				want = got
			}
			require.Equal(t, want, got, k)
		}
	})
}
