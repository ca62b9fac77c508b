package moments

import "math"

// Values are summed about a pivot near their mean, so that a large offset cancels before
// anything is squared.
//
// Whole numbers must be summed without rounding. So a pivot is either one of the values,
// its origin, or lies on a grid a few bits finer than their deviation. The grid is the last
// bit of a big number, so adding and taking away that number rounds to it.

// sampleRows is the size of the sample that sets a pivot. The mean of 128 values is off by
// σ/11, so about one block of random data in 100 needs a second pass.
const sampleRows = 16

// choosePivots sets the pivots for b from a sample, which it sums about the origins. It
// returns the routine that the sample needed. Less than a row keeps its origins.
func (s *sums) choosePivots(b *block, r routine) routine {
	s.chooseOrigins(b)
	if first, taken, every := sampleOf(len(b.xs)); taken > 0 {
		var sample block
		start, n := first*rowLen, taken*rowLen
		sample.xs, sample.ys, sample.ws = b.xs[start:][:n], piece(b.ys, start, n), piece(b.ws, start, n)
		sample.skip = (every - 1) * 8 * rowLen
		if quick := r.forSample(); s.about(&sample, quick) != quick {
			r = r.masked()
		}
		for c := range b.columns() {
			s.aim(c)
		}
	}
	return r
}

// sampleOf returns the rows of a sample of n values, which are spread evenly. Where a second
// pass is cheap, half the sample is enough. The step is odd, so that it does not keep pace
// with a period of 16, 32 or 64 values.
func sampleOf(n int) (first, taken, every int) {
	rows := n / rowLen
	switch {
	case rows > 3*sampleRows:
		taken, every = sampleRows, (rows-1)/(sampleRows-1)
	case rows > sampleRows/2:
		taken, every = sampleRows/2, (rows-1)/(sampleRows/2-1)
	default:
		return 0, rows, 1
	}
	every = (every - 1) | 1
	return (rows - every*(taken-1) - 1) / 2, taken, every
}

// chooseOrigins takes one of three items, or else zero. It prefers a value that repeats: if most of
// the block is that value, a pivot just beside it would give a long sum of equal terms, which all
// round the same way.
func (s *sums) chooseOrigins(b *block) {
	i, j, k := 0, len(b.xs)/3, 2*len(b.xs)/3
	for c := range b.columns() {
		switch xs, _ := b.column(c); {
		case b.uses(i) && (xs[j] != xs[k] || !b.uses(j)):
			s.origin[c] = xs[i]
		case b.uses(j):
			s.origin[c] = xs[j]
		case b.uses(k):
			s.origin[c] = xs[k]
		default:
			s.origin[c] = 0
		}
		s.pivot[c] = s.origin[c]
	}
}

// aim moves a pivot to within σ/8 of the mean that the sums show, and reports whether it moved.
func (s *sums) aim(c int) (moved bool) {
	s1, s2 := s.firstTwo(c)
	w, before := s.sum[sumW], s.pivot[c]
	share := 1 / w
	shift := float64(s1 * share)
	mean, deviation := before+shift, 0.0
	if variance := float64(s2*share) - float64(shift*shift); variance > 0 {
		deviation = math.Sqrt(variance)
	}
	if outweighs(s.origin[c], w, mean*w) {
		s.origin[c] = 0
	}
	s.big[c] = float64(deviation * 0x1p49) // whose last bit is σ/8 at most
	switch big, step, doubt := s.big[c], mean-s.origin[c], float64(deviation*0x1p-3)+float64(math.Abs(shift)*0x1p-40); {
	case !(step > doubt || step < -doubt): // as is so after an overflow
		s.pivot[c] = s.origin[c]
	case mean >= 0 && mean < big:
		s.pivot[c] = (mean + big) - big
	case mean < 0 && mean > -big:
		s.pivot[c] = (mean - big) + big
	default:
		s.pivot[c] = mean
	}
	return s.pivot[c] != before
}

// maxPasses limits the search for a pivot. Each pass gains some 40 bits on a mean that lies
// 2^k deviations from the last, and weights of ordinary size allow a k of 200.
const maxPasses = 6

// checkPivots sums b again, from cache, until its pivots are sound or cannot be bettered.
func (s *sums) checkPivots(b *block, r routine) routine {
	for range maxPasses {
		moved := false
		for c := range b.columns() {
			if s1, s2 := s.firstTwo(c); !s.sound(c, s.sum[sumW], s1, s2) && s.aim(c) {
				moved = true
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

// sound reports whether a pivot suits values with the weight w and these first two sums:
//
//   - It lies within σ/4 of their mean, so that the shift there cancels a 16th of Σd² at most.
//   - Its grid is whole, or at least σ/2^12, so that a block's cubes of small whole numbers
//     take (12 + 5.5)·3 bits, which a float64 has.
//   - It does not outweigh them.
func (s *sums) sound(c int, w, s1, s2 float64) bool {
	pivot, grid := s.pivot[c], s.big[c]*0x1p-53
	return 16*s1*s1 <= w*s2 &&
		(s2 <= 0x1p24*grid*grid*w || grid >= 1 || pivot == s.origin[c] || pivot == 0) &&
		!outweighs(pivot, w, float64(pivot*w)+s1)
}

// outweighs reports whether a pivot would round a total of whole numbers that has to be exact.
// Their magnitudes sum to less than 2^50, so with 2^52 from the pivot no sum passes 2^53.
func outweighs(pivot, w, total float64) bool {
	return (pivot*w)*(pivot*w) > 0x1p104 && total*total < 0x1p102
}
