package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// The estimators work on the DoubleDoubles and on their exponents separately, so nothing
// overflows or underflows unless the result does. Adding 0 turns −0 into 0, a
// difference that depends on the kernel.

// Form selects between the two kinds of estimator. Its value is what the divisor
// of a variance is short of the weight.
type Form float64

// The forms.
const (
	Population Form = 0
	Sample     Form = 1
)

// weightTolerance is 64 ε, which is more than rounding takes from a sum of weights.
const weightTolerance = 0x1p-46

// reaches reports whether a total weight n is at least k, or misses it only by the
// rounding of the weights and of their sum.
func reaches(n, k float64) bool {
	return n >= k*(1-weightTolerance)
}

// divisor returns w − f with the exponent of w, and reports whether w is large enough for the form.
func (f Form) divisor(w arith.DoubleDouble, wExp arith.Exp) (arith.DoubleDouble, bool) {
	ok := w.Hi != 0 && reaches(arith.Ldexp(w.Hi, wExp.Bits()), float64(2*f))
	return arith.DoubleDouble{Hi: w.Hi - arith.Ldexp(float64(f), -wExp.Bits()), Lo: w.Lo}, ok
}

// perWeight returns sum/(w − f) as a number and an exponent, or NaN if w is too small
// for the form.
func (f Form) perWeight(sum arith.DoubleDouble, e arith.Exp, w arith.DoubleDouble, wExp arith.Exp) (float64, int) {
	w, ok := f.divisor(w, wExp)
	if !ok {
		return math.NaN(), 0
	}
	return sum.Over(w).Float() + 0, e.Bits() - wExp.Bits()
}

// Divisor returns n − f as a number and an exponent, or NaN if n is too small for the form.
func (m *Moments) Divisor(f Form) (float64, int) {
	w, ok := f.divisor(m.W, m.Exp.W)
	if !ok {
		return math.NaN(), 0
	}
	return w.Float(), m.Exp.W.Bits()
}

// Weight returns the total weight.
func (m *Moments) Weight() float64 {
	return arith.Ldexp(m.W.Hi, m.Exp.W.Bits())
}

// If Lo is more than maxLoShare of Hi, which is 4 ε, then the terms of a total have cancelled.
const maxLoShare = 0x1p-50

// Average returns the mean.
func (m *Moments) Average() float64 {
	if c, w := &m.Mean, m.W.Hi; m.simple() && arith.BitsAt(&c.Sum.Lo) == 0 && arith.BitsAt(&c.Sum.Hi) != 0 {
		total, inverse := arith.TwoProduct(c.Origin, w).AddExact(c.Sum.Hi), 1/w
		guess := float64(total.Hi * inverse)
		mean := guess + float64((arith.MulAdd(-guess, w, total.Hi)+total.Lo)*inverse)
		// Nothing cancelled or overflowed.
		if math.Abs(total.Lo) <= maxLoShare*math.Abs(total.Hi) && mean > m.Min && mean < m.Max {
			return mean + 0
		}
	}
	return m.anyAverage()
}

// MeanInTwoWords returns the mean of one value or more, and what rounding took from it.
func (m *Moments) MeanInTwoWords() arith.DoubleDouble {
	mean := m.Average()
	rest := m.Mean.about(mean, m.W).Float() / m.W.Hi
	if !m.simple() || !arith.Finite(rest) {
		w := m.WideWeight()
		rest = m.Mean.Wide(m.Exp.Mean).About(arith.WideOf(mean), w).Div(w).Float()
	}
	return arith.TwoSum(mean, rest+0)
}

// simple reports whether m is in the ordinary form, with a weight of one word. The
// estimators have short cuts for that, because they are much of the cost of a short slice.
func (m *Moments) simple() bool {
	return uint64(m.Exp.any())|arith.BitsAt(&m.W.Lo) == 0
}

func (m *Moments) anyAverage() float64 {
	if m.Count == 0 {
		return math.NaN()
	}
	mean := m.Mean.average(m.Exp.Mean, m.W, m.Exp.W)
	if mean < m.Min || mean > m.Max {
		mean = max(m.Min, min(mean, m.Max))
	}
	return mean + 0
}

func (c *Center) average(e arith.Exp, w arith.DoubleDouble, wExp arith.Exp) float64 {
	if e|wExp == 0 {
		if mean := c.Mean(w); arith.Finite(mean) {
			return mean
		}
	}
	return c.Wide(e).Mean(w.Wide(wExp)).Float()
}

// Range returns the least and greatest value, or NaN if they are unknown.
func (m *Moments) Range() (lo, hi float64) {
	if m.Count == 0 || !arith.Finite(m.Min) {
		return math.NaN(), math.NaN()
	}
	return m.Min + 0, m.Max + 0
}

// Central returns M2, M3 and M4.
func (m *Moments) Central() (m2, m3, m4 float64) {
	e := m.Exp
	m2 = arith.Ldexp(m.M2.Float(), e.M2.Bits()) + 0
	if m.ShapeUnknown {
		return m2, math.NaN(), math.NaN()
	}
	return m2, arith.Ldexp(m.M3.Hi, e.M3.Bits()) + 0, arith.Ldexp(m.M4.Hi, e.M4.Bits()) + 0
}

// Variance returns M2/(n − f).
func (m *Moments) Variance(f Form) float64 {
	if divisor := m.W.Hi - float64(f); m.simple() && divisor >= 1 {
		inverse := 1 / divisor
		guess := float64(m.M2.Hi * inverse)
		return guess + float64((arith.MulAdd(-guess, divisor, m.M2.Hi)+m.M2.Lo)*inverse) + 0
	}
	return arith.Ldexp(f.perWeight(m.M2, m.Exp.M2, m.W, m.Exp.W))
}

// StdDev returns the square root of the variance.
func (m *Moments) StdDev(f Form) float64 {
	variance, exp := f.perWeight(m.M2, m.Exp.M2, m.W, m.Exp.W)
	return arith.Ldexp(math.Sqrt(variance), exp/2)
}

// StdErr returns the sample standard deviation over √n.
func (m *Moments) StdErr() float64 {
	variance, exp := Sample.perWeight(m.M2, m.Exp.M2, m.W, m.Exp.W)
	return arith.Ldexp(math.Sqrt(variance/m.W.Hi), (exp-m.Exp.W.Bits())/2)
}

// WideWeight returns the total weight, however large or small.
func (m *Moments) WideWeight() arith.Wide {
	return m.W.Wide(m.Exp.W)
}

// WideMean returns the mean of some values, with all its digits however small it is.
func (m *Moments) WideMean() arith.Wide {
	return m.Mean.Wide(m.Exp.Mean).Mean(m.WideWeight())
}

// Reliability returns M2/(W − Σw²/W), given W² − Σw², which must not be zero.
func (m *Moments) Reliability(correction arith.Wide) arith.Wide {
	return m.M2.Wide(m.Exp.M2).Mul(m.WideWeight()).Div(correction)
}

// sampleSize returns n for the corrections of skewness and kurtosis. They round
// to 1 long before it could overflow.
func (m *Moments) sampleSize() float64 {
	const asGoodAsInfinite = 0x1p64
	return min(m.Weight(), asGoodAsInfinite)
}

// Skewness returns g1 or its sample form.
func (m *Moments) Skewness(f Form) float64 {
	n, m2 := m.W.Hi, m.M2.Float()
	if m.Exp.any() != 0 {
		n = m.sampleSize()
	}
	if m2 == 0 || m.ShapeUnknown || f == Sample && !reaches(n, 3) {
		return math.NaN()
	}
	over, under := m.W.Hi, m2
	if f == Sample {
		over, under = over*(n*(n-1)), under*(n-2)
	}
	g1 := m.M3.Hi / under * math.Sqrt(over/m2)
	if e := &m.Exp; e.any() != 0 {
		g1 = math.Ldexp(g1, e.M3.Bits()-(3*e.M2.Bits()-e.W.Bits())/2)
	}
	return float64(g1) + 0
}

// ExKurtosis returns g2 or its sample form.
func (m *Moments) ExKurtosis(f Form) float64 {
	n, m2 := m.W.Hi, m.M2.Float()
	kurtosis := m.M4.Hi * m.W.Hi / (m2 * m2)
	if e := &m.Exp; e.any() != 0 {
		n, kurtosis = m.sampleSize(), math.Ldexp(kurtosis, e.M4.Bits()+e.W.Bits()-2*e.M2.Bits())
	}
	if m2 == 0 || m.ShapeUnknown || f == Sample && !reaches(n, 4) {
		return math.NaN()
	}
	g2 := kurtosis - 3
	if g2 < -2 {
		g2 = -2
	}
	if f == Population {
		return g2
	}
	scale := (n - 1) / ((n - 2) * (n - 3))
	return float64((n+1)*scale*g2) + float64(6*scale)
}

// Weight returns the total weight.
func (m *CoMoments) Weight() float64 {
	return arith.Ldexp(m.W.Hi, m.Exp.W.Bits())
}

// Averages returns the two means.
func (m *CoMoments) Averages() (x, y float64) {
	if m.Count == 0 {
		return math.NaN(), math.NaN()
	}
	return m.X.average(m.Exp.X, m.W, m.Exp.W) + 0, m.Y.average(m.Exp.Y, m.W, m.Exp.W) + 0
}

// Central returns XX, YY and XY.
func (m *CoMoments) Central() (xx, yy, xy float64) {
	xx = arith.Ldexp(m.XX.Float(), m.Exp.XX.Bits())
	yy = arith.Ldexp(m.YY.Float(), m.Exp.YY.Bits())
	xy = arith.Ldexp(m.XY.Float(), m.Exp.XY.Bits())
	return xx, yy, xy
}

// Variances returns the two sample variances.
func (m *CoMoments) Variances() (x, y float64) {
	x = arith.Ldexp(Sample.perWeight(m.XX, m.Exp.XX, m.W, m.Exp.W))
	y = arith.Ldexp(Sample.perWeight(m.YY, m.Exp.YY, m.W, m.Exp.W))
	return x, y
}

// Covariance returns XY/(n − f).
func (m *CoMoments) Covariance(f Form) float64 {
	return arith.Ldexp(f.perWeight(m.XY, m.Exp.XY, m.W, m.Exp.W)) + 0
}

// Correlation returns XY/√(XX·YY).
func (m *CoMoments) Correlation() float64 {
	if m.XX.Hi == 0 || m.YY.Hi == 0 {
		return math.NaN()
	}
	e := m.Exp
	r := arith.Ldexp(m.XY.Over(m.XX.Times(m.YY).Sqrt()).Float(), e.XY.Bits()-(e.XX.Bits()+e.YY.Bits())/2)
	return max(-1, min(r, 1)) + 0
}

// Line returns the least-squares line. The intercept is that of the rounded slope, so
// it is exact if the slope is.
func (m *CoMoments) Line() (intercept, slope float64) {
	if m.XX.Hi == 0 {
		return math.NaN(), math.NaN()
	}
	a := m.Wide()
	b := a.XY.Div(a.XX)
	b.Lo = 0
	return a.Y.About(arith.Wide{}, a.W).Sub(a.X.About(arith.Wide{}, a.W).Mul(b)).Div(a.W).Float() + 0, b.Float() + 0
}

// The next three functions serve n ≥ 2 values of ordinary size that need no state. sk is Σ(x − pivot)^k, for a pivot
// near their mean. Each result is correctly rounded if the sums are exact.

// MeanOfSums returns the mean.
func MeanOfSums(pivot, n, s1 float64) float64 {
	total := arith.MulAdd(pivot, n, s1)
	return total/n + (arith.MulAdd(pivot, n, -total)+s1)/n
}

// MeanOfTotal returns the mean, given a compensated total.
func MeanOfTotal(total arith.DoubleDouble, n float64) float64 {
	return total.Hi/n + total.Lo/n + 0
}

// VarianceOfSums returns the variance.
func (f Form) VarianceOfSums(n, s1, s2 float64) float64 {
	return arith.MulAdd(n, s2, -s1*s1) / (n * (n - float64(f)))
}
