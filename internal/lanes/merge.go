package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// A description is what the formulas know about some values. It comes from one frame, or from two that are merged.
// The count is always set, and so is each part that a wanted statistic reads. In assembly, each part has a READ macro
// in merge.h.
type description struct {
	n Row

	sum, sumLo     Row // sumPart
	squares, share Row // squaresPart: M2 is squares/share, which spares a variance one division
	m2, m3, m4     Row // powersPart
	min, max       Row // rangePart
	xx, yy, xy     Row // pairsPart
}

// A part is some fields of a description, as a bit. The range and the pairs go with no other part in one statistic.
type part int

const (
	sumPart part = 1 << iota
	squaresPart
	powersPart
	rangePart
	pairsPart
)

var ones = spread(1)

// copy describes the values of one frame.
func (d *description) copy(f *BatchFrame, want Want) {
	d.n = f.n
	if want&sums != 0 {
		d.sum, d.sumLo = f.sum, f.sumLo
	}
	if want&spreads != 0 {
		d.squares, d.share = f.m2, ones
	}
	if want&shapes != 0 {
		d.m2, d.m3, d.m4 = f.m2, f.m3, f.m4
	}
	if want&Ranges != 0 {
		d.min, d.max = f.min, f.max
	}
}

// merge describes the values of two frames of a scan for the wanted statistics, given their first rows.
func (d *description) merge(first, second *Row, want Want) {
	a, b := unsafe.Pointer(first), unsafe.Pointer(second)
	if want == Count.Want() {
		want = sums // each merge below sets the count too
	}
	if want&sums != 0 {
		d.mergeSums((*sumFrame)(a), (*sumFrame)(b))
	}
	if want&spreads != 0 {
		d.mergeSquares((*squareFrame)(a), (*squareFrame)(b))
	}
	if want&shapes != 0 {
		d.mergePowers((*powerFrame)(a), (*powerFrame)(b))
	}
	if want&Ranges != 0 {
		d.mergeRanges((*rangeFrame)(a), (*rangeFrame)(b), want)
	}
	if want&Pairs != 0 {
		d.mergePairs((*pairFrame)(a), (*pairFrame)(b))
	}
}

// mergeRanges spares the end that is not wanted, which makes Min or Max alone a fifth quicker.
func (d *description) mergeRanges(a, b *rangeFrame, want Want) {
	for lane := range RowLen {
		d.n[lane] = a.n[lane] + b.n[lane]
		if want&Ranges != Max.Want() {
			d.min[lane] = min(a.min[lane], b.min[lane])
		}
		if want&Ranges != Min.Want() {
			d.max[lane] = max(a.max[lane], b.max[lane])
		}
	}
}

func (d *description) mergeSums(a, b *sumFrame) {
	for lane := range RowLen {
		d.n[lane] = a.n[lane] + b.n[lane]
		sum := arith.DoubleDouble{Hi: a.sum[lane], Lo: a.sumLo[lane] + b.sumLo[lane]}.AddExact(b.sum[lane])
		d.sum[lane], d.sumLo[lane] = sum.Hi, sum.Lo
	}
}

// weightedDelta returns na·nb·δ for two sets with the sums a and b, where δ is mean_b − mean_a.
func weightedDelta(na, a, aLo, nb, b, bLo float64) float64 {
	p := float64(na * b)
	return (arith.MulAdd(-nb, a, p) - arith.MulAdd(-na, b, p)) + (float64(na*bLo) - float64(nb*aLo))
}

// countProduct returns the product of two counts, or 1 for zero. What it divides is then zero too.
func countProduct(a, b float64) float64 {
	if product := float64(a * b); math.Float64bits(product) != 0 {
		return product
	}
	return 1
}

func (d *description) mergeSquares(a, b *squareFrame) {
	for lane := range RowLen {
		na, nb := a.n[lane], b.n[lane]
		d.n[lane] = na + nb
		u := weightedDelta(na, a.sum[lane], a.sumLo[lane], nb, b.sum[lane], b.sumLo[lane])
		share := countProduct(float64(na*nb), na+nb)
		d.squares[lane] = float64((a.m2[lane]+b.m2[lane])*share) + float64(u*u)
		d.share[lane] = share
	}
}

// mergePowers uses the names of scalar.Moments.Merge.
func (d *description) mergePowers(a, b *powerFrame) {
	for lane := range RowLen {
		na, nb := a.n[lane], b.n[lane]
		d.n[lane] = na + nb
		u := weightedDelta(na, a.sum[lane], a.sumLo[lane], nb, b.sum[lane], b.sumLo[lane])
		step := u / countProduct(float64(na*nb), na+nb)
		t, pd, qd := float64(u*step), float64(na*step), float64(nb*step)
		deltaDiff := pd - qd
		a2, b2 := float64(qd*a.m2[lane]), float64(pd*b.m2[lane])
		a3, b3 := float64(qd*a.m3[lane]), float64(pd*b.m3[lane])
		c3 := float64(t*deltaDiff) + float64(3*(b2-a2))
		c4 := float64(t*(float64(deltaDiff*deltaDiff)+float64(pd*qd))) +
			float64(6*(float64(pd*b2)+float64(qd*a2))) + float64(4*(b3-a3))
		d.m2[lane] = a.m2[lane] + b.m2[lane] + t
		d.m3[lane] = a.m3[lane] + b.m3[lane] + c3
		d.m4[lane] = a.m4[lane] + b.m4[lane] + c4
	}
}

func (d *description) mergePairs(a, b *pairFrame) {
	for lane := range RowLen {
		na, nb := a.n[lane], b.n[lane]
		d.n[lane] = na + nb
		u := weightedDelta(na, a.sum[lane], a.sumLo[lane], nb, b.sum[lane], b.sumLo[lane])
		v := weightedDelta(na, a.ySum[lane], a.ySumLo[lane], nb, b.ySum[lane], b.ySumLo[lane])
		inverse := 1 / countProduct(float64(na*nb), na+nb)
		d.xx[lane] = a.m2[lane] + b.m2[lane] + float64(u*u*inverse)
		d.yy[lane] = a.yy[lane] + b.yy[lane] + float64(v*v*inverse)
		d.xy[lane] = a.xy[lane] + b.xy[lane] + float64(u*v*inverse)
	}
}
