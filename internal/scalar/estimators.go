package scalar

import "math"

// The estimators work on the Pairs and on their exponents separately, so nothing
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

// divisor returns n − f in the units of w, or NaN if n is too small for the form.
func (f Form) divisor(w Pair, e Exp) float64 {
	if w.Hi == 0 || Ldexp(w.Hi, e.Bits()) < float64(2*f) {
		return math.NaN()
	}
	return w.Hi - Ldexp(float64(f), -e.Bits())
}

// Weight returns the total weight.
func (m *Moments) Weight() float64 {
	return Ldexp(m.W.Hi, m.Exp.W.Bits())
}

// Average returns the mean.
func (m *Moments) Average() float64 {
	if m.Count == 0 {
		return math.NaN()
	}
	mean := m.Mean.Float(m.Exp.Mean)
	if mean < m.Min || mean > m.Max {
		mean = max(m.Min, min(mean, m.Max))
	}
	return mean + 0
}

// Range returns the least and greatest value, or NaN if they are unknown.
func (m *Moments) Range() (lo, hi float64) {
	if m.Count == 0 || !Finite(m.Min) {
		return math.NaN(), math.NaN()
	}
	return m.Min + 0, m.Max + 0
}

// Central returns M2, M3 and M4.
func (m *Moments) Central() (m2, m3, m4 float64) {
	e := m.Exp
	return Ldexp(m.M2.Hi, e.M2.Bits()) + 0, Ldexp(m.M3.Hi, e.M3.Bits()) + 0, Ldexp(m.M4.Hi, e.M4.Bits()) + 0
}

// Variance returns M2/(n − f).
func (m *Moments) Variance(f Form) float64 {
	return Ldexp(m.M2.Hi/f.divisor(m.W, m.Exp.W), m.Exp.M2.Bits()-m.Exp.W.Bits()) + 0
}

// StdDev returns the square root of the variance.
func (m *Moments) StdDev(f Form) float64 {
	return Ldexp(math.Sqrt(m.M2.Hi/f.divisor(m.W, m.Exp.W)), (m.Exp.M2.Bits()-m.Exp.W.Bits())/2) + 0
}

// StdErr returns the sample standard deviation over √n.
func (m *Moments) StdErr() float64 {
	return Ldexp(math.Sqrt(m.M2.Hi/Sample.divisor(m.W, m.Exp.W)/m.W.Hi), m.Exp.M2.Bits()/2-m.Exp.W.Bits()) + 0
}

// sampleSize returns n for the corrections of skewness and kurtosis. They round
// to 1 long before it could overflow.
func (m *Moments) sampleSize() float64 {
	return min(m.Weight(), 0x1p64)
}

// Skewness returns g1 or its sample form.
func (m *Moments) Skewness(f Form) float64 {
	n := m.sampleSize()
	if m.M2.Hi == 0 || f == Sample && n < 3 {
		return math.NaN()
	}
	over, under := 1.0, 1.0
	if f == Sample {
		over, under = n*(n-1), n-2
	}
	e := m.Exp
	return Ldexp(m.M3.Hi*math.Sqrt(m.W.Hi*over/m.M2.Hi)/(m.M2.Hi*under), e.M3.Bits()-(3*e.M2.Bits()-e.W.Bits())/2) + 0
}

// ExKurtosis returns g2 or its sample form.
func (m *Moments) ExKurtosis(f Form) float64 {
	n := m.sampleSize()
	if m.M2.Hi == 0 || f == Sample && n < 4 {
		return math.NaN()
	}
	e := m.Exp
	kurtosis := Ldexp(m.M4.Hi*m.W.Hi/(m.M2.Hi*m.M2.Hi), e.M4.Bits()+e.W.Bits()-2*e.M2.Bits())
	g2 := max(kurtosis, 1) - 3
	if f == Population {
		return g2
	}
	const room = 0x1p130 // for n², when uneven weights make g2 huge
	return (float64((n+1)*(g2/room)) + 6/room) * (n - 1) / ((n - 2) * (n - 3)) * room
}

// Averages returns the two means.
func (m *CoMoments) Averages() (x, y float64) {
	if m.Count == 0 {
		return math.NaN(), math.NaN()
	}
	return m.X.Float(m.Exp.X) + 0, m.Y.Float(m.Exp.Y) + 0
}

func (m *CoMoments) perPair(sum Pair, e Exp, f Form) float64 {
	return Ldexp(sum.Hi/f.divisor(m.W, m.Exp.W), e.Bits()-m.Exp.W.Bits()) + 0
}

// Variances returns the two sample variances.
func (m *CoMoments) Variances() (x, y float64) {
	return m.perPair(m.XX, m.Exp.XX, Sample), m.perPair(m.YY, m.Exp.YY, Sample)
}

// Covariance returns XY/(n − f).
func (m *CoMoments) Covariance(f Form) float64 {
	return m.perPair(m.XY, m.Exp.XY, f)
}

// Correlation returns XY/√(XX·YY).
func (m *CoMoments) Correlation() float64 {
	if m.XX.Hi == 0 || m.YY.Hi == 0 {
		return math.NaN()
	}
	e := m.Exp
	r := Ldexp(m.XY.Hi/math.Sqrt(m.XX.Hi*m.YY.Hi), e.XY.Bits()-(e.XX.Bits()+e.YY.Bits())/2)
	return max(-1, min(r, 1)) + 0
}

// Line returns the least-squares line.
func (m *CoMoments) Line() (intercept, slope float64) {
	if m.XX.Hi == 0 {
		return math.NaN(), math.NaN()
	}
	a := m.wide()
	b := a.xy.Div(a.xx)
	return a.x.times(b).to(a.y).Float() + 0, b.Float() + 0
}
