package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// A block is summed about a pivot near its mean, so that a large offset cancels
// before anything is squared. The pivot depends on the block alone, which keeps
// the result independent of how the blocks were shared out.

// ofBlock sets m to the moments of one block.
func ofBlock(m *scalar.Moments, xs []float64) {
	pivot, gaps := choosePivot(xs)
	var s sums
	s.powers(xs, pivot, gaps)
	if !gaps && !scalar.Finite(s.sum[1]) {
		gaps = true // the sample missed them
		s.powers(xs, pivot, gaps)
	}
	if !s.start(m, len(xs), float64(s.n)) {
		return
	}
	if better, ok := improvePivot(pivot, float64(s.n), s.sum[1], s.sum[2]); ok {
		pivot = better
		s.powers(xs, pivot, gaps)
	}
	if !m.SetSums(pivot, float64(s.n), s.sum[1], s.sum[2], s.sum[3], s.sum[4]) {
		ofExtremeBlock(m, xs)
	}
}

// start gives m the counts and range of a block of the given length and weight.
// It reports whether the values vary; if not, m is complete.
func (s *sums) start(m *scalar.Moments, length int, weight float64) (varies bool) {
	counts := scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}
	if s.n == 0 {
		*m = scalar.Moments{Counts: counts}
		return false
	}
	m.Counts, m.Min, m.Max = counts, s.min, s.max
	if s.min == s.max {
		m.SetConstant(s.min, weight)
	}
	return s.min != s.max
}

// ofBlockTwoMoments is ofBlock for callers that read only the weight, the mean
// and M2. It leaves gaps and extremes to ofBlock.
func ofBlockTwoMoments(m *scalar.Moments, xs []float64) {
	pivot, gaps := choosePivot(xs)
	if !gaps && len(xs) > 0 {
		var s sums
		n := float64(len(xs))
		s.squares(xs, pivot)
		if better, ok := improvePivot(pivot, n, s.sum[1], s.sum[2]); ok {
			pivot = better
			s.squares(xs, pivot)
		}
		m.Counts, m.Min, m.Max = scalar.Counts{Count: int64(len(xs))}, math.Inf(-1), math.Inf(1)
		if m.SetSums(pivot, n, s.sum[1], s.sum[2], 0, 0) || surelyConstant(pivot, s.sum[2]) {
			return
		}
	}
	ofBlock(m, xs)
}

// surelyConstant reports whether a sum of squares is zero because every value
// equals the pivot. Near zero, it may be because the squares underflowed.
func surelyConstant(pivot, s2 float64) bool {
	return s2 == 0 && math.Abs(pivot) >= 0x1p-400
}

// ofExtremeBlock finishes m, whose counts and range are set, for values whose
// powers overflow or underflow. It sums a copy that is scaled to about 1.
func ofExtremeBlock(m *scalar.Moments, xs []float64) {
	var buf [blockLen]float64
	lo, hi := m.Min, m.Max
	scaled, exp := normalize(buf[:], xs, lo, hi)
	ofBlock(m, scaled)
	m.Scale(exp, 0)
	m.Min, m.Max = lo, hi
}

// normalize returns xs/2^exp in buf, for the exp that brings the range from lo to
// hi to magnitudes below 1.
func normalize(buf, xs []float64, lo, hi float64) (scaled []float64, exp int) {
	_, exp = math.Frexp(max(-lo, hi))
	a, b := math.Ldexp(1, -exp/2), math.Ldexp(1, exp/2-exp) // 2^−exp itself may overflow
	for i, x := range xs {
		buf[i] = x * a * b
	}
	return buf[:len(xs)], exp
}

// sampleRows is the size of the sample that sets a pivot. With 128 values, about
// one block of random data in 300 needs a second pass.
const sampleRows = 16

// choosePivot returns the mean of rows spread evenly over a block, and whether
// it saw any value that is not finite.
func choosePivot(xs []float64) (pivot float64, gaps bool) {
	// Deviations from a member of the block keep their digits at any offset.
	var origin float64
	for _, x := range xs {
		if scalar.Finite(x) {
			origin = x
			break
		}
		gaps = true
	}

	rows, tail := splitRows(xs)
	seen, stride := len(xs), lanes
	if n := len(rows) / lanes; n > sampleRows {
		skip := (n - 1) / (sampleRows - 1)
		span := skip*(sampleRows-1) + 1
		rows = rows[(n-span)/2*lanes:][:span*lanes]
		seen, stride = sampleRows*lanes+len(tail), skip*lanes
	}
	var sum float64
	var n int
	if len(rows) > 0 {
		sum, n = sumSample(rows, stride, origin)
	}
	for _, x := range tail {
		if scalar.Finite(x) {
			sum += x - origin
			n++
		}
	}
	return origin + sum/float64(max(n, 1)), gaps || n < seen
}

// improvePivot returns the mean if the pivot lies so far from it, a quarter of a
// standard deviation, that moving the sums there would cost digits. It takes the
// total weight and the sums of the first two powers.
func improvePivot(pivot, w, s1, s2 float64) (better float64, ok bool) {
	offset := s1 / w
	better = pivot + offset
	return better, 16*offset*s1 > s2 && better != pivot
}
