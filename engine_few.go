package moments

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// For a few values, a call into a kernel and the tests of its sums would be most of the time. So they take two plain
// passes in Go, on every machine. The first finds a pivot that is sure to be good, and the second sums about it.
//
// The first pass sums e = x − xs[0] and e². The mean of e is the step to the mean. The root of Σe² is called the reach.
// No value is further than that from the mean, and it is at most n·σ. So it can set the grid of engine_pivot.go. It
// also tells whether the values are ordinary: it is NaN or +Inf if one is missing, and 0 if they are constant.

const (
	// fewLen is the most values that are quicker here than in a kernel.
	fewLen = 15

	// The last bit of 2^reachToRounderBits times the reach is 2^−16 to 2^−15 of the reach. On that grid a deviation
	// has at most 16 bits, so the sums of the first three powers of small whole numbers are exact.
	reachToRounderBits = 37

	// Within these limits on Σe², Σd² is between minSquares and maxSquares.
	minReachSquared, maxReachSquared = minSquares * (fewLen + 1), maxSquares
)

// inverses holds 1/n.
var inverses = func() (all [fewLen + 1]float64) {
	for n := range all {
		all[n] = 1 / float64(n)
	}
	return all
}()

// firstPass returns Σe and Σe² of one value or more.
func firstPass[T Number](xs []T) (steps, reachSquared float64) {
	anchor := float64(xs[0])
	for i := 1; i < len(xs); i++ {
		e := float64(xs[i]) - anchor
		steps += e
		reachSquared += float64(e * e)
	}
	return steps, reachSquared
}

// isOrdinary reports whether the values behind a Σe² are all finite, not constant and not extreme. Positive numbers
// are in the order of their bits.
func isOrdinary(reachSquared float64) bool {
	least := math.Float64bits(minReachSquared)
	return math.Float64bits(reachSquared)-least <= math.Float64bits(maxReachSquared)-least
}

// pivotOfFew returns the first value plus the mean of e, on a grid that the reach sets.
func pivotOfFew[T Number](xs []T, steps, reachSquared float64) float64 {
	step := float64(steps * inverses[len(xs)])
	return float64(xs[0]) + onGrid(step, rounderFor(reachSquared, reachToRounderBits))
}

// isConstant reports whether all of some values are the same finite one.
func isConstant[T Number](xs []T) bool {
	for _, x := range xs {
		if x-xs[0] != 0 {
			return false
		}
	}
	return true
}

// finiteOf converts the finite values among a few, in buf.
func finiteOf[T Number](buf *[fewLen]float64, xs []T) []float64 {
	n := 0
	for _, x := range xs {
		buf[n] = float64(x)
		if arith.FiniteAt(&buf[n]) {
			n++
		}
	}
	return buf[:n]
}

// mirrorNegative turns the bits of a float64 into an integer of the same rank, and back. The least of some integers is
// found without a branch, and far sooner than by Go's min for floats, which must look out for NaN and −0.
func mirrorNegative(bits int64) int64 {
	return bits ^ (bits>>63)&math.MaxInt64
}

// ofFew sets m, which must be empty, to the moments of up to fewLen values that a float64 can hold.
func ofFew[T Number](m *scalar.Moments, xs []T) {
	if len(xs) == 0 {
		return
	}
	steps, reachSquared := firstPass(xs)
	if !isOrdinary(reachSquared) {
		ofUnusualFew(m, xs)
		return
	}
	pivot := pivotOfFew(xs, steps, reachSquared)
	var s1, s2, s3, s4 float64
	least, greatest := int64(math.MaxInt64), int64(math.MinInt64)
	for i := range xs {
		rank := mirrorNegative(int64(math.Float64bits(float64(xs[i]))))
		least, greatest = min(least, rank), max(greatest, rank)
		d := float64(xs[i]) - pivot
		d2 := float64(d * d)
		s1 += d
		s2 += d2
		s3 += float64(d2 * d)
		s4 += float64(d2 * d2)
	}
	n := float64(len(xs))
	lo := math.Float64frombits(uint64(mirrorNegative(least)))
	hi := math.Float64frombits(uint64(mirrorNegative(greatest)))
	m.SetSums(scalar.Counts{Count: int64(len(xs))}, lo, hi, pivot, n, s1, s2, s3, s4)
	if cancels(float64(pivot*n)+s1, s2) {
		m.SetTotal(totalOfFew(xs))
	}
}

// totalOfFew returns the compensated total of a few finite values.
func totalOfFew[T Number](xs []T) (total arith.DoubleDouble) {
	for _, x := range xs {
		total = total.AddExact(float64(x))
	}
	return total.Normal()
}

// ofUnusualFew is ofFew for values that are missing, constant or extreme.
func ofUnusualFew[T Number](m *scalar.Moments, xs []T) {
	if x := float64(xs[0]); isConstant(xs) {
		m.Count, m.Min, m.Max = int64(len(xs)), x, x
		m.W.Hi, m.Mean.Origin = float64(len(xs)), x
		return
	}
	var buf [fewLen]float64
	finite := finiteOf(&buf, xs)
	if len(finite) < len(xs) {
		ofFew(m, finite)
		m.Skipped = int64(len(xs) - len(finite))
		return
	}
	var extreme scalar.Either
	ofOnlyBlock(&extreme, &block{xs: finite, routine: powers})
	*m = extreme.Values
}

// meanVarianceOfFew takes the steps of ofFew, without the range and the other two powers.
//
// The mean of a few whole numbers comes out correctly rounded. s1 is exact, so the shift to the mean is off by at most
// 2^−52 of itself. It is half a step of the grid at most, which is under a 60th of a mean that does not cancel. And a
// fraction with a denominator of at most 15 is never within a 30th of an ulp of a tie.
func meanVarianceOfFew[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	if len(xs) == 0 {
		return math.NaN(), math.NaN(), 0
	}
	steps, reachSquared := firstPass(xs)
	if !isOrdinary(reachSquared) {
		if isConstant(xs) {
			return float64(xs[0]) + 0, 0 / (float64(len(xs)) - float64(f)), len(xs) // 0/0 for a sample of one
		}
		return meanVarianceOfUnusualFew(xs, f)
	}
	pivot := pivotOfFew(xs, steps, reachSquared)
	var s1, s2 float64
	for _, x := range xs {
		d := float64(x) - pivot
		s1 += d
		s2 += float64(d * d)
	}
	n := float64(len(xs))
	mean = pivot + float64(s1*inverses[len(xs)])
	if cancels(mean*n, s2) {
		mean = scalar.MeanOfTotal(totalOfFew(xs), n)
	}
	return mean, (float64(n*s2) - float64(s1*s1)) / (n * (n - float64(f))), len(xs)
}

// meanVarianceOfUnusualFew is meanVarianceOfFew for values that are missing or extreme.
func meanVarianceOfUnusualFew[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	var buf [fewLen]float64
	if finite := finiteOf(&buf, xs); len(finite) < len(xs) {
		return meanVarianceOfFew(finite, f)
	}
	return meanVarianceByState(xs, f)
}
