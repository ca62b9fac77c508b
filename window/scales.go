package window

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

// inspect looks at the values of a chunk, and perhaps some after them, which brings them into cache too. It sets
// p.missing, and reports whether one pass without scaling serves every window.
func (s *series) inspect(p *pass, values bounds) (isOrdinary bool) {
	v, from := &s.survey, values.start
	for v.inspected = max(v.inspected, from); v.inspected < values.end; {
		start := v.inspected
		v.inspected += min(inspectLen, len(s.xs)-start)
		v.note(s.xs[start:v.inspected])
		if s.ofPairs() {
			v.note(s.ys[start:v.inspected])
		}
	}
	p.missing = v.missingEnd > from
	return v.hugeEnd <= from && (v.tinyEnd <= from || p.want&^lanes.Linear == 0)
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

// runScaled makes the passes for a chunk whose windows have the scales in w.
func (w *workspace) runScaled(p *pass, run func(*pass)) {
	linear := p.want & lanes.Linear
	p.want &^= linear
	w.runEachScale(p, run)
	for i := 0; linear != 0 && i < len(w.scales); i++ {
		w.scales[i] = max(w.scales[i], ordinary)
	}
	p.want = linear
	w.runEachScale(p, run)
}

// runEachScale makes a pass for each scale that the windows of a chunk have.
func (w *workspace) runEachScale(p *pass, run func(*pass)) {
	if p.want == 0 {
		return
	}
	var present uint64
	for _, s := range w.scales {
		present |= 1 << s
	}
	p.selective = present != 1<<ordinary
	for ; present != 0; present &= present - 1 {
		p.scale = scale(bits.TrailingZeros64(present))
		p.xExp, p.yExp = exponentOf(p.scale/levels), exponentOf(p.scale%levels)
		run(p)
	}
}
