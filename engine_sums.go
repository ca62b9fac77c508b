package moments

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// This file makes blocks, and has the kernel sum them whatever they hold.

// blockOf returns a block of floating-point values.
func blockOf[T Number](xs []T, r routine) (b block) {
	b.routine = r | widthOf[T]()
	if widen.IsFloat64[T]() {
		b.xs = widen.Cast[float64](xs)
	} else {
		b.float32s = widen.Cast[float32](xs)
	}
	return b
}

func (b *block) len() int { return len(b.xs) + len(b.float32s) }

// first returns the address of the first value.
func (b *block) first() unsafe.Pointer {
	if b.float32s != nil {
		return unsafe.Pointer(&b.float32s[0])
	}
	return unsafe.Pointer(&b.xs[0])
}

// partners returns the second halves of pairs. Plain values are their own partners.
func (b *block) partners() []float64 {
	if b.ys == nil {
		return b.xs
	}
	return b.ys
}

// An observation is a value or a pair, with its weight. Without pairs y is 0, and without weights w is 1.
type observation struct{ x, y, w float64 }

func (b *block) at(i int) observation {
	if b.float32s != nil {
		return observation{x: float64(b.float32s[i]), w: 1}
	}
	o := observation{x: b.xs[i], w: 1}
	if b.ys != nil {
		o.y = b.ys[i]
	}
	if b.ws != nil {
		o.w = b.ws[i]
	}
	return o
}

// isUsed reports whether an observation is used, or is skipped.
func (o observation) isUsed() bool { return arith.Finite(o.x) && arith.Finite(o.y) && o.w > 0 }

// sampleAndSum sums a block about the pivots that its sample gives.
func (s *sums) sampleAndSum(b *block) {
	s.chooseAnchors(b)
	sample := sampleOf(b.len())
	if b.routine.takesValues() {
		s.sumValues(b, sample)
		return
	}
	if sample.count > 0 {
		s.sumWholeRows(b, sample)
		s.x.movePivotToSample(s.w)
		s.y.movePivotToSample(s.w)
	}
	s.sumWeightsOrPairs(b)
}

// sumAboutPivots sums a block about the pivots that s has.
func (s *sums) sumAboutPivots(b *block) {
	if b.routine.takesValues() {
		s.sumValues(b, rowSet{})
	} else {
		s.sumWeightsOrPairs(b)
	}
}

// sumValues has the kernel sum a block of values, unless it is less than a row. If some turn out to be missing, it
// gives the routine masks, and starts again.
func (s *sums) sumValues(b *block, sample rowSet) {
	if b.len() < rowLen {
		s.clear()
		s.addOneByOne(b, 0)
		s.markUnderflow(b, &s.x)
		return
	}
	var x squareSums
	s.n, x, s.shapeSums = sumValues(b.routine, b.first(), b.len(), s.x.pivot, sample)
	s.x.s1, s.x.s2, s.w = x.s1, x.s2, float64(s.n)
	if !arith.Finite(x.s1) && b.routine&masked == 0 {
		b.routine |= masked
		s.sumValues(b, sample)
		return
	}
	if sample.count > 0 {
		s.x.pivot, s.x.rounder = x.pivot, x.rounder
	}
	s.markUnderflow(b, &s.x)
}

// unknownShape stands for what two powers do not find. Its range holds every value.
func unknownShape() shapeSums { return shapeSums{min: math.Inf(-1), max: math.Inf(1)} }

// sumWeightsOrPairs has the kernel sum the whole rows of weights or pairs, and adds the rest in Go.
func (s *sums) sumWeightsOrPairs(b *block) {
	rows := len(b.xs) / rowLen
	if rows > 0 {
		s.sumWholeRows(b, rowSet{0, rows, rowLen})
	} else {
		s.clear()
	}
	if rows*rowLen < len(b.xs) {
		s.addOneByOne(b, rows*rowLen)
	}
	s.markUnderflow(b, &s.x)
	if b.ys != nil {
		s.markUnderflow(b, &s.y)
	}
}

// sumWholeRows has the kernel sum some rows of weights or pairs, with masks if they turn out to need them.
func (s *sums) sumWholeRows(b *block, rows rowSet) {
	b.rows, s.n = rows, rows.count*rowLen
	sumRows(s, b)
	if !s.complete(b.routine) {
		b.routine |= masked
		sumRows(s, b)
	}
	if b.ws == nil {
		s.w = float64(s.n)
	}
}

// complete reports whether the sums from r can stand: r has masks, or met nothing that they would leave out.
func (s *sums) complete(r routine) bool {
	switch {
	case r&masked != 0:
		return true
	case r == products:
		return arith.Finite(s.x.s1 + s.y.s1)
	case r == weighted:
		return arith.Finite(s.x.s1) && s.leastWeight > 0
	}
	return arith.Finite(s.x.s1)
}

// clear makes s the sums of nothing, about the same pivots.
func (s *sums) clear() {
	s.x.s1, s.x.s2, s.s3, s.s4, s.y.s1, s.y.s2, s.xy = 0, 0, 0, 0, 0, 0, 0
	s.n, s.w, s.min, s.max = 0, 0, math.Inf(1), math.Inf(-1)
}

// addOneByOne adds the observations from start on, which are less than a row, as a run of one lane.
func (s *sums) addOneByOne(b *block, start int) {
	var w, x1, x2, s3, s4, y1, y2, xy float64
	for i := start; i < b.len(); i++ {
		o := b.at(i)
		if !o.isUsed() {
			continue
		}
		s.n++
		s.min, s.max = min(s.min, o.x), max(s.max, o.x)
		d := o.x - s.x.pivot
		wd := float64(o.w * d)
		wd2 := float64(wd * d)
		w += o.w
		x1 += wd
		x2 += wd2
		if b.ys == nil {
			s3 += float64(wd2 * d)
			s4 += float64(wd2 * (d * d))
		} else {
			e := o.y - s.y.pivot
			y1 += float64(o.w * e)
			y2 += float64(o.w * e * e)
			xy += float64(wd * e)
		}
	}
	s.w += w
	s.x.s1, s.x.s2, s.s3, s.s4 = s.x.s1+x1, s.x.s2+x2, s.s3+s3, s.s4+s4
	s.y.s1, s.y.s2, s.xy = s.y.s1+y1, s.y.s2+y2, s.xy+xy
}

// A value that differs from a pivot of at least minSafePivot does so by over 2^−454, and the square of
// that does not underflow.
const minSafePivot = 0x1p-400

// markUnderflow makes sure that a sum of squares is zero only if every value equals the pivot. If
// it is zero because it underflowed, it becomes the least positive number, which is not of ordinary size.
func (s *sums) markUnderflow(b *block, v *variable) {
	if v.s2 == 0 && s.hidesSpread(b, v) {
		v.s2 = math.SmallestNonzeroFloat64
	}
}

// hidesSpread reports whether some value of a variable differs from its pivot, although their squares sum to zero.
func (s *sums) hidesSpread(b *block, v *variable) bool {
	switch kind := b.routine.kind(); {
	case s.n == 0, b.float32s != nil, b.ws == nil && math.Abs(v.pivot) >= minSafePivot:
		return false
	case kind == powers || kind == weighted:
		return s.min != v.pivot || s.max != v.pivot
	case v == &s.x:
		return lanes.Differs(b.xs, b.partners(), b.ws, v.pivot, s.n < b.len())
	}
	return lanes.Differs(b.ys, b.xs, b.ws, v.pivot, s.n < b.len())
}

// isConstantBlock is the opposite of that, for floating-point values of which none is missing.
func isConstantBlock[T Number](xs []T, x squareSums) bool {
	if x.s2 != 0 {
		return false
	}
	if !widen.IsFloat64[T]() || math.Abs(x.pivot) >= minSafePivot {
		return true
	}
	values := widen.Cast[float64](xs)
	return !lanes.Differs(values, values, nil, x.pivot, false)
}
