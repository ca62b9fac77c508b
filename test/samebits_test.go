package test

import (
	"bytes"
	"fmt"
	"hash"
	"hash/crc32"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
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

// The shapes of the inputs lie on both sides of the lengths at which the engine and the windows change step.
var shapes = []struct{ length, window int }{
	{1, 1}, {3, 2}, {8, 3}, {21, 6}, {135, 20}, {256, 69}, {700, 200}, {2048, 33}, {4500, 2600},
}

// A digest is a hash for each call, by its names.
type digest map[string]hash.Hash

func (d digest) add(bitsByCall map[string][]byte) {
	for names, bits := range bitsByCall {
		if d[names] == nil {
			d[names] = crc32.NewIEEE()
		}
		d[names].Write(bits)
	}
}

// lines returns a line for each call, so that a difference between two machines names its call and its family.
func (d digest) lines(family string) (lines []string) {
	for _, names := range slices.Sorted(maps.Keys(d)) {
		lines = append(lines, fmt.Sprintf("%x %s: %s\n", d[names].Sum(nil), family, names))
	}
	return lines
}

// digests returns the hashes of the results of every call, on one in every so many families.
func digests(every int) (lines []string) {
	for i := 0; i < len(fixture.Families); i += every {
		f, d := fixture.Families[i], digest{}
		for j, shape := range shapes {
			xs := f.Make(shape.length)
			d.add(bitsOfCalls(input[float64]{
				values: xs, xs: xs, window: shape.window, population: (i+j)%2 == 0,
				ys: fixture.InTurn(fixture.Families, i+j).Weights(len(xs)),
				ws: fixture.InTurn(fixture.WeightFamilies, i+j).Weights(len(xs)),
			}))
			d.add(bitsOfCalls(input[float32]{values: fixture.Float32s(xs), window: shape.window}))
		}
		d.add(map[string][]byte{"Of": bitsOf(moments.Of(f.Make(fixture.SegmentLen + 3*fixture.BlockLen)))})
		lines = append(lines, d.lines(f.Name)...)
	}
	for i := 0; i < len(integerFamilies); i += every {
		f, d := integerFamilies[i], digest{}
		for _, shape := range shapes {
			r := fixture.Seeded(shape.length)
			xs := fixture.Generate(shape.length, func(i int) uint64 { return f.Value(r, i) })
			d.add(bitsOfCalls(input[uint64]{values: xs, window: shape.window}))
			d.add(bitsOfCalls(input[int64]{values: cast[int64](xs), window: shape.window}))
			d.add(bitsOfCalls(input[uint8]{values: narrowed[uint8](xs), window: shape.window}))
			d.add(bitsOfCalls(input[int16]{values: narrowed[int16](xs), window: shape.window}))
		}
		lines = append(lines, d.lines("integers, "+f.Name)...)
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
	if path := os.Getenv("MOMENTS_BITS"); path != "" {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(digests(1), "")), 0o600))
		return
	}
	compareWithPureGo(t, 1)
}

// compareWithPureGo compares the digests of each kernel with those of pure Go.
func compareWithPureGo(t *testing.T, every int) {
	if len(kernel.Available()) == 1 {
		t.Skip("only pure Go runs here")
	}
	restore := fixture.Use(t, kernel.Generic)
	want := digests(every)
	restore()
	fixture.EachKernel(t, func(t *testing.T) {
		if kernel.Active() != kernel.Generic {
			assert.Equal(t, want, digests(every))
		}
	})
}

// TestSampleOfBits is for Bochs, which is too slow for TestSameBits. Its FMA gives 0 when
// over 62 bits cancel, so its digests can be compared only with each other.
func TestSampleOfBits(t *testing.T) {
	compareWithPureGo(t, 17)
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
