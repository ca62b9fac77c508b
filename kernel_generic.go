package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// This file defines the kernels. Each assembly routine has a twin here with the
// same signature that performs the same roundings in the same order:
//
//   - The input is a whole number of rows of 8 values: at least one row, at most
//     a block. Value i belongs to lane i%8.
//   - Within a run of 16 rows, each lane is summed in order, from zero.
//   - Each lane adds up its runs in order.
//   - The 8 lanes are added pairwise, by reduce.
//
// So no chain of additions is longer than 16, which is what bounds the error,
// and runs are independent, which lets a CPU overlap them.
const (
	lanes    = 8
	runLen   = 16 * lanes
	blockLen = 16 * runLen
)

// A block is the input of a routine, which takes its whole rows. The engine also uses
// the type for inputs that it has yet to cut into blocks.
type block struct {
	xs     []float64
	ys     []float64 // the second halves of pairs, or nil
	ws     []float64 // the weights, or nil
	stride int       // for sample
}

func (b *block) rows() []float64 {
	return b.xs[:len(b.xs)&^(lanes-1)]
}

// sums is the output of a routine, about the pivots that it is given.
type sums struct {
	pivot    [2]float64 // for xs and ys
	sum      [6]float64 // Σw·d^k at index k, for d = x − pivot; for pairs, as below
	min, max float64    // of the values that were used
	n        int        // how many were used; routines without masks leave it alone
}

// The places in sums.sum of the sums over pairs.
const (
	sumW = iota
	sumX
	sumXX
	sumY
	sumYY
	sumXY
)

// A routine is a way of summing a block.
type routine uint8

const (
	sample routine = iota
	squares
	powers
	maskedPowers
	weighted
	products
	maskedProducts

	routines // how many there are
)

func sumGeneric(r routine, s *sums, b *block) {
	switch xs := b.rows(); r {
	case sample:
		s.sum[sumX], s.n = sampleGeneric(xs, b.stride, s.pivot[0])
	case squares:
		squaresGeneric(s, xs, s.pivot[0])
	case powers, maskedPowers:
		powersGeneric(s, xs, s.pivot[0])
	case weighted:
		weightedGeneric(s, xs, b.ws, s.pivot[0])
	case products, maskedProducts:
		productsGeneric(s, xs, b.ys, s.pivot[0], s.pivot[1])
	}
}

// laneSums holds one sum for each lane.
type laneSums [lanes]float64

func (t *laneSums) reduce() float64 {
	return ((t[0] + t[4]) + (t[2] + t[6])) + ((t[1] + t[5]) + (t[3] + t[7]))
}

func (s *sums) reduce(t *[5]laneSums) {
	for k := range t {
		s.sum[k] = t[k].reduce()
	}
}

// muladd returns x·y + z. It does not fuse where that would take software.
func muladd(x, y, z float64, fused bool) float64 {
	if fused {
		return math.FMA(x, y, z)
	}
	return float64(x*y) + z
}

// sampleGeneric returns the sum of x − origin and the count over the finite values
// in the rows that start at 0, stride, 2·stride and so on. All are one run.
func sampleGeneric(xs []float64, stride int, origin float64) (sum float64, n int) {
	var t laneSums
	for i := 0; i < len(xs); i += stride {
		for lane, x := range xs[i : i+lanes] {
			if scalar.Finite(x) {
				t[lane] += x - origin
				n++
			}
		}
	}
	return t.reduce(), n
}

// squaresGeneric sets sum[1] and sum[2] for d = x − pivot. A value that is not
// finite makes them not finite.
func squaresGeneric(s *sums, xs []float64, pivot float64) {
	var t1, t2 laneSums
	fused := kernel.HasFMA()
	for ; len(xs) > 0; xs = xs[min(runLen, len(xs)):] {
		run := xs[:min(runLen, len(xs))]
		for lane := range uint(lanes) {
			var s1, s2 float64
			for i := lane; i < uint(len(run)); i += lanes {
				d := run[i] - pivot
				s1 += d
				s2 = muladd(d, d, s2, fused)
			}
			t1[lane] += s1
			t2[lane] += s2
		}
	}
	s.sum[1], s.sum[2] = t1.reduce(), t2.reduce()
}

// powersGeneric sets sum[1] to sum[4], min, max and n for d = x − pivot over the
// finite values.
//
// It has two twins in assembly. The faster assumes that every value is finite
// and otherwise returns a sum[1] that is not; the masked one does not.
func powersGeneric(s *sums, xs []float64, pivot float64) {
	var t [5]laneSums
	s.min, s.max, s.n = math.Inf(1), math.Inf(-1), len(xs)
	for ; len(xs) > 0; xs = xs[min(runLen, len(xs)):] {
		if run := xs[:min(runLen, len(xs))]; kernel.HasFMA() {
			s.runPowers(&t, run, pivot)
		} else {
			s.runPowersUnfused(&t, run, pivot)
		}
	}
	s.reduce(&t)
}

// runPowers adds one run to t, and updates the range and n. In a function of its own,
// with no test for FMA, the loop takes a third less time.
func (s *sums) runPowers(t *[5]laneSums, xs []float64, pivot float64) {
	for lane := range uint(lanes) {
		var s1, s2, s3, s4 float64
		for i := lane; i < uint(len(xs)); i += lanes {
			x := xs[i]
			if !(x >= s.min && x <= s.max) {
				if !scalar.Finite(x) {
					s.n--
					continue
				}
				s.min, s.max = min(s.min, x), max(s.max, x)
			}
			d := x - pivot
			d2 := d * d
			s1 += d
			s2 = math.FMA(d, d, s2)
			s3 = math.FMA(d2, d, s3)
			s4 = math.FMA(d2, d2, s4)
		}
		t[1][lane] += s1
		t[2][lane] += s2
		t[3][lane] += s3
		t[4][lane] += s4
	}
}

// runPowersUnfused is runPowers for machines where FMA would take software.
func (s *sums) runPowersUnfused(t *[5]laneSums, xs []float64, pivot float64) {
	for lane := range lanes {
		var s1, s2, s3, s4 float64
		for i := lane; i < len(xs); i += lanes {
			if x := xs[i]; scalar.Finite(x) {
				s.min, s.max = extend(s.min, s.max, x)
				s1, s2, s3, s4 = addPowers(s1, s2, s3, s4, x-pivot)
			} else {
				s.n--
			}
		}
		addLane(t, lane, 0, s1, s2, s3, s4)
	}
}

func addPowers(s1, s2, s3, s4, d float64) (_, _, _, _ float64) {
	d2 := float64(d * d)
	return s1 + d, s2 + d2, s3 + float64(d2*d), s4 + float64(d2*d2)
}

// extend returns the range from lo to hi, widened to hold x.
func extend(lo, hi, x float64) (float64, float64) {
	if x < lo {
		lo = x
	}
	if x > hi {
		hi = x
	}
	return lo, hi
}

// weightedGeneric sets all of s for d = x − pivot over the finite values whose
// weight is positive.
func weightedGeneric(s *sums, xs, ws []float64, pivot float64) {
	var t [5]laneSums
	lo, hi, n := math.Inf(1), math.Inf(-1), 0
	fused := kernel.HasFMA()
	for start := 0; start < len(xs); start += runLen {
		end := min(start+runLen, len(xs))
		for lane := range lanes {
			var s0, s1, s2, s3, s4 float64
			for i := start + lane; i < end; i += lanes {
				x, w := xs[i], ws[i]
				if !scalar.Finite(x) || !(w > 0) {
					continue
				}
				n++
				lo, hi = extend(lo, hi, x)
				d := x - pivot
				wd, d2 := w*d, d*d
				s0 += w
				s1 = muladd(w, d, s1, fused)
				s2 = muladd(wd, d, s2, fused)
				s3 = muladd(wd, d2, s3, fused)
				s4 = muladd(wd*d, d2, s4, fused)
			}
			addLane(&t, lane, s0, s1, s2, s3, s4)
		}
	}
	s.reduce(&t)
	s.min, s.max, s.n = lo, hi, n
}

// productsGeneric sets n and the five sums of deviations from the pivots, over
// the pairs in which both halves are finite. Like powersGeneric it has two twins; the
// faster reports a gap by a sumX or sumY that is not finite.
func productsGeneric(s *sums, xs, ys []float64, xPivot, yPivot float64) {
	var t [5]laneSums
	n := 0
	fused := kernel.HasFMA()
	for start := 0; start < len(xs); start += runLen {
		end := min(start+runLen, len(xs))
		for lane := range lanes {
			var xy, x, xx, y, yy float64
			for i := start + lane; i < end; i += lanes {
				if !scalar.Finite(xs[i]) || !scalar.Finite(ys[i]) {
					continue
				}
				n++
				dx, dy := xs[i]-xPivot, ys[i]-yPivot
				x += dx
				y += dy
				xx = muladd(dx, dx, xx, fused)
				yy = muladd(dy, dy, yy, fused)
				xy = muladd(dx, dy, xy, fused)
			}
			addLane(&t, lane, xy, x, xx, y, yy)
		}
	}
	s.reduce(&t)
	s.sum[sumW], s.sum[sumXY] = 0, s.sum[0]
	s.n = n
}

func addLane(t *[5]laneSums, lane int, s0, s1, s2, s3, s4 float64) {
	t[0][lane] += s0
	t[1][lane] += s1
	t[2][lane] += s2
	t[3][lane] += s3
	t[4][lane] += s4
}
