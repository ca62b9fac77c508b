package recipes

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/moments/moments"
)

func lineErrors(b moments.Bivariate) (rSquared, interceptError, slopeError float64) {
	n, r := b.Weight(), b.Correlation()
	if n <= 2 {
		return r * r, math.NaN(), math.NaN()
	}
	xMean, _ := b.Mean()
	xVariance, yVariance := b.Variance()
	slopeError = math.Sqrt((1 - r) * (1 + r) * yVariance / xVariance / (n - 2))
	interceptError = slopeError * math.Sqrt(xVariance*(n-1)/n+xMean*xMean)
	return r * r, interceptError, slopeError
}

func welch(a, b moments.State) (t, degrees, p float64) {
	va, vb := a.Variance()/a.Weight(), b.Variance()/b.Weight()
	t = (a.Mean() - b.Mean()) / math.Sqrt(va+vb)
	degrees = (va + vb) * (va + vb) / (va*va/(a.Weight()-1) + vb*vb/(b.Weight()-1))
	if math.IsInf(t, 0) { // two different constants
		return t, degrees, 0
	}
	if math.IsNaN(t) || math.IsNaN(degrees) {
		return t, degrees, math.NaN()
	}
	return t, degrees, 2 * distuv.StudentsT{Sigma: 1, Nu: degrees}.Survival(math.Abs(t))
}
