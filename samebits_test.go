package moments

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/kernel"
)

// bitsOf returns every stored and derived figure of s.
func bitsOf(s State) []byte {
	return appendFloats(must(s.MarshalBinary()), s.Mean(), s.Min(), s.Max(), s.Variance(), s.StdDev(), s.StdErr(),
		s.PopVariance(), s.PopStdDev(), s.Skewness(), s.PopSkewness(), s.ExKurtosis(), s.PopExKurtosis())
}

func pairBits(b Bivariate) []byte {
	intercept, slope := b.Line()
	return appendFloats(must(b.MarshalBinary()), b.Covariance(), b.PopCovariance(), b.Correlation(), intercept, slope)
}

func appendFloats(data []byte, xs ...float64) []byte {
	for _, x := range xs {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(pick(math.IsNaN(x), nan, x)))
	}
	return data
}

// digests returns a hash of the results of every entry point for each family.
func digests() (lines []string) {
	sizes := []int{1, 3, 8, 21, 135, 256, 700, 2048, 4500}
	for i, f := range families {
		h := sha256.New()
		for j, n := range sizes {
			xs, ys := f.make(n), families[(i+j)%len(families)].weights(n)
			ws := weightFamilies[(i+j)%len(weightFamilies)].weights(n)
			mean, variance := MeanVariance(xs)
			h.Write(slices.Concat(
				bitsOf(Of(xs)), bitsOf(byAdd(xs[:min(n, 300)])), bitsOf(byChunks(xs)), appendFloats(nil, mean, variance),
				bitsOf(Of(generate(n, func(i int) float32 { return float32(xs[i]) }))),
				bitsOf(must(OfWeighted(xs, ws))), pairBits(must(OfPairs(xs, ys))), pairBits(byAddPair(xs[:min(n, 300)], ys)),
			))
		}
		h.Write(bitsOf(Of(f.make(segmentLen + 3*blockLen))))
		lines = append(lines, fmt.Sprintf("%x %s\n", h.Sum(nil)[:8], f.name))
	}
	for _, f := range integerFamilies {
		h := sha256.New()
		for _, n := range sizes {
			r := seeded(n)
			xs := generate(n, func(i int) uint64 { return f.value(r, i) })
			h.Write(slices.Concat(bitsOf(Of(xs)), bitsOf(Of(cast[int64](xs)))))
		}
		lines = append(lines, fmt.Sprintf("%x integers, %s\n", h.Sum(nil)[:8], f.name))
	}
	return lines
}

// TestSameBits compares the kernels of this machine. If MOMENTS_BITS names a file,
// it writes the results there, for CI to compare machines.
func TestSameBits(t *testing.T) {
	want := digests()
	if path := os.Getenv("MOMENTS_BITS"); path != "" {
		require.NoError(t, os.WriteFile(path, fmt.Append(nil, want), 0o600))
	}
	if len(kernel.Available()) > 1 {
		eachKernel(t, func(t *testing.T) { assert.Equal(t, want, digests()) })
	}
}

func TestSameBitsAtAnyAlignment(t *testing.T) {
	xs := families[7].make(3000)
	want := Of(xs)
	eachKernel(t, func(t *testing.T) {
		for shift := range 2 * lanes {
			assert.Equal(t, want, Of(append(make([]float64, shift), xs...)[shift:]))
		}
	})
}

func TestParallelEqualsSerial(t *testing.T) {
	r := seeded(4)
	all := generate(6*minPerWorker+77, func(i int) float64 { return pick(i%9000 == 1, nan, 1e9+skewed(r)) })
	ints := cast[int64](all)
	for _, n := range []int{0, 5, 2*minPerWorker - 1, 2 * minPerWorker, len(all)} {
		want, wantInts := Of(all[:n]), Of(ints[:n])
		for _, workers := range []int{-1, 0, 1, 2, 3, math.MaxInt} {
			assert.Equal(t, want, OfParallel(all[:n], workers), "%d values, %d workers", n, workers)
			assert.Equal(t, wantInts, OfParallel(ints[:n], workers), "%d integers, %d workers", n, workers)
		}
	}
}

func TestParallelEqualsSerialOverSeveralRounds(t *testing.T) {
	if testing.Short() {
		t.Skip("needs 128 MiB")
	}
	xs := bytes.Repeat([]byte("an odd length"), (roundLen+3*segmentLen)/13)
	assert.Equal(t, Of(xs), OfParallel(xs, 3))
}

func TestUseWhileOthersCompute(t *testing.T) {
	defer use(t, kernel.Active())()
	xs := families[6].make(20000)
	want := Of(xs)
	var wg sync.WaitGroup
	for _, k := range kernel.Available() {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 50 {
				assert.NoError(t, kernel.Use(k))
				assert.Equal(t, want, Of(xs))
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
