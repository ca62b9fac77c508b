package moments

import (
	"math"
	"slices"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A float64 holds integers exactly only below 2^53, and a timestamp in nanoseconds is larger. So a
// base value is subtracted from 64-bit integers before they are converted, and is added back to the
// mean and the range afterwards. Differences below 2^53 are exact. Larger ones are rounded, which
// loses nothing that matters if the base is near the mean.
//
// This file has the rules for a base, and ofIntegers applies them to a block. The paths for a few values, for columns
// and for groups subtract no base: they ask needsBase, and hand such integers over. Package batch has a simpler rule
// for rows and lists.

// Integers of less than maxUnbased are exact without a base, and so are their differences.
const maxUnbased = widen.ExactBelow / 2

// needsBase reports whether x is a 64-bit integer of maxUnbased or more.
func needsBase[T Number](x T) bool {
	return widen.Is64BitInt[T]() && math.Abs(float64(x)) >= maxUnbased
}

func anyNeedsBase[T Number](xs []T) bool { return slices.ContainsFunc(xs, needsBase) }

// likelyBase returns a base for a block. If its first and last values are large and close together,
// as timestamps are, the base is near them. Otherwise it is zero.
func (v *series[T]) likelyBase() float64 {
	isNull := func(i int) bool {
		bit := v.offset + uint(i)
		return v.valid != nil && v.valid[bit/8]>>(bit%8)&1 == 0
	}
	first, last := 0, len(v.xs)-1
	for first <= last && isNull(first) {
		first++
	}
	for first < last && isNull(last) {
		last--
	}
	if first > last {
		return 0
	}
	a, b := widen.Base(v.xs[first]), widen.Base(v.xs[last])
	if math.Abs(a) >= widen.ExactBelow && math.Abs(a-b) < widen.ExactBelow {
		return a
	}
	return 0
}

// baseNearMean reports whether the base is within two standard deviations of the mean, given the
// mean, the weight and M2 of the differences. Rounding those then costs at most 1.5 ε of a deviation.
func baseNearMean(mean, w, m2 float64) bool {
	return mean*mean*w <= 2*2*m2
}

// baseIsGood reports whether differences from a base give both the moments and the range. Either they
// are all exact, or the base is near the mean and is zero: any other would round the range twice.
func baseIsGood(base, lo, hi, mean, w, m2 float64) bool {
	return widen.AreExact(lo, hi) || base == 0 && baseNearMean(mean, w, m2)
}

// ofIntegers sets m, which must be empty, to the moments of one block of 64-bit integers.
func (v *series[T]) ofIntegers(m *scalar.Moments, buf []float64) {
	base := v.likelyBase()
	of(m, v.widen(buf, base), powers)
	v.restoreBase(m, buf, base)
}

// restoreBase turns m, the moments of a block's differences from a base, into those of the block.
// If the base is not good, the range comes from a pass without a base, and the moments from a
// pass whose base is near the mean.
func (v *series[T]) restoreBase(m *scalar.Moments, buf []float64, base float64) {
	isNear := func(m *scalar.Moments) bool { return baseNearMean(m.Mean.Origin, m.W.Hi, m.M2.Hi) }
	if baseIsGood(base, m.Min, m.Max, m.Mean.Origin, m.W.Hi, m.M2.Hi) {
		m.AddOffset(base)
		return
	}
	lo, hi := m.Min, m.Max
	if base != 0 {
		var plain scalar.Moments
		of(&plain, v.widen(buf, 0), powers)
		if isNear(&plain) {
			*m = plain
			return
		}
		lo, hi = plain.Min, plain.Max
	}
	if !isNear(m) {
		base = math.Trunc((base+m.Mean.Origin)/widen.BaseStep) * widen.BaseStep
		of(m, v.widen(buf, base), powers)
	}
	m.AddOffset(base)
	m.Min, m.Max = lo, hi
}

// chooseBase keeps the base of the block before if it is near enough, so that their sums may be pooled.
func (v *series[T]) chooseBase(g *segment) {
	base := v.likelyBase()
	if base != g.base && (base == 0 || math.Abs(base-g.base) > widen.ExactBelow/2) {
		g.drain()
		g.base = base
	}
}
