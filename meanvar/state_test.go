package meanvar

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

var nan, inf = math.NaN(), math.Inf(1)

func byAdd(xs ...float64) (s State) {
	for _, x := range xs {
		s.Add(x)
	}
	return s
}

// byMerges cuts xs at random places, and merges the parts in the tree that the cuts make.
func byMerges(r *rand.Rand, xs []float64) State {
	switch {
	case len(xs) < 2 || len(xs) < 40 && r.IntN(3) == 0:
		return byAdd(xs...)
	case len(xs) < 300 && r.IntN(10) == 0:
		return Of(xs)
	}
	cut := r.IntN(len(xs) + 1)
	left, right := byMerges(r, xs[:cut]), byMerges(r, xs[cut:])
	left.Merge(right)
	return left
}

// routes are the ways from values to a state.
var routes = map[string]func(xs []float64) State{
	"Add":              func(xs []float64) State { return byAdd(xs...) },
	"Of":               Of[float64],
	"a tree of merges": func(xs []float64) State { return byMerges(fixture.Seeded(len(xs)), xs) },
	"merged into each new value": func(xs []float64) (s State) {
		for _, x := range xs {
			one := byAdd(x)
			one.Merge(s)
			s = one
		}
		return s
	},
}

func errorsOf(want exact.Stats, s State) (ofMean, ofVariance float64) {
	return want.Mean.Error(s.Mean()), max(want.Variance.Error(s.Variance()), want.PopVariance.Error(s.PopVariance()),
		want.StdDev.Error(s.StdDev()), want.PopStdDev.Error(s.PopStdDev()))
}

func varianceBound(s State) float64 { return 4 + math.Sqrt(float64(s.Count())) }

func assertWithinBounds(t *testing.T, want exact.Stats, s State, name string) {
	t.Helper()
	ofMean, ofVariance := errorsOf(want, s)
	assert.LessOrEqual(t, ofMean, 2.0, "the mean by %s", name)
	assert.LessOrEqual(t, ofVariance, varianceBound(s), "the variance by %s", name)
}

func TestAStateHas32Bytes(t *testing.T) {
	assert.EqualValues(t, 32, unsafe.Sizeof(State{}))
}

func TestEveryFamilyIsWithinTheBounds(t *testing.T) {
	sweep := fixture.OneIn(t, 9, 2)
	var worstMean, worstVariance float64 // the second as a share of its bound
	for _, family := range fixture.Families {
		for _, n := range fixture.Lengths() {
			sweep.Run(fixture.Case(family.Name, n), func(t *testing.T) {
				xs := family.Make(n)
				want := exact.Of(xs)
				for name, route := range routes {
					s := route(xs)
					checkState(t, want, s, name)
					if spread := want.PopStdDev.Float(); spread >= 1e-150 && spread <= 1e150 {
						ofMean, ofVariance := errorsOf(want, s)
						worstMean = max(worstMean, ofMean)
						worstVariance = max(worstVariance, ofVariance/varianceBound(s))
					}
				}
			})
		}
	}
	t.Logf("the worst errors: %.1f of the mean, and %.2f of the bound on the variance", worstMean, worstVariance)
}

// checkState holds a state to what the package promises for its spread.
func checkState(t *testing.T, want exact.Stats, s State, name string) {
	assert.EqualValues(t, want.Weight.Float(), s.Count(), name)
	assert.False(t, s.PopVariance() < 0, name)
	assert.Equal(t, bitsOf(s), bitsOf(*fixture.Reload(t, &s, int(s.Count()))), name)

	ofMean, ofVariance := errorsOf(want, s)
	switch spread := want.PopStdDev.Float(); {
	case spread > 1e150:
		assert.True(t, ofMean <= 2 || math.IsNaN(s.Mean()), "the mean by %s is %v", name, s.Mean())
		assert.True(t, ofVariance <= varianceBound(s) || !(s.Variance() < inf), "%s gives %v", name, s.Variance())
	case spread > 0 && spread < 1e-150:
		assert.Less(t, s.PopVariance(), 1e-299, name)
	default:
		assertWithinBounds(t, want, s, name)
	}
}

// On regular data the roundings of M2 go one way, so only the worst case of docs/accuracy.md holds for a long series.
func TestLongSeries(t *testing.T) {
	n := fixture.Size(20_000, 100_000, 1_000_000)
	for _, family := range []fixture.Family{fixture.Uniform, fixture.SkewedAtOffset, fixture.TenthMissing} {
		xs := family.Make(n)
		assertWithinBounds(t, exact.Of(xs), byAdd(xs...), family.Name)
	}
	for _, name := range []string{"ramp at 0", "sawtooth of 3"} {
		xs := fixture.Named(fixture.Families, name).Make(n)
		ofMean, ofVariance := errorsOf(exact.Of(xs), byAdd(xs...))
		assert.LessOrEqual(t, ofMean, 2.0, name)
		assert.LessOrEqual(t, ofVariance, float64(n)/2+12*math.Sqrt(math.Log(float64(n)))+4, name)
	}
}

func TestTheTextbookSample(t *testing.T) {
	s := byAdd(2, 4, 4, nan, 4, 5, 5, inf, 7, -inf, 9)
	assert.EqualValues(t, 8, s.Count())
	assert.InEpsilonSlice(t, []float64{5, 32.0 / 7, math.Sqrt(32.0 / 7), 4, 2},
		[]float64{s.Mean(), s.Variance(), s.StdDev(), s.PopVariance(), s.PopStdDev()}, 0x1p-51)
	assert.Equal(t, "count=8 mean=5 stddev=2.13809", s.String())
}

func TestWhatIsUndefinedIsNaN(t *testing.T) {
	statistics := func(s State) []float64 {
		return []float64{s.Mean(), s.Variance(), s.StdDev(), s.PopVariance(), s.PopStdDev()}
	}
	assert.True(t, fixture.Same([]float64{nan, nan, nan, nan, nan}, statistics(State{})))
	assert.True(t, fixture.Same([]float64{-3, nan, nan, 0, 0}, statistics(byAdd(-3))))
	assert.Equal(t, State{}, Of([]float64{nan, inf}))
}

func TestThreeValuesAtAnOffsetInAnySplit(t *testing.T) {
	xs := []float64{1e12 + 1, 1e12 + 2, 1e12 + 3}
	for split := range 3 * 3 * 3 {
		var parts [3]State
		parts[split%3].Add(xs[0])
		parts[split/3%3].Add(xs[1])
		parts[split/9].Add(xs[2])
		var s State
		for form := range parts {
			s.Merge(*fixture.Reload(t, &parts[form], form))
		}
		assert.Equal(t, []float64{1e12 + 2, 1}, []float64{s.Mean(), s.Variance()}, "split %d", split)
	}
}

func TestTheMeanDoesNotStall(t *testing.T) {
	var s State
	for i := range fixture.Size(100_000, 1_000_000, 1_000_000) {
		s.Add(1e15 + float64(i%4))
	}
	assert.InDelta(t, 1e15+1.5, s.Mean(), 0)
	assert.InEpsilon(t, 1.25, s.PopVariance(), varianceBound(s)*0x1p-52)
}

func TestAConstantIsExact(t *testing.T) {
	for _, x := range []float64{0.1, -1e300, math.MaxFloat64, 5e-324} {
		for name, route := range routes {
			var s State
			for _, n := range []int{1, 0, 7, 0, 992, 0} {
				s.Merge(route(slices.Repeat([]float64{x}, n)))
			}
			assert.Equal(t, State{n: 1000, mean: x}, s, name)
		}
	}
}

func TestTheFirstValueIsNoOrigin(t *testing.T) {
	xs := append([]float64{1e12}, fixture.BellAtZero.Make(1000)...)
	assertWithinBounds(t, exact.Of(xs), byAdd(xs...), "Add")
}

func TestOverflowGivesNoWrongNumber(t *testing.T) {
	xs := []float64{1, math.MaxFloat64, 2}
	s := byAdd(xs...)
	assert.LessOrEqual(t, exact.Of(xs).Mean.Error(s.Mean()), 2.0)
	assert.True(t, math.IsInf(s.Variance(), 1))
	_, err := s.Moments()
	assert.EqualError(t, err, "meanvar: the mean or the variance has overflowed")

	s = byAdd(math.MaxFloat64, -math.MaxFloat64, 1)
	s.Merge(byAdd(1, 2, 3, 4))
	assert.True(t, fixture.Same([]float64{7, nan, nan}, []float64{float64(s.Count()), s.Mean(), s.Variance()}))
}

func TestTheCountStopsAndTheStateCanStillBeStored(t *testing.T) {
	s := byAdd(1, 3)
	for range 61 {
		s.Merge(s)
	}
	assert.Equal(t, []any{int64(1 << 62), 2.0, 1.0}, []any{s.Count(), s.Mean(), s.PopVariance()})
	for form := range 2000 {
		s.Merge(s)
		s = *fixture.Reload(t, &s, 3*form)
	}
	assert.EqualValues(t, int64(math.MaxInt64), s.Count())
	assert.True(t, math.IsNaN(s.Mean()) && math.IsNaN(s.Variance()))
}

func TestMomentsKeepsBothWordsOfTheMean(t *testing.T) {
	sweep := fixture.OneIn(t, 5, 1)
	for _, family := range fixture.Families {
		sweep.Run(family.Name, func(t *testing.T) {
			xs := family.Make(90)
			small := byAdd(xs[:30]...)
			full, err := small.Moments()
			if !(small.m2 < inf) {
				require.Error(t, err)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, full, *fixture.Reload(t, &full, 0))
			assert.True(t, math.IsNaN(full.Min()) && math.IsNaN(full.Skewness()))

			full.Merge(moments.Of(xs[30:]))
			if want := exact.Of(xs); want.PopStdDev.Float() > 1e-150 {
				assert.LessOrEqual(t, want.Mean.Error(full.Mean()), 2.0)
				assert.LessOrEqual(t, want.Variance.Error(full.Variance()), 4+math.Sqrt(90))
			}
		})
	}
}

func TestOfTakesAnyType(t *testing.T) {
	assert.Equal(t, State{n: 3, mean: 254, m2: 2}, Of([]uint8{253, 254, 255}))
	assert.Equal(t, "count=2 mean=1.5 stddev=0.707107", fmt.Sprint(Of([]float32{1, 2})))
}
