package moments

import "github.com/moments/moments/internal/scalar"

// Values are summed about a pivot near their mean, so that a large offset cancels
// before anything is squared.

// sampleRows is the size of the sample that sets a pivot. With 128 values, about
// one block of random data in 300 needs a second pass.
const sampleRows = 16

// choosePivots sets the pivots for b, and reports whether it saw a gap.
func (s *sums) choosePivots(b *block) (gaps bool) {
	for c := range b.columns() {
		var seen bool
		s.pivot[c], seen = choosePivot(b.column(c))
		gaps = gaps || seen
	}
	return gaps
}

// improvePivots moves each pivot that the sums show to be poor, and reports whether any was.
func (s *sums) improvePivots(b *block) (moved bool) {
	for c := range b.columns() {
		s1, s2 := s.firstTwo(c)
		better, ok := improvePivot(s.pivot[c], s.sum[sumW], s1, s2)
		if b.ws != nil && s.n > 0 && !(s.pivot[c] >= s.min && s.pivot[c] <= s.max) { // set by skipped values
			better, ok = s.min, true
		}
		s.pivot[c], moved = better, moved || ok
	}
	return moved
}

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

	rows, tail := xs[:len(xs)&^(lanes-1)], xs[len(xs)&^(lanes-1):]
	seen, stride := len(xs), lanes
	if n := len(rows) / lanes; n > sampleRows {
		taken, skip := sampleRows, (n-1)/(sampleRows-1)
		if n <= 2*sampleRows { // here a second pass is cheap, and half the sample is enough
			taken, skip = sampleRows/2, (n-1)/(sampleRows/2-1)
		}
		span := skip*(taken-1) + 1
		rows = rows[(n-span)/2*lanes:][:span*lanes]
		seen, stride = taken*lanes+len(tail), skip*lanes
	}
	s := sums{pivot: [2]float64{origin}}
	if len(rows) > 0 {
		sum(sample, &s, &block{xs: rows, stride: stride})
	}
	total, n := s.sum[sumX], s.n
	for _, x := range tail {
		if scalar.Finite(x) {
			total += x - origin
			n++
		}
	}
	return origin + total/float64(max(n, 1)), gaps || n < seen
}

// improvePivot returns the mean if the pivot lies so far from it, a quarter of a
// standard deviation, that moving the sums there would cost digits. It takes the
// total weight and the sums of the first two powers.
func improvePivot(pivot, w, s1, s2 float64) (better float64, ok bool) {
	if 16*s1*s1 > w*s2 {
		better = pivot + s1/w
		return better, better != pivot
	}
	return pivot, false
}
