package window

import (
	"flag"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

var long = flag.Bool("long", false, "let a Decaying take 1e9 steps")

// fading returns the weights of n values for a half-life of 2^roots steps, newest last.
func fading(n, roots int) []float64 {
	step, w := big.NewFloat(0.5).SetPrec(200), big.NewFloat(1).SetPrec(200)
	for range roots {
		step.Sqrt(step)
	}
	ws := make([]float64, n)
	for i := range ws {
		ws[n-1-i], _ = w.Float64()
		w.Mul(w, step)
	}
	return ws
}

func assertDecayed(t *testing.T, d *Decaying, xs, ws []float64, label ...any) fixture.Errors {
	t.Helper()
	want, s := exact.OfWeighted(xs, ws), d.State()
	e := fixture.Errors{
		Mean:     max(want.Mean.Error(s.Mean()), want.Mean.Error(d.Mean()), want.Weight.Error(s.Weight())),
		Variance: max(want.PopStdDev.Error(s.PopStdDev()), exact.Reliability(xs, ws).Error(d.Variance())),
		Skewness: want.PopSkewness.Error(s.PopSkewness()),
		Kurtosis: want.PopExKurtosis.Error(s.PopExKurtosis()),
	}
	assert.True(t, e.Within(fixture.HardBounds), "%v: errors %v", label, e)
	assert.NoError(t, s.UnmarshalBinary(fixture.Must(s.MarshalBinary())), "%v", label)
	return e
}

func TestDecayingAccuracy(t *testing.T) {
	var worst fixture.Errors
	sample := fixture.OneIn(t, 7, 7)
	for _, f := range fixture.Families {
		for _, c := range [][2]int{{2, 0}, {9, 1}, {900, 0}, {900, 2}, {3000, 5}, {3000, 20}} {
			sample.Run(fixture.Case(f.Name, c[0], "values, log of half-life", c[1]), func(t *testing.T) {
				xs, halfLife := f.Make(c[0]), math.Ldexp(1, c[1])
				d, scaled := fixture.Must(NewDecaying(halfLife)), fixture.Must(NewDecaying(3*halfLife))
				for _, x := range xs {
					d.Add(x)
					require.NoError(t, scaled.AddAfter(3, x))
				}
				worst = worst.Worst(assertDecayed(t, d, xs, fading(c[0], c[1]), f.Name, c))
				assert.Equal(t, d.State(), scaled.State())
			})
		}
	}
	t.Logf("worst errors: %v", worst)
}

func TestDecayingAtUnevenTimes(t *testing.T) {
	r, all := fixture.Seeded(3), fading(4000, 6)
	d := fixture.Must(NewDecaying(64))
	var xs, ws []float64
	for i := 0; i < len(all); {
		elapsed := min(r.IntN(1+r.IntN(100)), len(all)-i)
		i += elapsed
		xs, ws = append(xs, fixture.Pick(len(xs) == 9, 1e9, fixture.Skewed(r))), append(ws, all[max(i, 1)-1])
		require.NoError(t, d.AddAfter(float64(elapsed), xs[len(xs)-1]))
	}
	assertDecayed(t, d, xs, ws)
}

// A constant run wears the spread away, so that the values before it become the past.
func TestDecayingOnAStuckSignal(t *testing.T) {
	for _, stuck := range []float64{0, 5.3, 1e9, -1e200} {
		for _, scale := range []float64{1, 1e-200, 1e140} {
			d, xs := fixture.Must(NewDecaying(1)), []float64{scale, 7 * scale, 2 * scale}
			xs = append(xs, slices.Repeat([]float64{stuck}, 900)...)
			for i, x := range xs {
				d.Add(x)
				if i%61 == 5 {
					ws := fixture.Generate(i+1, func(k int) float64 { return math.Ldexp(1, k-i) })
					assertDecayed(t, d, xs[:i+1], ws, stuck, scale, i)
				}
			}
		}
	}
}

func TestDecayingThatStartsWithAMissingValue(t *testing.T) {
	d, xs := fixture.Must(NewDecaying(1)), []float64{nan, 1, 3}
	for _, x := range xs {
		d.Add(x)
	}
	assertDecayed(t, d, xs, []float64{0.25, 0.5, 1})
}

func TestDecayAtAnOffset(t *testing.T) { // pandas 1.5.3 agrees, for ewm(halflife=1) without the offset
	d := fixture.Must(NewDecaying(1))
	assert.True(t, fixture.Same([]float64{nan, nan, nan}, []float64{d.State().Mean(), d.Variance(), d.StdDev()}))
	for _, x := range []float64{1, 4, 2, 7} {
		d.Add(1e9 + x)
	}
	assert.InEpsilonSlice(t, []float64{1000000004.8666667, 9.185714285714285, math.Sqrt(9.185714285714285)},
		[]float64{d.State().Mean(), d.Variance(), d.StdDev()}, 2*eps)
	d.Reset()
	assert.Equal(t, fixture.Must(NewDecaying(1)), d)
}

// After a long pause the old values weigh nothing in the mean. The variance of the first new one
// is the limit of the formula: half its mean squared distance from the old ones.
func TestDecayingAfterALongPause(t *testing.T) {
	for _, elapsed := range []float64{70, 1100, 5000, 1e18, math.MaxFloat64} {
		for _, skips := range []int{0, 1, 3} {
			d := fixture.Must(NewDecaying(0.5))
			require.NoError(t, d.AddAfter(0, 1))
			require.NoError(t, d.AddAfter(0, 3))
			for range skips {
				require.NoError(t, d.AddAfter(elapsed, nan))
				assert.Equal(t, []float64{2, 1, 2},
					[]float64{d.State().Mean(), d.State().PopVariance(), d.Variance()}, elapsed)
			}
			require.NoError(t, d.AddAfter(elapsed, 5))
			assert.Equal(t, []float64{5, 1, 5}, []float64{d.State().Mean(), d.State().Weight(), d.Variance()}, elapsed)
			for _, x := range []float64{6, 9} {
				require.NoError(t, d.AddAfter(0.5, x))
			}
			assertDecayed(t, d, []float64{5, 6, 9}, []float64{0.25, 0.5, 1}, elapsed)
		}
	}
}

// The oracle takes the last 128 half-lives; what came before is far below its last digit.
func TestDecayingDoesNotDrift(t *testing.T) {
	steps := int(fixture.Pick(*long, 1e9, fixture.Pick(fixture.Sampling(), 1e5, 1e7)))
	for _, roots := range []int{3, 8} {
		r := fixture.Seeded(roots)
		xs := fixture.Generate(128<<roots, func(int) float64 { return 1e9 + fixture.Skewed(r) })
		d := fixture.Must(NewDecaying(math.Ldexp(1, roots)))
		for range steps/len(xs) + 1 {
			for _, x := range xs {
				d.Add(x)
			}
		}
		t.Logf("%d steps, half-life %d: %v", d.State().Count(), 1<<roots,
			assertDecayed(t, d, xs, fading(len(xs), roots)))
	}
}

// Two values have half their squared difference as a variance, whatever their weights.
func TestDecayingAcrossTheLongestPauses(t *testing.T) {
	for _, elapsed := range []float64{1, 900, 2100, 3900, 4400, 1e9} {
		for _, x := range []float64{1e-300, 1e-310, 1, 1e300} {
			d := fixture.Must(NewDecaying(1))
			d.Add(0)
			require.NoError(t, d.AddAfter(elapsed, x))
			want := exact.Of([]float64{0, x}).StdDev
			assert.LessOrEqual(t, max(want.Error(d.StdDev()), want.Error(fixture.Reload(t, d, 0).StdDev())),
				16.0, "%v after %v", x, elapsed)
		}
	}
	d := fixture.Must(NewDecaying(1))
	d.Add(1)
	for range 7000 {
		d.Add(0)
	}
	require.NoError(t, d.AddAfter(4400, 0))
	assert.Zero(t, d.StdDev())
	d = fixture.Reload(t, d, 2)
	d.Add(4)
	assert.InDelta(t, 8, d.Variance(), 8*16*eps)
}
