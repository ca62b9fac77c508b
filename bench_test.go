package moments

import (
	"fmt"
	"testing"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

// The names suit benchstat, as in: benchstat -col /kernel -row .name,/n results.txt

var benchSizes = []int{8, 32, 256, 4 << 10, 64 << 10, 1 << 20, 32 << 20}

// benchmark times the function that prepare returns, for each size and kernel.
func benchmark(b *testing.B, sizes []int, bytesPerValue int64, prepare func(xs []float64) func()) {
	for _, n := range sizes {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			r := fixture.Seeded(n)
			run := prepare(fixture.Generate(n, func(int) float64 { return 1e9 + fixture.Skewed(r) }))
			for _, k := range kernel.Available() {
				b.Run(fmt.Sprint("kernel=", k), func(b *testing.B) {
					defer fixture.Use(b, k)()
					b.SetBytes(bytesPerValue * int64(n))
					b.ReportAllocs()
					for b.Loop() {
						run()
					}
				})
			}
		})
	}
}

var (
	oneSegment = []int{segmentLen}
	stateSink  State
)

func BenchmarkOf(b *testing.B) {
	benchmark(b, benchSizes, 8, func(xs []float64) func() { return func() { stateSink = Of(xs) } })
}

func BenchmarkOfParallel(b *testing.B) {
	benchmark(b, benchSizes, 8, func(xs []float64) func() { return func() { stateSink = OfParallel(xs, 0) } })
}

func BenchmarkMeanVariance(b *testing.B) {
	benchmark(b, benchSizes, 8, func(xs []float64) func() { return func() { MeanVariance(xs) } })
}

func BenchmarkMissing(b *testing.B) {
	benchmark(b, oneSegment, 8, func(xs []float64) func() {
		for i := 0; i < len(xs); i += 10 {
			xs[i] = nan
		}
		return func() { stateSink = Of(xs) }
	})
}

func benchmarkType[T Number](b *testing.B, size int64) {
	benchmark(b, oneSegment, size, func(xs []float64) func() {
		values := fixture.Generate(len(xs), func(i int) T { return T(1e3 * (xs[i] - 1e9)) })
		return func() { stateSink = Of(values) }
	})
}

func BenchmarkFloat32(b *testing.B) { benchmarkType[float32](b, 4) }
func BenchmarkInt32(b *testing.B)   { benchmarkType[int32](b, 4) }
func BenchmarkInt64(b *testing.B)   { benchmarkType[int64](b, 8) }

func BenchmarkOfWeighted(b *testing.B) {
	benchmark(b, oneSegment, 16, func(xs []float64) func() {
		weights := fixture.Generate(len(xs), func(i int) float64 { return float64(1 + i%3) })
		return func() { stateSink = fixture.Must(OfWeighted(xs, weights)) }
	})
}

func BenchmarkOfPairs(b *testing.B) {
	benchmark(b, oneSegment, 16, func(xs []float64) func() {
		ys := fixture.Generate(len(xs), func(i int) float64 { return xs[i] + xs[i/2] })
		return func() { fixture.Must(OfPairs(xs, ys)) }
	})
}

func BenchmarkAdd(b *testing.B) {
	xs := fixture.BellAtZero.Make(4096)
	var s State
	for i := 0; b.Loop(); i++ {
		s.Add(xs[i%4096])
	}
}

func BenchmarkMerge(b *testing.B) {
	other := Of(fixture.BellAtZero.Make(100))
	var s State
	for b.Loop() {
		s.Merge(other)
	}
}
