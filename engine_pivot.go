package moments

import "math"

// A kernel sums the powers of d = x − pivot, so that a large offset cancels before anything is
// squared. A good pivot has two properties.
//
// First, it is near the mean. The sums are shifted to the mean afterwards, and that shift cancels
// digits unless the distance is small beside the standard deviation σ.
//
// Second, it has few bits, so that the powers of small whole numbers are summed without rounding.
// So the pivot is either one of the values, which we call the anchor, or it lies on a grid whose
// spacing is a power of two, a little finer than σ. Adding and then subtracting a large number, the
// rounder, puts it there: the spacing of the grid is the last bit of the rounder.
//
//	                   anchor                 mean
//	                     ↓                     ↓
//	grid  ──┼─────┼─────┼─────┼─────┼─────┼─────┼─────┼─────┼──     spacing at most σ/8
//	                                            ↑
//	                                          pivot
//
// The mean and σ are not known in advance, so the pivot is found in steps:
//
//  1. chooseAnchors takes one of the values as a first pivot.
//  2. A sample of the block is summed about it, which gives a rough mean and σ.
//  3. movePivot rounds that mean to the grid. If the anchor is as near, the anchor stays the pivot.
//  4. The whole block is summed. If pivotSuits rejects the result, improvePivots repeats steps 3 and 4.
//
// Pairs have a pivot for each of their two variables. Below, v is the number of a variable, w is the
// total weight, and s1 and s2 are Σw·d and Σw·d².

const (
	// sampleRows is the size of the sample. The mean of 128 values is off by about σ/11, so about
	// one block of random data in 100 needs a second pass.
	sampleRows = 16

	// maxShiftShare is the most that the shift to the mean may cancel of s2. The shift takes w·δ²
	// from it, so the pivot must be within about σ/4 of the mean.
	maxShiftShare = 1.0 / 16

	// gridSpacing is the coarsest grid, in units of σ. It is half the distance that a pivot is allowed.
	gridSpacing = 1.0 / 8

	// rounderScale times σ is the rounder. The last bit of a float64 is at most 2^−52 of it.
	rounderScale = gridSpacing * (1 << 52)

	// maxGridSteps is the most steps of the grid in σ. A deviation is at most √2048 σ, which is
	// 2^5.5 σ. So it has 17.5 bits, and its cube fits the 53 bits of a float64.
	maxGridSteps = 1 << 12

	// shiftError bounds the relative error of s1/w: a sum of 2^11 terms, each rounded to 2^−53, with
	// a factor of 4 to spare.
	shiftError = 0x1p-40

	// maxPasses limits the search for a pivot. Each pass gains the 40 bits of shiftError on a mean
	// that lies 2^k deviations from the pivot, and weights of ordinary size allow a k of 200.
	maxPasses = 6

	// exactTotal is the sum of magnitudes below which the total of whole numbers must be exact.
	exactTotal = 0x1p50
)

// choosePivots takes steps 1 to 3, and returns the routine that the sample needed. A block of less
// than one row has no sample, and keeps its anchors.
func (s *sums) choosePivots(b *block, r routine) routine {
	s.chooseAnchors(b)
	first, rows, every := sampleOf(len(b.xs))
	if rows == 0 {
		return r
	}
	var sample block
	start, n := first*rowLen, rows*rowLen
	sample.xs, sample.ys, sample.ws = b.xs[start:][:n], piece(b.ys, start, n), piece(b.ws, start, n)
	sample.skip = (every - 1) * 8 * rowLen
	quickest := r.forSample()
	used := s.about(&sample, quickest)
	if used != quickest {
		r = r.masked()
	}
	for v := range b.variables() {
		s.movePivot(v)
	}
	return r
}

// sampleOf returns which rows of n values make the sample: the first, their number, and the step
// between them. Where a second pass is cheap, half the sample is enough. The step is odd, so that
// it does not keep pace with data that has a period of 16, 32 or 64 values.
func sampleOf(n int) (first, rows, every int) {
	all := n / rowLen
	switch {
	case all > 3*sampleRows:
		rows, every = sampleRows, (all-1)/(sampleRows-1)
	case all > sampleRows/2:
		rows, every = sampleRows/2, (all-1)/(sampleRows/2-1)
	default:
		return 0, all, 1
	}
	every = (every - 1) | 1
	return (all - every*(rows-1) - 1) / 2, rows, every
}

// chooseAnchors takes one of three items, or zero if all three are skipped. It prefers a value that
// repeats. If most of the block is that value, a pivot just beside it would give a long sum of
// equal terms, which all round the same way.
func (s *sums) chooseAnchors(b *block) {
	i, j, k := 0, len(b.xs)/3, 2*len(b.xs)/3
	for v := range b.variables() {
		xs, _ := b.variable(v)
		switch {
		case b.uses(i) && (xs[j] != xs[k] || !b.uses(j)):
			s.anchor[v] = xs[i]
		case b.uses(j):
			s.anchor[v] = xs[j]
		case b.uses(k):
			s.anchor[v] = xs[k]
		default:
			s.anchor[v] = 0
		}
		s.pivot[v] = s.anchor[v]
	}
}

// movePivot moves a pivot to within σ/8 of the mean that the sums show, and reports whether it moved.
func (s *sums) movePivot(v int) (moved bool) {
	s1, s2 := s.firstTwo(v)
	w, before := s.sum[sumW], s.pivot[v]
	share := 1 / w
	shift := float64(s1 * share)
	mean, sigma := before+shift, 0.0
	if variance := float64(s2*share) - float64(shift*shift); variance > 0 {
		sigma = math.Sqrt(variance)
	}
	if roundsExactTotal(s.anchor[v], w, mean*w) {
		s.anchor[v] = 0
	}
	rounder := float64(sigma * rounderScale)
	tolerance := float64(sigma*gridSpacing) + float64(math.Abs(shift)*shiftError)
	s.rounder[v] = rounder
	switch {
	case !(math.Abs(mean-s.anchor[v]) > tolerance): // which includes the NaN after an overflow
		s.pivot[v] = s.anchor[v]
	case mean >= 0 && mean < rounder:
		s.pivot[v] = (mean + rounder) - rounder
	case mean < 0 && mean > -rounder:
		s.pivot[v] = (mean - rounder) + rounder
	default: // the last bit of the mean is coarser than the grid
		s.pivot[v] = mean
	}
	return s.pivot[v] != before
}

// improvePivots sums b again, from cache, until its pivots suit it or stop moving.
func (s *sums) improvePivots(b *block, r routine) routine {
	for range maxPasses {
		moved := false
		for v := range b.variables() {
			s1, s2 := s.firstTwo(v)
			if s2 <= math.MaxFloat64 && !s.pivotSuits(v, s.sum[sumW], s1, s2) { // no pivot mends an overflow
				moved = s.movePivot(v) || moved
			}
		}
		if !moved {
			return r
		}
		r = s.about(b, r)
	}
	s.sum[sumW] = math.NaN() // which leaves the block to ofExtremeBlock
	return r
}

// pivotSuits reports whether a pivot has both properties for values with these sums: it is near their
// mean, and it rounds no sum of whole numbers that has to be exact.
func (s *sums) pivotSuits(v int, w, s1, s2 float64) bool {
	pivot, spacing := s.pivot[v], s.rounder[v]/exactBelow // which is at most the last bit of the rounder
	return s1*s1 <= maxShiftShare*w*s2 &&
		(s2 <= maxGridSteps*maxGridSteps*spacing*spacing*w || spacing >= 1 || pivot == s.anchor[v] || pivot == 0) &&
		!roundsExactTotal(pivot, w, float64(pivot*w)+s1)
}

// roundsExactTotal reports whether a pivot is too large for a total that may have to be exact. While
// w·pivot is at most 4·exactTotal, no sum of the deviations of such whole numbers passes 2^53. The
// total is known only roughly, so it is allowed twice its limit.
func roundsExactTotal(pivot, w, total float64) bool {
	const maxOffset, maxTotal = 4 * exactTotal, 2 * exactTotal
	return (pivot*w)*(pivot*w) > maxOffset*maxOffset && total*total < maxTotal*maxTotal
}
