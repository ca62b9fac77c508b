package moments

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/widen"
)

// A kernel sums the powers of d = x − pivot, so that a large offset cancels before anything is
// squared. A good pivot has two properties.
//
// First, it is near the mean. The sums are shifted to the mean afterwards, and that shift cancels
// digits unless the distance is small beside the standard deviation σ.
//
// Second, d has few bits if the values have, so that the powers of small whole numbers are summed without rounding.
// So the pivot is one of the values, which we call the anchor, plus a step that lies on a grid. The spacing of the grid
// is a power of two, a little finer than σ. Adding and then subtracting a large number, the rounder, puts the step
// there: the spacing is the last bit of the rounder.
//
//	            anchor                        mean
//	              ↓                            ↓
//	grid  ──┼─────┼─────┼─────┼─────┼─────┼─────┼─────┼─────┼──     spacing about σ/8 at most
//	                                            ↑
//	                                          pivot
//
// pivotNear has that rule for blocks. The mean and σ are not known in advance, so they first come from a
// sample, which is summed about the anchor. If the sums of the whole block then show that the pivot is not good,
// the mean and σ come from those, and the block is summed again.
//
// Two paths for short series take a whole first pass in place of a sample, and set their grids from what that finds:
// pivotOfFew from Σ(x − anchor)², and lanes.Batch from the range.
//
// Pairs have a pivot for each of their two variables. Below, w is the total weight, and s1 and s2 are Σw·d and Σw·d².

const (
	// maxShiftShare is the most that the shift to the mean may cancel of s2. The shift takes w·δ²
	// from it, so the pivot must be within about σ/4 of the mean.
	maxShiftShare = 1.0 / 16

	// The coarsest grid has 2^stepBits steps in σ. A step is half the distance that a pivot is allowed.
	stepBits = 3

	// 2^rounderBits times σ is the rounder. The last bit of a float64 is at most 2^−52 of it.
	rounderBits = 52 - stepBits

	// maxGridSteps is the most steps of the grid in σ. A deviation is at most √2048 σ, which is
	// 2^5.5 σ. So it has 17.5 bits, and its cube fits the 53 bits of a float64.
	maxGridSteps = 1 << 12

	// maxPasses limits the search for a pivot. A mean that lies 2^k deviations from the pivot leaves a variance of
	// rounding errors, and so a grid of about 2^−28 of that distance. So each pass gains 28 bits, and weights of
	// ordinary size allow a k of 200.
	maxPasses = 8
)

// stepsSquared is the square of the number of steps in σ.
const stepsSquared = 1 << (2 * stepBits)

// pivotConstants are those of pivotOfSample, for its twins in assembly to load.
//
//nolint:unused // only the assembly reads them
type pivotConstants struct {
	magnitude         [2]uint64 // every bit but the sign
	rootToRounder     [2]uint64
	one, stepsSquared float64
}

//nolint:unused // only the assembly reads them
var thePivotConstants = pivotConstants{
	magnitude: [2]uint64{math.MaxInt64}, rootToRounder: [2]uint64{halfBias + rounderBits<<52},
	one: 1, stepsSquared: stepsSquared,
}

// halfBias is half of what the bits of a float64 add to its exponent.
const halfBias = 1023 << 51

// rounderFor returns 2^bits times the root of a square. Halving the bits of a float64 halves its exponent, which gives
// the root to within 7%, far sooner than math.Sqrt.
func rounderFor(square float64, bits uint64) float64 {
	return math.Float64frombits(math.Float64bits(square)/2 + halfBias + bits<<52)
}

// onGrid rounds a step to the last bit of a rounder.
func onGrid(step, rounder float64) float64 {
	return (step + rounder) - rounder
}

// anchorOf returns the first value if the last is the same, or else the one in the middle. That favours a value that
// repeats. If most of the block is that value, a pivot just beside it would give a long sum of equal terms, which all
// round the same way.
func anchorOf[T Number](xs []T) float64 {
	if xs[0] == xs[len(xs)-1] {
		return float64(xs[0])
	}
	return float64(xs[len(xs)/2])
}

// chooseAnchors is anchorOf for any block. For weights and pairs, and if the value that it picks is missing, it chooses
// among those of the three observations that are not skipped. The anchor is zero if all are.
func (s *sums) chooseAnchors(b *block) {
	if b.routine.takesValues() {
		s.x.startAt(b.anchor())
		if arith.Finite(s.x.anchor) {
			return
		}
	}
	var xs, ys [3]float64
	n := 0
	for _, i := range [...]int{0, b.len() / 2, b.len() - 1} {
		if o := b.at(i); o.isUsed() {
			xs[n], ys[n] = o.x, o.y
			n++
		}
	}
	s.x.startAt(anchorOf(xs[:max(n, 1)]))
	s.y.startAt(anchorOf(ys[:max(n, 1)]))
}

func (b *block) anchor() float64 {
	if b.float32s != nil {
		return anchorOf(b.float32s)
	}
	return anchorOf(b.xs)
}

func (v *variable) startAt(anchor float64) {
	v.anchor, v.pivot, v.rounder = anchor, anchor, 0
}

// shiftAndVariance returns the distance from a pivot to the mean, and the variance. That is rough if the distance is
// great, and rounding may even make it negative.
func shiftAndVariance(w, s1, s2 float64) (shift, variance float64) {
	share := 1 / w
	shift = float64(s1 * share)
	return shift, math.Abs(float64(s2*share) - float64(shift*shift))
}

// pivotNear returns a pivot within about σ/8 of a mean that lies at some distance from the anchor.
func pivotNear(anchor, distance, variance float64) (pivot, rounder float64) {
	rounder = rounderFor(variance, rounderBits)
	step := 0.0
	if distance*distance*stepsSquared > variance { // which is false after an overflow
		step = onGrid(distance, rounder)
	}
	return anchor + step, rounder
}

// pivotOfSample returns the pivot for a sample that has these sums about the anchor.
func pivotOfSample(anchor, w, s1, s2 float64) (pivot, rounder float64) {
	shift, variance := shiftAndVariance(w, s1, s2)
	return pivotNear(anchor, shift, variance)
}

// movePivotToSample moves the pivot from the anchor, if v holds the sums of a sample.
func (v *variable) movePivotToSample(w float64) {
	v.pivot, v.rounder = pivotOfSample(v.anchor, w, v.s1, v.s2)
}

// improvePivots sums b again, from cache, until its pivots are good or stop moving.
func (s *sums) improvePivots(b *block) {
	for range maxPasses {
		moved := s.x.improve(s.w)
		if b.routine.takesPairs() {
			moved = s.y.improve(s.w) || moved
		}
		if !moved {
			return
		}
		s.sumAboutPivots(b)
	}
	s.w = math.NaN() // which leaves the block to ofExtremeBlock
}

// improve moves the pivot unless it is good, and reports whether it has changed.
func (v *variable) improve(w float64) (moved bool) {
	if v.pivotIsGood(w, v.s1, v.s2) || !(v.s2 <= math.MaxFloat64) { // no pivot cures an overflow
		return false
	}
	if roundsExactTotal(v.anchor, w, float64(v.pivot*w)+v.s1) {
		v.anchor = 0
	}
	before := v.pivot
	shift, variance := shiftAndVariance(w, v.s1, v.s2)
	distance := (before - v.anchor) + shift
	v.pivot, v.rounder = pivotNear(v.anchor, distance, variance)
	if math.Abs(distance) >= v.rounder { // the anchor has so little weight that it lies beyond the reach of the grid
		v.pivot = before + shift
	}
	return v.pivot != before
}

// pivotIsGood reports whether the pivot has both properties for values with these sums: it is near their
// mean, and it rounds no sum of whole numbers that has to be exact.
func (v *variable) pivotIsGood(w, s1, s2 float64) bool {
	return pivotIsNear(w, s1, s2) && v.hasCoarseGrid(w, s2) && !roundsExactTotal(v.pivot, w, float64(v.pivot*w)+s1)
}

func pivotIsNear(w, s1, s2 float64) bool { return s1*s1 <= maxShiftShare*w*s2 }

// hasCoarseGrid reports whether the differences of whole numbers from the pivot have few enough bits.
func (v *variable) hasCoarseGrid(w, s2 float64) bool {
	return v.pivot == v.anchor || v.rounder >= widen.ExactBelow || fitsGrid(w, s2, v.rounder)
}

// fitsGrid reports whether σ is at most maxGridSteps of a rounder's grid, whose spacing is over 2^−53 of the rounder.
func fitsGrid(w, s2, rounder float64) bool {
	const stepsPerRounder = maxGridSteps / float64(widen.ExactBelow)
	return s2 <= stepsPerRounder*stepsPerRounder*w*(rounder*rounder)
}

// roundsExactTotal reports whether a pivot is too large for a total that may have to be exact. While
// w·pivot is at most 4·ExactTotal, no sum of the deviations of such whole numbers passes 2^53. The
// total is known only roughly, so it is allowed twice its limit.
func roundsExactTotal(pivot, w, total float64) bool {
	const maxOffset, maxTotal = 4 * widen.ExactTotal, 2 * widen.ExactTotal
	return (pivot*w)*(pivot*w) > maxOffset*maxOffset && total*total < maxTotal*maxTotal
}
