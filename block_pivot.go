package moments

import (
	"math"
	"math/bits"

	"github.com/moments/moments/internal/scalar"
)

// Values are summed about a pivot near their mean, so that a large offset cancels
// before anything is squared. The pivot is a short step from one of the values, its
// origin, so that whole numbers are summed exactly.

// sampleRows is the size of the sample that sets a pivot. With 128 values, about
// one block of random data in 300 needs a second pass.
const sampleRows = 16

// choosePivots sets the origins and pivots for b, and reports whether it saw a gap.
func (s *sums) choosePivots(b *block) (gaps bool) {
	first := 0
	for first < len(b.xs) && !b.uses(first) {
		first++
	}
	if first == len(b.xs) {
		s.origin, s.pivot = [2]float64{}, [2]float64{}
		return true
	}
	for c := range b.columns() {
		// Of three values, take one that repeats. If most of the block is that value, then
		// a pivot just beside it would give a long sum of equal terms, which all round the
		// same way. Without weights they are too short to round at all.
		xs := b.column(c)
		i, j := len(xs)/3, 2*len(xs)/3
		origin := xs[first]
		if xs[i] == xs[j] && b.uses(i) {
			origin = xs[i]
		}
		s.origin[c], s.pivot[c] = origin, origin
		if repeats := origin == xs[i] || origin == xs[j]; b.ws == nil || !repeats {
			step, whole := sampleMean(xs, origin)
			s.pivot[c], gaps = pivotFrom(origin, step), gaps || !whole
		}
	}
	return gaps || first > 0
}

// sampleMean returns the mean of x − origin over rows spread evenly through a block, and
// whether every value in them is finite.
func sampleMean(xs []float64, origin float64) (mean float64, whole bool) {
	n := len(xs) / lanes
	rows, tail := xs[:n*lanes], xs[n*lanes:]
	seen, stride := len(xs), lanes
	if n > sampleRows {
		taken, skip := sampleRows, (n-1)/(sampleRows-1)
		if n <= 2*sampleRows { // here a second pass is cheap, and half the sample is enough
			taken, skip = sampleRows/2, (n-1)/(sampleRows/2-1)
		}
		span := skip*(taken-1) + 1
		rows, tail = rows[(n-span)/2*lanes:][:span*lanes], nil
		seen, stride = taken*lanes, skip*lanes
	}
	var s sums
	if s.pivot[0] = origin; n > 0 {
		var b block
		b.xs, b.stride = rows, stride
		sum(sample, &s, &b)
	}
	for _, x := range tail {
		if scalar.Finite(x) {
			s.sum[1] += x - origin
			s.n++
		}
	}
	if s.n == seen { // the usual case, whose division need not wait for the sum
		return float64(s.sum[1] * (1 / float64(seen))), true
	}
	return s.sum[1] / float64(max(s.n, 1)), false
}

// improvePivots moves each pivot that the sums show to be poor, and reports whether any was.
func (s *sums) improvePivots(b *block) (moved bool) {
	for c := range b.columns() {
		if better := s.betterPivot(c); better != s.pivot[c] {
			s.pivot[c], moved = better, true
		}
	}
	return moved
}

// finestSquares is the most that a variance may be, in grains squared.
const finestSquares = 0x1p24

// betterPivot returns the pivot itself unless it is poor. That is so if it lies a quarter
// of a standard deviation from the mean, so that moving the sums there would cost digits,
// or if it has too many bits for the powers of whole numbers to be exact.
func (s *sums) betterPivot(c int) float64 {
	pivot, origin, w := s.pivot[c], s.origin[c], s.sum[sumW]
	s1, s2 := s.firstTwo(c)
	if 16*s1*s1 <= w*s2 && s2 <= math.MaxFloat64 {
		if g := s.grain(c); g >= 1 || s2 <= finestSquares*g*g*w {
			return pivot
		}
	}
	shift := s1 / w
	mean, deviation := pivot+shift, math.Sqrt(max(s2/w-float64(shift*shift), 0))
	if !(math.Abs(mean-origin) > deviation/5+math.Abs(shift)/0x1p40) { // as is so after an overflow
		return origin
	}
	if big := math.Copysign(deviation*coarsen, mean); math.Abs(mean) < math.Abs(big) {
		return (mean + big) - big
	}
	return mean
}

// grain returns the value of the lowest bit that x − pivot can have if the values are
// whole numbers, or +Inf if the origin shows that they are not.
func (s *sums) grain(c int) float64 {
	pivot, origin := s.pivot[c], s.origin[c]
	switch {
	case origin != math.Trunc(origin):
		return math.Inf(1)
	case pivot == math.Trunc(pivot):
		return 1
	}
	b := math.Float64bits(pivot)
	return math.Float64frombits(b&(0x7ff<<52)) * float64(uint64(1)<<bits.TrailingZeros64(b|1<<52)) / 0x1p52
}
