package moments

import (
	"fmt"

	"github.com/moments/moments/internal/scalar"
)

// OfPairs returns the state of the pairs (xs[i], ys[i]). A pair is skipped if
// either half is NaN or ±Inf. Slices of unequal lengths are an error.
//
// OfPairs only reads its slices, allocates nothing unless it fails, and is safe
// for concurrent use.
func OfPairs(xs, ys []float64) (Bivariate, error) {
	if len(xs) != len(ys) {
		return Bivariate{}, fmt.Errorf("moments: unequal lengths: %d x values and %d y values", len(xs), len(ys))
	}
	var b Bivariate
	var block scalar.CoMoments
	for len(xs) > 0 {
		n := min(len(xs), blockLen)
		if !sumPairBlock(&block, xs[:n], ys[:n]) {
			ofExtremePairBlock(&block, xs[:n], ys[:n])
		}
		b.m.Merge(&block)
		xs, ys = xs[n:], ys[n:]
	}
	return b, nil
}

// sumPairBlock sets m to the moments of one block, and reports whether it could.
func sumPairBlock(m *scalar.CoMoments, xs, ys []float64) bool {
	xPivot, xGaps := choosePivot(xs)
	yPivot, yGaps := choosePivot(ys)
	var s sums
	for range maxPasses {
		s.products(xs, ys, xPivot, yPivot, xGaps || yGaps)
		counts := scalar.Counts{Count: int64(s.n), Skipped: int64(len(xs) - s.n)}
		if s.n == 0 {
			*m = scalar.CoMoments{Counts: counts}
			return true
		}
		xBetter, xMoves := improvePivot(xPivot, float64(s.n), s.sum[sumX], s.sum[sumXX])
		yBetter, yMoves := improvePivot(yPivot, float64(s.n), s.sum[sumY], s.sum[sumYY])
		if !xMoves && !yMoves {
			m.Counts = counts
			x := column(xs, xPivot, s.sum[sumX], s.sum[sumXX])
			y := column(ys, yPivot, s.sum[sumY], s.sum[sumYY])
			return m.SetSums(x, y, s.sum[sumXY])
		}
		xPivot, yPivot = xBetter, yBetter
	}
	return false
}

func column(values []float64, pivot, s1, s2 float64) scalar.Column {
	constant := surelyConstant(pivot, s2)
	if s2 == 0 && !constant {
		lo, hi := finiteRange(values)
		constant = lo == pivot && hi == pivot
	}
	return scalar.Column{Pivot: pivot, Sum: s1, SumSquares: s2, Constant: constant}
}

func finiteRange(xs []float64) (lo, hi float64) {
	var s sums
	s.about(xs, 0, maskedPowers)
	return s.min, s.max
}

// ofExtremePairBlock is ofExtremeBlock for pairs.
func ofExtremePairBlock(m *scalar.CoMoments, xs, ys []float64) {
	// Copy only the whole pairs, so that no skipped value sets a scale or a pivot.
	var xBuf, yBuf [blockLen]float64
	n := 0
	for i, x := range xs {
		if scalar.Finite(x) && scalar.Finite(ys[i]) {
			xBuf[n], yBuf[n] = x, ys[i]
			n++
		}
	}
	lo, hi := finiteRange(xBuf[:n])
	scaledXs, xExp := normalize(xBuf[:], xBuf[:n], lo, hi)
	lo, hi = finiteRange(yBuf[:n])
	scaledYs, yExp := normalize(yBuf[:], yBuf[:n], lo, hi)
	sumPairBlock(m, scaledXs, scaledYs) // cannot fail: each half is constant or spans at least 2^−54
	m.Scale(xExp, yExp)
	m.Skipped = int64(len(xs) - n)
}
