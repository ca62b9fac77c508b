package window

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// A trueEMA follows the definition, with enough bits that its roundings cannot show.
type trueEMA struct {
	bits                     uint
	count                    int
	mean, variance, weightSq *big.Float // weightSq is Σw²
}

func (r *trueEMA) number(x float64) *big.Float { return big.NewFloat(x).SetPrec(r.bits) }

func (r *trueEMA) add(keep *big.Float, x float64) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return
	}
	r.count++
	if r.count == 1 || keep.Sign() == 0 {
		r.mean, r.variance, r.weightSq = r.number(x), r.number(0), r.number(1)
		return
	}
	a, d, step := r.number(1), r.number(x), r.number(0)
	a.Sub(a, keep)
	d.Sub(d, r.mean)
	r.mean.Add(r.mean, step.Mul(a, d))
	r.variance.Add(r.variance, step.Mul(step, d)).Mul(r.variance, keep)
	r.weightSq.Mul(r.weightSq, keep).Mul(r.weightSq, keep).Add(r.weightSq, a.Mul(a, a))
}

// worstError returns the largest error of e, in ε and on the scales of docs/accuracy.md.
func (r *trueEMA) worstError(e *EMA) (worst float64) {
	if r.count == 0 {
		return fixture.Pick(math.IsNaN(e.Mean()) && math.IsNaN(e.PopVariance()) && math.IsNaN(e.StdDev()), 0, inf)
	}
	compare := func(got float64, want *big.Float, scale float64) {
		if rounded, _ := want.Float64(); got != rounded {
			off, _ := r.number(0).Sub(want, r.number(fixture.Pick(math.IsNaN(got), inf, got))).Float64()
			worst = max(worst, math.Abs(off)/max(eps*min(scale, math.MaxFloat64), 5e-324))
		}
	}
	spread := func(gotVariance, gotRoot float64, want *big.Float) (root float64) {
		wantRoot := new(big.Float).SetPrec(100).Sqrt(want)
		variance, _ := want.Float64()
		root, _ = wantRoot.Float64()
		if variance >= 0x1p-990 { // a smaller one may have lost what was counted as 0
			compare(gotVariance, want, max(variance, 0x1p-1000/eps))
			compare(gotRoot, wantRoot, max(root, 0x1p-1000/eps/root))
		} else if !(gotVariance >= 0 && gotVariance <= 0x1p-989) {
			worst = inf
		}
		return root
	}
	mean, _ := r.mean.Float64()
	compare(e.Mean(), r.mean, max(math.Abs(mean), spread(e.PopVariance(), e.PopStdDev(), r.variance)))
	correction := r.number(0).Sub(r.number(1), r.weightSq)
	below := func(x *big.Float, limit float64) bool { return x.Cmp(big.NewFloat(limit*1.001)) < 0 }
	underflows := below(correction, 0x1p-1000) ||
		below(correction, 0x1p-22) && r.variance.Sign() > 0 && below(r.variance, 0x1p-1022)
	switch {
	case underflows && math.IsNaN(e.Variance()) && math.IsNaN(e.StdDev()): // as EMA.Variance allows
	case correction.Sign() > 0:
		spread(e.Variance(), e.StdDev(), correction.Quo(r.variance, correction))
	default:
		return inf
	}
	return worst
}

func emaBound(alpha float64) float64 { return 16 + 16/math.Sqrt(alpha) }

func keepOf(alpha float64) *big.Float {
	one := big.NewFloat(1).SetPrec(200)
	return one.Sub(one, big.NewFloat(alpha))
}

func TestEMAAccuracy(t *testing.T) {
	sample := fixture.OneIn(t, 47, 19)
	for _, alpha := range []float64{1, 0.999, 0.5, 0.3, 0.1, 1.0 / 128, 0.0078, 1e-3, 1e-9} {
		worst := 0.0
		for i, f := range fixture.Families {
			sample.Run(fixture.Case(f.Name, "alpha", alpha), func(t *testing.T) {
				xs := f.Make(2000)
				if i%2 == 0 {
					spoil(xs)
				}
				e, want := fixture.Must(NewEMA(alpha)), trueEMA{bits: 2400}
				for k, x := range xs {
					e.Add(x)
					want.add(keepOf(alpha), x)
					if k < 4 || k%61 == 0 {
						worst = max(worst, want.worstError(e))
						require.LessOrEqual(t, worst, emaBound(alpha), "%s, alpha %v, at %d", f.Name, alpha, k)
						require.Equal(t, e, fixture.Reload(t, e, 0))
					}
				}
				assert.Equal(t, []int64{int64(want.count), int64(len(xs) - want.count)},
					[]int64{e.Count(), e.Skipped()})
			})
		}
		t.Logf("alpha %-8v worst error %.1f, bound %.0f", alpha, worst, emaBound(alpha))
	}
}

// Periodic data makes the same roundings again and again, so that their errors do not cancel.
func TestEMAWithASmallAlphaDoesNotStall(t *testing.T) {
	const alpha = 1e-4
	e, want, keep := fixture.Must(NewEMA(alpha)), trueEMA{bits: 200}, keepOf(alpha)
	for i := range fixture.Size(10_000, 30_000, 1_000_000) {
		x := 1e9 + float64(i%3)/7
		e.Add(x)
		want.add(keep, x)
	}
	assert.LessOrEqual(t, want.worstError(e), 16.0)
}

// In a constant run, the rounding errors of the variance do not fade: it is multiplied by 1 − alpha until it
// counts as 0. And on a ramp, the mean lags by 1/alpha steps.
func TestEMAAccuracyOverLongRuns(t *testing.T) {
	for _, alpha := range []float64{0.9, 0.7, 0.6, 0.4, 0.3, 0.25, 0.1, 2.0 / 31, 0.05, 0.01, 0.0079, 0.0078, 0.005} {
		for _, slope := range []float64{0, 0.1} {
			if fixture.Sampling() && alpha < 0.2 {
				continue
			}
			e, want, keep, worst := fixture.Must(NewEMA(alpha)), trueEMA{bits: 200}, keepOf(alpha), 0.0
			for i := range int(690 / -math.Log1p(-alpha)) {
				x := fixture.Pick(i == 0, 1, float64(i)*slope)
				e.Add(x)
				want.add(keep, x)
				if i%50 == 0 {
					worst = max(worst, want.worstError(e))
				}
			}
			t.Logf("alpha %-8.3g slope %-4v worst error %.1f, bound %.0f", alpha, slope, worst, emaBound(alpha))
			assert.LessOrEqual(t, worst, emaBound(alpha))
		}
	}
}

// The times are whole multiples of a tick, so that each factor is a whole power of that of a tick.
func TestEMAAtUnevenTimes(t *testing.T) {
	halved := big.NewFloat(0.5).SetPrec(200)
	for range 8 {
		halved.Sqrt(halved)
	}
	eighth := func(keep *big.Float) *big.Float { return keep.Sqrt(keep.Sqrt(keep.Sqrt(keep))) }
	sample := fixture.OneIn(t, 47, 19)
	for _, c := range []struct {
		e    *EMA
		tick *big.Float // what is kept in an eighth of a unit of time
	}{
		{fixture.Must(NewEMAWithHalfLife(32)), halved},
		{fixture.Must(NewEMA(0.999)), eighth(keepOf(0.999))},
		{fixture.Must(NewEMA(0.3)), eighth(keepOf(0.3))},
		{fixture.Must(NewEMA(1e-5)), eighth(keepOf(1e-5))},
	} {
		for i, f := range fixture.Families {
			sample.Run(fixture.Case(f.Name, "alpha", c.e.Alpha()), func(t *testing.T) {
				c.e.Reset()
				r, want := fixture.Seeded(i), trueEMA{bits: 2400}
				for k, x := range f.Make(300) {
					ticks, keep := r.IntN(1<<r.IntN(7)), big.NewFloat(1).SetPrec(200)
					for range ticks {
						keep.Mul(keep, c.tick)
					}
					require.NoError(t, c.e.AddAfter(float64(ticks)/8, x))
					want.add(keep, x)
					if k%23 == 0 {
						require.LessOrEqual(t, want.worstError(c.e), emaBound(c.e.Alpha()), "%s at %d", f.Name, k)
					}
				}
			})
		}
	}
}

func TestEMAByExample(t *testing.T) {
	for _, offset := range []float64{0, 1e15} {
		xs := []float64{offset + 10, offset + 20, nan, offset + 30}
		sample := moments.Summaries{Count: make([]int64, 4), Mean: make([]float64, 4), Variance: make([]float64, 4)}
		population := moments.Summaries{Variance: make([]float64, 4), Population: true}
		require.NoError(t, fixture.Must(NewEMA(0.25)).Fill(sample, xs))
		require.NoError(t, fixture.Must(NewEMA(0.25)).Fill(population, xs))
		assert.Equal(t, []int64{1, 2, 2, 3}, sample.Count)
		assert.Equal(t, []float64{offset + 10, offset + 12.5, offset + 12.5, offset + 16.875}, sample.Mean)
		assert.Equal(t, []float64{0, 18.75, 18.75, 71.484375}, population.Variance)
		assert.True(t, fixture.Same([]float64{nan, 50, 50, 122}, sample.Variance), sample.Variance)
	}

	e := fixture.Must(NewEMAWithHalfLife(1))
	assert.InDelta(t, 0.5, e.Alpha(), 0)
	for _, step := range [][3]float64{{5, 0, 0}, {1, 8, 4}, {9, nan, 4}, {2, 0, 1}, {0, 7, 1}, {1e300, 3, 3}} {
		require.NoError(t, e.AddAfter(step[0], step[1]))
		assert.InDelta(t, step[2], e.Mean(), 0)
	}
}

func emaFigures(e *EMA, population bool) []float64 {
	if population {
		return []float64{float64(e.Count()), e.Mean(), e.PopVariance(), e.PopStdDev()}
	}
	return []float64{float64(e.Count()), e.Mean(), e.Variance(), e.StdDev()}
}

// The series is cut at random, and the EMA is stored and loaded between the calls.
func TestEMAFillHasTheBitsOfAdd(t *testing.T) {
	sample := fixture.OneIn(t, 7, 2)
	for i, f := range fixture.Families {
		sample.Run(f.Name, func(t *testing.T) {
			r, xs, alpha := fixture.Seeded(i), spoil(f.Make(900)), []float64{0.7, 0.1, 0.003, 1, 0.02}[i%5]
			added, filled := fixture.Must(NewEMA(alpha)), fixture.Must(NewEMA(alpha))
			for len(xs) > 0 {
				n := min(len(xs), r.IntN(1<<r.IntN(10)))
				dst := moments.Summaries{Count: make([]int64, n), Population: r.IntN(2) == 0}
				dst.Mean, dst.Variance, dst.StdDev = make([]float64, n), make([]float64, n), make([]float64, n)
				require.NoError(t, filled.Fill(dst, xs[:n]))
				for k, x := range xs[:n] {
					added.Add(x)
					got := []float64{float64(dst.Count[k]), dst.Mean[k], dst.Variance[k], dst.StdDev[k]}
					require.True(t, fixture.Same(emaFigures(added, dst.Population), got), "%s, alpha %v", f.Name, alpha)
				}
				require.Equal(t, added, filled)
				filled, xs = fixture.Reload(t, filled, n), xs[n:]
			}
		})
	}
}

// Arithmetic on subnormal numbers is slow on many CPUs.
func TestALongConstantRunLeavesNoSubnormalInAnEMA(t *testing.T) {
	for _, alpha := range []float64{0.9, 0.1, 0.005} {
		for _, first := range []float64{1, 1e-200, math.MaxFloat64} {
			e := fixture.Must(NewEMA(alpha))
			e.Add(first)
			require.NoError(t, e.Fill(moments.Summaries{}, make([]float64, int(2500/alpha))))
			assert.Equal(t, []float64{0, 0, 0}, emaFigures(e, false)[1:], "alpha %v after %v", alpha, first)
			assert.False(t, e.state.Scaled)
			assert.True(t, e.state.Correction.Lo == 0 || math.Abs(e.state.Correction.Lo) > 0x1p-1022)
		}
	}
}

func TestEMARefusesAndChangesNothing(t *testing.T) {
	for _, bad := range []float64{0, -1, nan, inf} {
		_, alphaErr := NewEMA(bad)
		_, halfLifeErr := NewEMAWithHalfLife(bad)
		assert.ErrorContains(t, alphaErr, fmt.Sprint("alpha ", bad))
		assert.ErrorContains(t, halfLifeErr, fmt.Sprint("half-life ", bad))
	}
	e, xs, dst := fixture.Must(NewEMA(0.5)), []float64{1, 2}, make([]float64, 2)
	e.Add(3)
	before := *e
	for cause, err := range map[string]error{
		"elapsed time -1":            e.AddAfter(-1, 1),
		"elapsed time NaN":           e.AddAfter(nan, 1),
		"cannot fill dst.Min":        e.Fill(moments.Summaries{Mean: dst, Min: slices.Clone(dst)}, xs),
		"cannot fill dst.Sum":        e.Fill(moments.Summaries{Sum: dst}, xs),
		"dst.Mean has room for 1":    e.Fill(moments.Summaries{Mean: dst[:1]}, xs),
		"dst.Mean overlaps an input": e.Fill(moments.Summaries{Mean: xs}, xs),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.Equal(t, before, *e)
	assert.Equal(t, []float64{0, 0}, dst)
}

func TestEMAWorksAtTheEndsOfItsRange(t *testing.T) {
	for _, e := range []*EMA{
		new(EMA), fixture.Must(NewEMA(5e-324)), fixture.Must(NewEMA(1)),
		fixture.Must(NewEMAWithHalfLife(5e-324)), fixture.Must(NewEMAWithHalfLife(math.MaxFloat64)),
	} {
		for i, x := range []float64{1, -math.MaxFloat64, math.MaxFloat64, 1e-300, 2, -1e200, 3} {
			for _, elapsed := range []float64{1, 0, 5e-324, 3, math.MaxFloat64}[i%3:] {
				require.NoError(t, e.AddAfter(elapsed, x))
				require.True(t, e.Mean()-e.Mean() == 0 && e.PopStdDev() >= 0, "%+v", e)
				e = fixture.Reload(t, e, i)
			}
		}
	}
}

func TestEMAAllocatesNothing(t *testing.T) {
	e, xs := fixture.Must(NewEMA(0.1)), fixture.TenthMissing.Make(300)
	dst := moments.Summaries{Mean: make([]float64, len(xs))}
	assert.Zero(t, testing.AllocsPerRun(5, func() {
		e.Add(1)
		_, _ = e.AddAfter(2, 1), e.Fill(dst, xs)
	}))
}
