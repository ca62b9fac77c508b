package rolling

import (
	"math"
	"math/bits"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
)

// The routines work in plain float64. They are right for a window whose largest value lies between
// arith.Tiny and arith.Huge, whatever other windows hold. Any other window is scaled into that range.
// Seven levels cover all of float64:
//
//	level               0        1        2      3 (ordinary)   4       5       6
//	largest value   <2^−750  <2^−450  <2^−150     <2^150     <2^450  <2^750   more
//	multiplied by    2^900    2^600    2^300         1       2^−300  2^−600  2^−900
//
// A chunk takes one pass for each level that its windows have, and each window takes its results from
// its own pass. That is why there are levels: arith.ExponentOf would ask for a pass for every power of two in a chunk.
// A sum needs less range than a power, so for it every level below 3 is ordinary too.

const (
	levels        = 7
	ordinaryLevel = levels / 2
	levelBits     = 2 * arith.OrdinaryBits
)

// levelOf returns the level of a finite value.
func levelOf(x float64) int {
	exp := int(math.Float64bits(x)>>52&0x7ff) - 1023
	return int(uint(exp+arith.OrdinaryBits+ordinaryLevel*levelBits) / levelBits)
}

// A scale is the levels of both variables of a window, as the two digits of a number in base 7.
type scale uint8

const ordinary scale = ordinaryLevel*levels + ordinaryLevel

// exponentOf returns the power of two by which the values of a level are multiplied.
func exponentOf(level scale) int { return (ordinaryLevel - int(level)) * levelBits }

// A survey knows what the values of a series are like, as far as the chunk in hand.
type survey struct {
	inspected int // the values before this index have been inspected
	// From these indexes on, no value of that kind is among those inspected.
	tinyEnd, hugeEnd, missingEnd int

	classified int // the values before this index have been given to x and y
	x, y       largest
}

// inspectLen is as much as one call into assembly takes.
const inspectLen = 256 * lanes.RowLen

// findings say what the values of a chunk may hold.
type findings struct {
	missing bool
	extreme bool // some window may need scaling
}

// inspect looks at the values of a chunk, and perhaps some after them, which brings them into cache too.
func (j *Job) inspect(values bounds) findings {
	_, want := j.Want.ByScan()
	if want == 0 { // a range needs no look
		return findings{}
	}
	v, from := &j.survey, values.start
	for v.inspected = max(v.inspected, from); v.inspected < values.end; {
		start := v.inspected
		v.inspected += min(inspectLen, len(j.Xs)-start)
		v.note(j.Xs[start:v.inspected])
		if j.ofPairs() {
			v.note(j.Ys[start:v.inspected])
		}
	}
	isOrdinary := v.hugeEnd <= from && (v.tinyEnd <= from || want&^lanes.Linear == 0)
	return findings{missing: v.missingEnd > from, extreme: !isOrdinary}
}

func (v *survey) note(xs []float64) {
	tiny, huge, missing := lanes.Inspect(xs)
	if tiny {
		v.tinyEnd = v.inspected
	}
	if huge {
		v.hugeEnd = v.inspected
	}
	if missing {
		v.missingEnd = v.inspected
	}
}

// largest follows the level of the largest value in a window that slides.
type largest struct {
	level int
	after [levels]int // the index after the latest value of each level, or 0
}

// take adds the finite value at an index to the window. A zero suits every level.
func (l *largest) take(i int, x float64) {
	if x != 0 {
		own := levelOf(x)
		l.after[own] = i + 1
		if own > l.level {
			l.level = own
		}
	}
}

// levelFrom drops the values before an index, and returns the level of the rest.
func (l *largest) levelFrom(start int) scale {
	for l.level > 0 && l.after[l.level] <= start {
		l.level--
	}
	return scale(l.level)
}

// planScaledPasses divides a pass among the scales that the windows of its chunk have.
func (w *workspace) planScaledPasses(p pass) {
	powers, linear := p, p
	powers.want &^= lanes.Linear
	linear.want &= lanes.Linear
	linear.leastScale = ordinary
	w.planEachScale(powers)
	w.planEachScale(linear)
}

func (w *workspace) planEachScale(p pass) {
	if p.want == 0 {
		return
	}
	var present uint64
	for _, s := range w.scales {
		present |= 1 << max(s, p.leastScale)
	}
	p.selective = present != 1<<ordinary
	for ; present != 0; present &= present - 1 {
		p.scale = scale(bits.TrailingZeros64(present))
		p.xExp, p.yExp = exponentOf(p.scale/levels), exponentOf(p.scale%levels)
		w.passes = append(w.passes, p)
	}
}
