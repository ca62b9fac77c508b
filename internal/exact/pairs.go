package exact

import "math/big"

// PairStats holds the statistics of some pairs.
type PairStats struct {
	X, Y                      Stats
	Covariance, PopCovariance Value // on the scale of the product of the deviations
	Correlation               Value // on the scale 1
	Slope                     Value // on the scale of the ratio of the deviations
	Intercept                 Value // on the scale of the terms of ȳ − slope·x̄
}

// OfPairs returns the statistics of the pairs in which both halves are finite.
func OfPairs(xs, ys []float64) PairStats {
	return OfWeightedPairs(xs, ys, nil)
}

// OfWeightedPairs is OfPairs with weights, which are all 1 if ws is nil.
func OfWeightedPairs(xs, ys, ws []float64) PairStats {
	var sx, sy, sxy Sums
	for i, x := range xs {
		if y, w := ys[i], weightAt(ws, i); finite(x) && finite(y) {
			sx.Add(x, w)
			sy.Add(y, w)
			mx, ex := split(x)
			my, ey := split(y)
			sxy.add(new(big.Int).Mul(big.NewInt(mx), big.NewInt(my)), ex+ey, w)
		}
	}
	r := PairStats{X: sx.Stats(), Y: sy.Stats()}
	n := sx.power(0)
	if n.Sign() == 0 {
		return r
	}
	c := sub(mul(n, sxy.power(1)), mul(sx.power(1), sy.power(1)))
	covariance := quo(c, mul(n, n))
	dx, dy := r.X.PopStdDev.value, r.Y.PopStdDev.value
	r.PopCovariance = Value{covariance, mul(dx, dy)}
	if sample := quo(c, mul(n, sub(n, number(1)))); reaches(n, 2) {
		r.Covariance = Value{sample, mul(r.X.StdDev.value, r.Y.StdDev.value)}
	}
	r.Correlation = Value{quo(covariance, mul(dx, dy)), number(1)}
	if slope := quo(covariance, r.X.PopVariance.value); slope != nil {
		r.Slope = Value{slope, quo(dy, dx)}
		r.Intercept = Value{
			sub(r.Y.Mean.value, mul(slope, r.X.Mean.value)),
			larger(r.Y.Mean.scale, mul(r.Slope.scale, r.X.Mean.scale)),
		}
	}
	return r
}
