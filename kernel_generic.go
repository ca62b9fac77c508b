package moments

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
	"github.com/moments/moments/kernel"
)

// This file defines the routines. Each has a twin in assembly for every back end,
// which performs the same roundings in the same order:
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
	rowLen   = lanes.RowLen
	runRows  = 16
	runLen   = runRows * rowLen
	blockLen = 16 * runLen
)

// A block is the input of a routine, which takes its whole rows. The engine also uses
// the type for inputs that it has yet to cut into blocks.
type block struct {
	xs   []float64
	ys   []float64 // the second halves of pairs, or nil
	ws   []float64 // the weights, or nil
	skip int       // for a sample: the bytes to pass over after each row, which len(xs) does not count
}

// sums is the output of a routine, about the pivots that it is given.
type sums struct {
	pivot    [2]float64       // for xs and ys
	sum      [numSums]float64 // by the indexes below
	min, max float64          // of the values that were used, unless they are pairs
	n        int              // how many were used; routines without masks leave it alone
	anchor   [2]float64       // the value that each pivot started from; see engine_pivot.go
	rounder  [2]float64       // the number whose last bit is the spacing of each pivot's grid
}

// A source is a block that convertAndSum widens: float32 values, or float64 values with a
// bitmap. It is declared in this package so that the assembly gets the offsets of its fields.
type source widen.Source

// spareBytes is how far convertAndSum may read past the bits of a block.
const spareBytes = 3

// The indexes in sums.sum. In these names X is x − pivot, and Y is the same for y. Every term has its weight.
const (
	sumW = iota
	sumX
	sumXX
	sumXXX
	sumXXXX
	sumXY
	numSums

	// Pairs have no third and fourth powers, and keep these in their places.
	sumY  = sumXXX
	sumYY = sumXXXX

	leastWeight = sumXY // the routine weighted has no other use for that sum
)

// sumOf returns sumX for variable 0, and sumY for variable 1.
func sumOf(v int) int { return sumX + v*(sumY-sumX) }

// squaresOf returns sumXX for variable 0, and sumYY for variable 1.
func squaresOf(v int) int { return sumXX + v*(sumYY-sumXX) }

// A routine is a way of summing a block. One with masks leaves out the items that have
// a value that is not finite, or a weight that is not positive. One without is faster,
// and gives the same bits if there are no such items; sums.complete tells if there were.
type routine uint8

const (
	powers           routine = iota // four powers and the range
	squares                         // two powers
	maskedPowers                    // powers, with masks
	maskedSquares                   // squares, with masks
	weighted                        // the weight, four weighted powers and the range
	maskedWeighted                  // weighted, with masks
	products                        // five sums over pairs
	maskedProducts                  // products, with masks
	weightedProducts                // six sums over weighted pairs, with masks
	shortPowers                     // see kernel_short.go
	shortSquares

	routines // how many there are
)

type row = lanes.Row

// reduce adds up the lanes of t.
func reduce(t *row) float64 {
	return ((t[0] + t[4]) + (t[2] + t[6])) + ((t[1] + t[5]) + (t[3] + t[7]))
}

// totals holds each sum of each lane, over the runs so far.
type totals [numSums]row

// add adds one lane's sums over a run to the totals from the k-th on.
func (t *totals) add(lane, k int, a, b float64) {
	t[k][lane] += a
	t[k+1][lane] += b
}

func sumGeneric(r routine, s *sums, b *block) {
	switch {
	case b.skip > 0:
		sampleGeneric(r, s, b)
	case kernel.HasFMA():
		sumRounded[scalar.Fused](r, s, b)
	default:
		sumRounded[scalar.Unfused](r, s, b)
	}
}

// sampleGeneric sums a sample, which is at most a run, by copying its rows together.
func sampleGeneric(r routine, s *sums, b *block) {
	var space [3][runLen]float64
	compact := func(to, from []float64) []float64 {
		for i := range len(from) / rowLen {
			lanes.Rows(to)[i] = *(*row)(unsafe.Add(unsafe.Pointer(&from[0]), i*(8*rowLen+b.skip)))
		}
		return to[:len(from)]
	}
	sumGeneric(r, s,
		&block{xs: compact(space[0][:], b.xs), ys: compact(space[1][:], b.ys), ws: compact(space[2][:], b.ws)})
}

func sumRounded[R scalar.Rounding](r routine, s *sums, b *block) {
	if r == shortPowers || r == shortSquares {
		shortGeneric[R](s, b.xs, r == shortPowers)
		return
	}
	var t totals
	xs, ys, ws := lanes.Rows(b.xs), lanes.Rows(b.ys), lanes.Rows(b.ws)
	least := math.Inf(1)
	for i := 0; i < len(xs); i += runRows {
		switch run := xs[i:min(i+runRows, len(xs))]; r {
		case squares:
			runSquares[R](s, &t, run)
		case maskedSquares:
			runMaskedSquares[R](s, &t, run)
		case powers:
			runPowers[R](s, &t, run)
		case maskedPowers:
			runMaskedPowers[R](s, &t, run)
		case weighted, maskedWeighted:
			least = min(least, runWeighted[R](s, &t, run, ws[i:]))
		case products:
			runProducts[R](s, &t, run, ys[i:])
		case maskedProducts:
			runMaskedProducts[R](s, &t, run, ys[i:])
		case weightedProducts:
			runWeightedProducts[R](s, &t, run, ys[i:], ws[i:])
		}
	}
	for k := range t {
		s.sum[k] = reduce(&t[k])
	}
	if r == weighted {
		s.sum[leastWeight] = least
	}
}

// The functions below add one run to t. They find in s the range so far, and the count
// as if nothing were left out. The fastest take several lanes at a time, so that the CPU
// has other sums to work on while each waits for its last addition.

func runSquares[R scalar.Rounding](s *sums, t *totals, xs []row) {
	pivot := s.pivot[0]
	for lane := 0; lane < rowLen-3; lane += 4 {
		var a1, a2, b1, b2, c1, c2, d1, d2 float64
		for i := range xs {
			a, b, c, d := xs[i][lane]-pivot, xs[i][lane+1]-pivot, xs[i][lane+2]-pivot, xs[i][lane+3]-pivot
			a1, b1, c1, d1 = a1+a, b1+b, c1+c, d1+d
			a2, b2 = scalar.Step[R](a, a, a2), scalar.Step[R](b, b, b2)
			c2, d2 = scalar.Step[R](c, c, c2), scalar.Step[R](d, d, d2)
		}
		t.add(lane, sumX, a1, a2)
		t.add(lane+1, sumX, b1, b2)
		t.add(lane+2, sumX, c1, c2)
		t.add(lane+3, sumX, d1, d2)
	}
}

func runMaskedSquares[R scalar.Rounding](s *sums, t *totals, xs []row) {
	for lane := range rowLen {
		var s1, s2 float64
		for i := range xs {
			if x := xs[i][lane]; scalar.Finite(x) {
				d := x - s.pivot[0]
				s1, s2 = s1+d, scalar.Step[R](d, d, s2)
			} else {
				s.n--
			}
		}
		t.add(lane, sumX, s1, s2)
	}
}

func runPowers[R scalar.Rounding](s *sums, t *totals, xs []row) {
	for lane := range rowLen {
		var s1, s2, s3, s4 float64
		for i := range xs {
			x := xs[i][lane]
			s.extend(x)
			d := x - s.pivot[0]
			d2 := d * d
			s2 = scalar.Step[R](d, d, s2)
			s3 = scalar.Step[R](d2, d, s3)
			s4 = scalar.Step[R](d2, d2, s4)
			s1 += d
		}
		t.add(lane, sumX, s1, s2)
		t.add(lane, sumXXX, s3, s4)
	}
}

func runMaskedPowers[R scalar.Rounding](s *sums, t *totals, xs []row) {
	for lane := range rowLen {
		var s1, s2, s3, s4 float64
		for i := range xs {
			x := xs[i][lane]
			if !scalar.Finite(x) {
				s.n--
				continue
			}
			s.extend(x)
			d := x - s.pivot[0]
			d2 := d * d
			s2 = scalar.Step[R](d, d, s2)
			s3 = scalar.Step[R](d2, d, s3)
			s4 = scalar.Step[R](d2, d2, s4)
			s1 += d
		}
		t.add(lane, sumX, s1, s2)
		t.add(lane, sumXXX, s3, s4)
	}
}

// extend widens the range to hold x.
func (s *sums) extend(x float64) {
	if x < s.min {
		s.min = x
	}
	if x > s.max {
		s.max = x
	}
}

// runWeighted returns the least weight, or 0 if it left an item out.
func runWeighted[R scalar.Rounding](s *sums, t *totals, xs, ws []row) (least float64) {
	ws, least = ws[:len(xs)], math.Inf(1)
	for lane := range rowLen {
		var s0, s1, s2, s3, s4 float64
		for i := range xs {
			x, w := xs[i][lane], ws[i][lane]
			if !(w > x-x) {
				s.n, least = s.n-1, 0
				continue
			}
			s.extend(x)
			if w < least {
				least = w
			}
			d := x - s.pivot[0]
			wd, d2 := w*d, d*d
			s0, s1, s2 = s0+w, scalar.Step[R](w, d, s1), scalar.Step[R](wd, d, s2)
			s3, s4 = scalar.Step[R](wd, d2, s3), scalar.Step[R](wd*d, d2, s4)
		}
		t[sumW][lane] += s0
		t.add(lane, sumX, s1, s2)
		t.add(lane, sumXXX, s3, s4)
	}
	return least
}

func runProducts[R scalar.Rounding](s *sums, t *totals, xs, ys []row) {
	ys = ys[:len(xs)]
	for lane := range rowLen {
		var x, xx, y, yy, xy float64
		for i := range xs {
			dx, dy := xs[i][lane]-s.pivot[0], ys[i][lane]-s.pivot[1]
			x, y = x+dx, y+dy
			xx, yy, xy = scalar.Step[R](dx, dx, xx), scalar.Step[R](dy, dy, yy), scalar.Step[R](dx, dy, xy)
		}
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func runMaskedProducts[R scalar.Rounding](s *sums, t *totals, xs, ys []row) {
	ys = ys[:len(xs)]
	for lane := range rowLen {
		var x, xx, y, yy, xy float64
		for i := range xs {
			if !scalar.Finite(xs[i][lane]) || !scalar.Finite(ys[i][lane]) {
				s.n--
				continue
			}
			dx, dy := xs[i][lane]-s.pivot[0], ys[i][lane]-s.pivot[1]
			x, y = x+dx, y+dy
			xx, yy, xy = scalar.Step[R](dx, dx, xx), scalar.Step[R](dy, dy, yy), scalar.Step[R](dx, dy, xy)
		}
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func runWeightedProducts[R scalar.Rounding](s *sums, t *totals, xs, ys, ws []row) {
	ys, ws = ys[:len(xs)], ws[:len(xs)]
	for lane := range rowLen {
		var total, x, xx, y, yy, xy float64
		for i := range xs {
			w := ws[i][lane]
			if !scalar.Finite(xs[i][lane]) || !scalar.Finite(ys[i][lane]) || !(w > 0) {
				s.n--
				continue
			}
			dx, dy := xs[i][lane]-s.pivot[0], ys[i][lane]-s.pivot[1]
			total, x, y = total+w, scalar.Step[R](w, dx, x), scalar.Step[R](w, dy, y)
			xx, yy, xy = scalar.Step[R](w*dx, dx, xx), scalar.Step[R](w*dy, dy, yy), scalar.Step[R](w*dx, dy, xy)
		}
		t[sumW][lane] += total
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func (t *totals) addPairs(lane int, x, xx, y, yy, xy float64) {
	t.add(lane, sumX, x, xx)
	t.add(lane, sumY, y, yy)
	t[sumXY][lane] += xy
}
