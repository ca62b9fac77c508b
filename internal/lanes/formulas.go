package lanes

import (
	"math"
)

// Each formula sets a row to one statistic of some values. sample is 1 for the sample form, and 0 for the
// population form. Its caller deals with too few values. One that could give −0 adds 0, which turns that into 0.
// The twins are in summarize.h.

func count(out *Row, of *description, _ float64) { *out = of.n }

func least(out *Row, of *description, _ float64) {
	for lane := range out {
		out[lane] = of.min[lane] + 0
	}
}

func greatest(out *Row, of *description, _ float64) {
	for lane := range out {
		out[lane] = of.max[lane] + 0
	}
}

func sum(out *Row, of *description, _ float64) {
	for lane := range out {
		out[lane] = of.sum[lane] + of.sumLo[lane]
	}
}

// mean corrects a first guess by what that leaves of the sum.
func mean(out *Row, of *description, _ float64) {
	for lane, n := range &of.n {
		inverse := 1 / n
		guess := float64(of.sum[lane] * inverse)
		out[lane] = guess + float64(nDelta(of.sum[lane], of.sumLo[lane], n, guess)*inverse) + 0
	}
}

func variance(out *Row, of *description, sample float64) {
	for lane, n := range &of.n {
		out[lane] = of.squares[lane] / (of.share[lane] * (n - sample))
	}
}

func stdDev(out *Row, of *description, sample float64) {
	for lane, n := range &of.n {
		out[lane] = math.Sqrt(of.squares[lane] / (of.share[lane] * (n - sample)))
	}
}

// ifPositive returns x if a spread is positive, and otherwise NaN.
func ifPositive(spread, x float64) float64 {
	if spread > 0 {
		return x
	}
	return theConstants.nan
}

func skewness(out *Row, of *description, sample float64) {
	for lane, n := range &of.n {
		m2 := of.m2[lane]
		over, under := n, m2
		if sample != 0 {
			over, under = over*(n*(n-1)), under*(n-2)
		}
		out[lane] = ifPositive(m2, of.m3[lane]*math.Sqrt(over/m2)/under+0)
	}
}

func exKurtosis(out *Row, of *description, sample float64) {
	for lane, n := range &of.n {
		m2 := of.m2[lane]
		g := max(of.m4[lane]*n/(m2*m2), 1) - 3
		if sample != 0 {
			g = (float64((n+1)*g) + 6) * (n - 1) / ((n - 2) * (n - 3))
		}
		out[lane] = ifPositive(m2, g)
	}
}

func covariance(out *Row, of *description, sample float64) {
	for lane, n := range &of.n {
		out[lane] = of.xy[lane]/(n-sample) + 0
	}
}

func correlation(out *Row, of *description, _ float64) {
	for lane := range out {
		both := of.xx[lane] * of.yy[lane]
		out[lane] = ifPositive(both, max(min(of.xy[lane]/math.Sqrt(both), 1), -1)+0)
	}
}

func slope(out *Row, of *description, _ float64) {
	for lane := range out {
		out[lane] = ifPositive(of.xx[lane], of.xy[lane]/of.xx[lane]+0)
	}
}
