package test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// These are the rules in docs/accuracy.md by which the package is never less exact than a
// plain loop.

func TestEverydayDataIsExact(t *testing.T) {
	from := func(first, last int) []int {
		return fixture.Generate(last-first+1, func(i int) int { return first + i })
	}
	fixture.EachKernel(t, func(t *testing.T) {
		symmetric, counted := moments.Of(from(-100, 100)), moments.Of(from(1, 137))
		intercept, slope := fixture.Must(moments.OfPairs([]float64{1, 2, 4}, []float64{3, 6, 12})).Line()
		for i, c := range [][2]float64{
			{0, symmetric.Mean()}, {0, symmetric.Skewness()}, {69, counted.Mean()}, {1575.5, counted.Variance()},
			{0.2, moments.Of([]float64{0, 0, 0, 0, 0, 0, 0, 0, 1, 1}).Mean()},
			{0.7, moments.Of([]int32{math.MaxInt32, math.MinInt32, 1, 1, 1, 1, 1, 1, 1, 1}).Mean()},
			{0, byAdd([]float64{-5, -2, 5, 2}).Mean()}, {0, intercept}, {3, slope},
			{1, fixture.Must(moments.OfPairs([]float64{1, 4, 5}, []float64{3, 12, 15})).Correlation()},
			{0.0075, moments.Of([]float64{1e9, 0.01, -1e9, 0.02}).Mean()},
			{0.5, moments.Of([]float64{1, 1e100, 1, -1e100}).Mean()},
			{0.5, byAdd([]float64{1, 1e100, 1, -1e100}).Mean()},
			{0.0033333333333333335, moments.Of([]float64{1234.56, -1234.56, 0.01}).Mean()},
			{3.3333333333333333e-21, byAdd([]float64{1e300, 1e-20, -1e300}).Mean()},
			{3.3333333333333333e-21, moments.Of([]float64{1e300, 1e-20, -1e300}).Mean()},
			{1, moments.Of(append(make([]float64, 48), 1)).Sum()}, {0, moments.State{}.Sum()},
			{3e-310, moments.Of([]float64{1e-310, 2e-310}).Sum()},
			{1e308, moments.Of([]float64{1e308, 1e308, -1e308}).Sum()},
		} {
			assert.InDelta(t, c[0], c[1], 0, "case %d", i)
		}
	})
}

// trials returns how many of n random trials to run.
func trials(n int) int { return fixture.Size(n/25, n/10, n) }

// wholeNumbers returns n of them, of some shape, whose magnitudes are at most limit.
func wholeNumbers(r *rand.Rand, n int, limit int64) []float64 {
	spread := max(1, limit>>r.IntN(1+r.IntN(50)))
	center, shape := (r.Int64N(2*(limit-spread)+1)-(limit-spread))*r.Int64N(2), r.IntN(5)
	return fixture.Generate(n, func(i int) float64 {
		d := r.Int64N(2*spread+1) - spread
		switch {
		case shape == 0 && r.IntN(40) > 0:
			d = 0
		case shape == 1 && r.IntN(100) > 0:
			d %= 3
		case shape == 2:
			d = int64(float64(spread) * float64(i) / float64(n))
		}
		return float64(center + d)
	})
}

func TestTheMeanOfWholeNumbersIsCorrectlyRounded(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(7)
		for i := range trials(1500) {
			n := 1 + r.IntN(1<<r.IntN(14))
			if i == 100 {
				n = 2*fixture.SegmentLen + 5
			}
			xs := wholeNumbers(r, n, (1<<50-1)/int64(4*n))
			ws := fixture.Generate(n, func(i int) float64 { return float64(1 + r.IntN(4) - min(i, 1)) })
			var sum, weighted, weight float64 // all exact
			for i, x := range xs {
				sum, weighted, weight = sum+x, weighted+ws[i]*x, weight+ws[i]
			}

			var loaded moments.State
			require.NoError(t, loaded.UnmarshalBinary(fixture.Must(byAdd(xs[:n/2]).MarshalBinary())))
			loaded.AddSlice(xs[n/2:])
			mean, _ := moments.MeanVariance(xs)
			integers := fixture.Generate(n, func(i int) int64 { return int64(xs[i]) })
			means := []float64{
				mean, loaded.Mean(), byColumns(xs).Mean(), moments.Of(integers).Mean(),
				popOf(xs)[0], popOf(integers)[0],
			}
			for _, route := range routes {
				means = append(means, route.of(xs).Mean())
			}
			for _, b := range pairRoutes(ws, xs) {
				_, y := b.Mean()
				means = append(means, y)
			}
			require.Equal(t, slices.Repeat([]float64{sum / float64(n)}, len(means)), means, "trial %d", i)

			for _, route := range routes {
				require.InDelta(t, sum, route.of(xs).Sum(), 0, "trial %d, %s", i, route.name)
			}
			require.InDelta(t, weighted, fixture.Must(moments.OfWeighted(xs, ws)).Sum(), 0, "trial %d", i)

			x, _ := fixture.Must(moments.OfWeightedPairs(xs, ws, ws)).Mean()
			_, y := byAddWeightedPair(ws, xs, ws).Mean()
			require.Equal(t, slices.Repeat([]float64{weighted / weight}, 4),
				[]float64{fixture.Must(moments.OfWeighted(xs, ws)).Mean(), byAddWeighted(xs, ws).Mean(), x, y},
				"trial %d", i)
		}
	})
}

// Zeros add nothing to the sum of magnitudes, however much they weigh.
// An extreme y makes the engine scale its block. That must not cost x its exact total.
func TestRuleOneHoldsBesideAnExtremePartner(t *testing.T) {
	r := fixture.Seeded(47)
	for i := range trials(5000) {
		n := 2 + r.IntN(100)
		xs := fixture.Generate(n, func(k int) float64 { return float64(k % 3) })
		xs[n-1] = float64(r.Int64N(1e15))
		if i == 0 {
			n, xs = 17, fixture.Generate(17, func(k int) float64 { return fixture.Pick(k == 16, 1e15+1, float64(k%3)) })
		} else if i%2 == 0 {
			xs = wholeNumbers(r, n, (1<<50-1)/int64(n))
		}
		ys := fixture.Generate(n, func(k int) float64 { return 1e60 * float64(k%2) })
		want := exact.Of(xs).Mean.Float()
		asX, _ := fixture.Must(moments.OfPairs(xs, ys)).Mean()
		_, asY := fixture.Must(moments.OfPairs(ys, xs)).Mean()
		weighted, _ := fixture.Must(moments.OfWeightedPairs(xs, ys, slices.Repeat([]float64{1}, n))).Mean()
		require.Equal(t, []float64{want, want, want}, []float64{asX, asY, weighted}, "trial %d", i)
	}
}

func TestRuleOneHoldsUpToItsLimitOnTheTotalWeight(t *testing.T) {
	r := fixture.Seeded(10)
	for i := range trials(1500) {
		n := 2 + r.IntN(1<<r.IntN(13))
		xs, ws := wholeNumbers(r, n, 1<<r.IntN(36)), slices.Repeat([]float64{1}, n)
		heavy := r.IntN(n)
		xs[heavy], ws[heavy] = 0, float64(1+r.Int64N(1<<50-int64(n)))
		want := exact.OfWeighted(xs, ws).Mean.Float()
		require.Equal(t, []float64{want, want},
			[]float64{fixture.Must(moments.OfWeighted(xs, ws)).Mean(), byAddWeighted(xs, ws).Mean()}, "trial %d", i)
	}
}

func TestSmallWholeNumbersAreExact(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(8)
		for i := range trials(1500) {
			n := min(2048, 2+r.IntN(1<<r.IntN(13)))
			xs, ys := wholeNumbers(r, n, 1000), wholeNumbers(r, n, 1000)
			want, s, b := exact.OfPairs(xs, ys), moments.Of(xs), fixture.Must(moments.OfPairs(xs, ys))
			_, variance := moments.MeanVariance(xs)
			_, yVariance := b.Variance()
			require.Equal(t,
				[]float64{want.X.Variance.Float(), want.X.Variance.Float(), want.X.Variance.Float(),
					want.X.PopVariance.Float(), want.Y.Variance.Float(), want.Covariance.Float() + 0,
					want.PopCovariance.Float() + 0},
				[]float64{s.Variance(), variance, byColumns(xs).Variance(), s.PopVariance(), yVariance,
					b.Covariance(), b.PopCovariance()}, "trial %d", i)
			require.InDelta(t, want.X.PopVariance.Float(), popOf(xs)[1], 0, "trial %d", i)

			axis := float64(r.IntN(1000))
			mirrored := wholeNumbers(r, max(2, n/2), 500)
			for k, x := range mirrored {
				mirrored = append(mirrored, axis-x-math.Floor(axis/2))
				mirrored[k] = x + math.Floor(axis/2)
			}
			if r.IntN(2) == 0 {
				r.Shuffle(len(mirrored), func(i, j int) { mirrored[i], mirrored[j] = mirrored[j], mirrored[i] })
			}
			if s := moments.Of(mirrored); s.Min() < s.Max() {
				require.Equal(t, []float64{0, 0}, []float64{s.Skewness(), s.PopSkewness()}, "trial %d", i)
			}

			slope, intercept := float64((1+r.IntN(20))*(2*r.IntN(2)-1)), float64(r.IntN(401)-200)
			xs = wholeNumbers(r, n, int64(800/math.Abs(slope)))
			ys = fixture.Generate(n, func(k int) float64 { return intercept + slope*xs[k] })
			if slices.Min(xs) < slices.Max(xs) {
				b := fixture.Must(moments.OfPairs(xs, ys))
				gotIntercept, gotSlope := b.Line()
				require.Equal(t, []float64{intercept, slope, math.Copysign(1, slope)},
					[]float64{gotIntercept, gotSlope, b.Correlation()}, "trial %d", i)
			}
		}
	})
}

// A compensated sum is off by at most a rounding of the result and n·ε² of the magnitudes.
func TestCancellingValuesKeepTheirMean(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(9)
		for i := range trials(1000) {
			var xs []float64
			scale, magnitudes := math.Ldexp(1, 22+r.IntN(40)), 0.0
			for range 1 + r.IntN(1<<r.IntN(10)) {
				big := scale * (1 + r.Float64())
				xs, magnitudes = append(xs, big, r.Float64(), -big), magnitudes+2*big
			}
			r.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
			want := exact.Of(xs).Mean.Float()
			mean, _ := moments.MeanVariance(xs)
			x, _ := fixture.Must(moments.OfPairs(xs, xs)).Mean()
			for k, got := range []float64{moments.Of(xs).Mean(), byAdd(xs).Mean(), byColumns(xs).Mean(), mean, x} {
				require.InDelta(t, want, got, eps*want+eps*eps*magnitudes, "trial %d, route %d", i, k)
			}
		}
	})
}

// Values cancel here to every degree, on both sides of the engine's test.
func TestTheMeanIsAccurateRelativeToItself(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(10)
		for i := range trials(2500) {
			n := min(2048, 2+r.IntN(1<<r.IntN(13)))
			xs := fixture.Generate(n, func(int) float64 {
				return fixture.Pick(i%3 == 0, fixture.Skewed(r), fixture.Bell(r))
			})
			offset := exact.Of(xs).Mean.Float() - math.Ldexp(fixture.Bell(r), -r.IntN(2+i%2*50))/float64(8*n)
			magnitudes := 0.0
			for k := range xs {
				xs[k] -= offset
				magnitudes += math.Abs(xs[k])
			}
			if i%4 == 0 {
				slices.Sort(xs)
			}
			if i%5 == 0 && n < 2048 {
				xs = slices.Insert(xs, r.IntN(n), nan)
			}
			want := exact.Of(xs).Mean.Float()
			mean, _ := moments.MeanVariance(xs)
			for k, got := range []float64{moments.Of(xs).Mean(), byAdd(xs).Mean(), mean} {
				require.InDelta(t, want, got, max(float64(32+2*n)*eps*math.Abs(want), eps*eps*magnitudes),
					"trial %d, route %d", i, k)
			}
		}
	})
}

// Rule 3 bounds the error by the magnitudes, since no sum in two words can follow values of three scales.
func TestValuesOfManyScalesMeetRuleThree(t *testing.T) {
	const most = math.MaxFloat64
	all := [][]float64{
		{1e40, -1e40, 1e20, -1e20, 1, 1, 1, 1},
		{-most, most / 2, -most, most / 2, most},
	}
	r := fixture.Seeded(12)
	for range trials(1000) {
		var xs []float64
		for range 1 + r.IntN(1<<r.IntN(10)) {
			big := math.Ldexp(1+r.Float64(), r.IntN(1<<r.IntN(11)))
			xs = append(xs, big, r.Float64(), -big)
		}
		r.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
		all = append(all, xs)
	}
	fixture.EachKernel(t, func(t *testing.T) {
		for i, xs := range all {
			n, want := float64(len(xs)), exact.Of(xs).Mean.Float()
			bound := (32 + 2*n) * eps * math.Abs(want)
			for _, x := range xs {
				bound += n * eps * eps * math.Abs(x)
			}
			mean, _ := moments.MeanVariance(xs)
			for k, got := range []float64{moments.Of(xs).Mean(), byAdd(xs).Mean(), mean, popOf(xs)[0]} {
				require.InDelta(t, want, got, bound, "trial %d, route %d", i, k)
			}
		}
	})
}

// Such integers are the exception to rule 3: they are rounded before they are added.
func TestLongIntegersThatCancelKeepTheGeneralBound(t *testing.T) {
	xs := []int64{1<<53 + 1, -1 << 53}
	assertWithin(t, fixture.RandomBounds, exactOfIntegers(xs), moments.Of(xs))
}

func TestASumThatJustFitsIsFinite(t *testing.T) {
	r := fixture.Seeded(13)
	for n := 1; n < 140; n += 2 {
		xs := fixture.Generate(n, func(i int) float64 { return math.MaxFloat64 * float64(1-i%2*2) })
		r.Shuffle(n, func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
		require.InDelta(t, math.MaxFloat64, moments.Of(xs).Sum(), 0, "%d values", n)
	}
}

// A sample whose values lie close together gives a grid that is too fine for the rest of the block.
func TestWholeNumbersStayExactIfTheSampleMisleads(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(14)
		for i := range trials(1000) {
			half := 100 + r.IntN(925)
			xs := fixture.Generate(half, func(int) float64 { return float64(r.IntN(2)) })
			for range 1 + r.IntN(20) {
				xs[r.IntN(half)] = float64(r.IntN(1999) - 999)
			}
			for _, x := range xs {
				xs = append(xs, 1-x)
			}
			s, want := moments.Of(xs), exact.Of(xs)
			require.Equal(t, []float64{0.5, want.Variance.Float(), want.PopVariance.Float(), 0},
				[]float64{s.Mean(), s.Variance(), popOf(fixture.Float32s(xs))[1], s.Skewness()}, "trial %d", i)
		}
	})
}

// One value carries nearly all of the sum, and whole weights are as large as the rule allows.
func TestWholeNumbersAtTheLimitOfTheirSum(t *testing.T) {
	r := fixture.Seeded(11)
	for i := range trials(2000) {
		n := 2 + r.IntN(3000)
		xs := fixture.Generate(n, func(int) float64 { return float64(r.IntN(2+i%50) - i%3) })
		ws := fixture.Generate(n, func(int) float64 { return float64(1 + r.Int64N(1<<50/int64(64*n)>>r.IntN(30)+1)) })
		var sum, weighted float64
		for k, x := range xs {
			sum, weighted = sum+x, weighted+x*ws[k]
		}
		require.InDelta(t, weighted, fixture.Must(moments.OfWeighted(xs, ws)).Sum(), 0, "trial %d", i)
		k, outlier := r.IntN(n)*r.IntN(2), float64(1<<50-1<<20-r.Int64N(1<<49))
		sum, xs[k] = sum-xs[k]+outlier, outlier
		require.InDelta(t, sum, moments.Of(xs).Sum(), 0, "trial %d", i)
	}
}
