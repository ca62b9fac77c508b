package window

import (
	"math"
	"math/bits"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// The routines work in plain float64. They are right for a window whose largest value lies between
// 2^−150 and 2^150, whatever other windows hold. Multiplying by a power of two changes no digit, so
// any other window is brought within that range. Seven levels cover all of float64:
//
//	level               0        1        2      3 (ordinary)   4       5       6
//	largest value   <2^−750  <2^−450  <2^−150     <2^150     <2^450  <2^750   more
//	multiplied by    2^900    2^600    2^300         1       2^−300  2^−600  2^−900
//
// A chunk takes one pass for each level that its windows have, and each window takes its results from
// its own pass. A sum needs less range than a power, so for it every level below 3 is ordinary too.

const (
	levels        = 7
	ordinaryLevel = levels / 2
	levelBits     = 2 * lanes.OrdinaryBits
)

// levelOf returns the level of a finite value.
func levelOf(x float64) int {
	exp := int(math.Float64bits(x)>>52&0x7ff) - 1023
	return int(uint(exp+lanes.OrdinaryBits+ordinaryLevel*levelBits) / levelBits)
}

// A scale is the levels of both variables of a window, as the two digits of a number in base 7.
type scale uint8

const ordinary scale = ordinaryLevel*levels + ordinaryLevel

// exponentOf returns the power of two by which the values of a level are multiplied.
func exponentOf(level scale) int { return (ordinaryLevel - int(level)) * levelBits }

// A survey knows what the windows of a series hold, as far as the chunk in hand.
type survey struct {
	inspected int // the values before this index have been inspected
	// No window from these indexes on holds a value of that kind, among those inspected.
	tinyUntil, hugeUntil, missingUntil int

	classified int // the values before this index have been given their levels
	x, y       largest
}

// inspectLen is as much as one call into assembly takes.
const inspectLen = 256 * lanes.RowLen

// inspect looks ahead to the end of a chunk or further, which brings it into cache too. It sets p.missing.
func (v *survey) inspect(p *pass) {
	for v.inspected < p.end && p.want&lanes.Ranges == 0 {
		from := v.inspected
		v.inspected += min(inspectLen, len(p.xs)-from)
		until := v.inspected + min(p.Size, len(p.xs)-v.inspected)
		v.note(p.xs[from:v.inspected], until)
		if p.ofPairs() {
			v.note(p.ys[from:v.inspected], until)
		}
	}
	p.missing = v.missingUntil > p.first
}

func (v *survey) note(xs []float64, until int) {
	tiny, huge, missing := lanes.Inspect(xs)
	if tiny {
		v.tinyUntil = until
	}
	if huge {
		v.hugeUntil = until
	}
	if missing {
		v.missingUntil = until
	}
}

// isOrdinary reports whether one pass without scaling serves every window of a chunk.
func (v *survey) isOrdinary(p *pass) bool {
	return v.hugeUntil <= p.first && (v.tinyUntil <= p.first || p.want&^lanes.Linear == 0)
}

// largest follows the level of the largest value in a sliding window.
type largest struct {
	level int
	after [levels]int // the index after the latest value of each level, or 0
}

// classify appends the level of one variable, as a digit, to the scale of each window of a chunk. It
// reads the values from an index on. A value counts if it is not zero, and its pair is not skipped.
func (l *largest) classify(scales []scale, p *pass, xs, partners []float64, from int) {
	level := l.level
	for i := from; i < p.end; i++ {
		if x := xs[i]; x != 0 && x-x == partners[i]-partners[i] {
			own := levelOf(x)
			l.after[own] = i + 1
			level = max(level, own)
		}
		for level > 0 && l.after[level] <= max(i+1-p.Size, 0) {
			level--
		}
		if i >= p.first {
			scales[i-p.first] = scales[i-p.first]*levels + scale(level)
		}
	}
	l.level = level
}

// runScaled is run for a chunk that may have windows of any scale.
func (w *workspace) runScaled(p pass, v *survey) {
	w.scales = append(w.scales[:0], make([]scale, p.end-p.first)...)
	from := max(v.classified, p.first-p.Size)
	v.classified = p.end
	v.x.classify(w.scales, &p, p.xs, p.ys, from)
	if p.ofPairs() {
		v.y.classify(w.scales, &p, p.ys, p.xs, from)
	} else {
		for i := range w.scales {
			w.scales[i] = w.scales[i]*levels + ordinaryLevel
		}
	}

	linear := p.want & lanes.Linear
	p.want &^= linear
	w.runEachScale(&p)
	for i := 0; linear != 0 && i < len(w.scales); i++ {
		w.scales[i] = max(w.scales[i], ordinary)
	}
	p.want = linear
	w.runEachScale(&p)
}

// runEachScale makes a pass for each scale that the windows of a chunk have.
func (w *workspace) runEachScale(p *pass) {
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
		w.run(p)
	}
}

// scaleBack sets dst to statistic k of the windows that have the scale of this pass, and undoes the scaling.
func (p *pass) scaleBack(dst, results []float64, scales []scale, k lanes.Statistic) {
	exp := lanes.Table[k].Power*p.xExp + lanes.Table[k].YPower*p.yExp
	half := scalar.Pow2(-exp / 2) // the whole factor may be beyond the range of float64
	for i, result := range results {
		if scales[i] == p.scale {
			dst[i] = float64(result*half*half) + 0
		}
	}
}
