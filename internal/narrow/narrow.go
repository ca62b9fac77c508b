// Package narrow computes the mean and the population variance of integers of 8 and 16 bits.
//
// It keeps Σx and Σx² in integers. Those sums are exact in any order, so they need no pivot, and every kernel gives the
// same. The variance is (n·Σx² − (Σx)²)/n², whose numerator is exact too. Nothing is rounded before the end.
//
// The assembly has one routine for uint8 and one for int16. Flipping the sign bit turns each of the other two
// types into one of those, and moves every value by the same amount, which is then taken out of the sums.
package narrow

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/widen"
)

const (
	// rowBytes is what the assembly takes at each step.
	rowBytes = 32

	// FewLen is the most values that are quicker in a plain loop than by a call of MeanVariance.
	FewLen = 23

	// pieceLen is the most values in one call into assembly, which cannot be pre-empted. That is about a microsecond.
	// A sum of 32 bits gains at most 4·255² from a row of bytes, or 4·2^15 from a row of int16. A piece has at most
	// 2^11 rows, so none passes 2^29. The squares of int16 are summed in 64 bits.
	pieceLen = 1 << 15

	// Every value is below 2^16 in magnitude. So for up to maxLen of them, Σx is below 2^63, and n·Σx² is below 2^126.
	// No Go program can allocate a longer slice of int16: a heap has 2^48 bytes at most.
	maxLen = 1 << 47

	// For up to smallLen values, n·Σx² is below 2^62, so 64 bits will do.
	smallLen = 1 << 15
)

// Takes reports whether MeanVariance serves some values.
func Takes[T widen.Number](xs []T) bool {
	return unsafe.Sizeof(T(0)) <= 2 && uint64(len(xs)) <= maxLen
}

// MeanVariance returns the mean, the population variance and the number of values. The mean is correctly rounded.
// The variance has at most four roundings, of ε/2 each. Without values, both are NaN.
func MeanVariance[T widen.Number](xs []T) (mean, variance float64, count int) {
	if len(xs) > smallLen {
		return meanVarianceOfMany(xs)
	}
	s1, s2 := sumPiece(xs)
	return FromSums(len(xs), s1, s2)
}

// SumFew returns Σx and Σx² of a few values. It and FromSums are inlined, so up to FewLen values need no call.
func SumFew[T widen.Number](xs []T) (s1, s2 int64) {
	for _, x := range xs {
		s1 += int64(x)
		s2 += int64(x) * int64(x)
	}
	return s1, s2
}

// FromSums is MeanVariance for the sums of n values, at most smallLen.
func FromSums(n int, s1, s2 int64) (mean, variance float64, count int) {
	return float64(s1) / float64(n), float64(int64(n)*s2-s1*s1) / float64(n*n), n
}

func meanVarianceOfMany[T widen.Number](xs []T) (mean, variance float64, count int) {
	var t totals
	for start := 0; start < len(xs); {
		n := min(pieceLen, len(xs)-start)
		t.add(sumPiece(xs[start:][:n]))
		start += n
	}
	mean, variance = t.meanVariance(uint64(len(xs)))
	return mean, variance, len(xs)
}

// totals holds Σx, and Σx² in two words.
type totals struct {
	s1         int64
	s2Hi, s2Lo uint64
}

func (t *totals) add(s1, s2 int64) {
	var carry uint64
	t.s1 += s1
	t.s2Lo, carry = bits.Add64(t.s2Lo, uint64(s2), 0)
	t.s2Hi += carry
}

func (t *totals) meanVariance(n uint64) (mean, variance float64) {
	size := uint64(max(t.s1, -t.s1))
	mean = math.Copysign(arith.Quotient(size, n), float64(t.s1))

	hi, lo := bits.Mul64(n, t.s2Lo)
	hi += n * t.s2Hi
	squareHi, squareLo := bits.Mul64(size, size)
	lo, borrow := bits.Sub64(lo, squareLo, 0)
	hi -= squareHi + borrow
	return mean, (float64(float64(hi)*0x1p64) + float64(lo)) / (float64(n) * float64(n))
}

// sumPiece returns Σx and Σx² of up to pieceLen values.
func sumPiece[T widen.Number](xs []T) (s1, s2 int64) {
	size := int(unsafe.Sizeof(T(0)))
	if len(xs)*size < rowBytes || !hasAssembly() {
		return sumGeneric(xs)
	}
	n := len(xs) &^ (rowBytes/size - 1)
	var flipped, shift int64 // each x is v + shift, where v is what the routine sums
	if signed := T(0)-1 < 0; size == 1 {
		if signed {
			shift = math.MinInt8
		}
		flipped, s2 = sumBytes(widen.Cast[uint8](xs[:n]), uint8(shift))
	} else {
		if !signed {
			shift = -math.MinInt16
		}
		flipped, s2 = sumWords(widen.Cast[int16](xs[:n]), int16(shift))
	}
	s1 = flipped + int64(n)*shift
	s2 += shift * (flipped + s1) // x² − v² is (x − v)·(x + v)
	tail1, tail2 := sumGeneric(xs[n:])
	return s1 + tail1, s2 + tail2
}

// sumGeneric is the twin of the assembly. It takes four values at a step, which spares most of the counting.
func sumGeneric[T widen.Number](xs []T) (s1, s2 int64) {
	s1, s2 = SumFew(xs[len(xs)&^3:])
	for i := 0; i < len(xs)-3; i += 4 {
		a, b, c, d := int64(xs[i]), int64(xs[i+1]), int64(xs[i+2]), int64(xs[i+3])
		s1 += a + b + c + d
		s2 += a*a + b*b + c*c + d*d
	}
	return s1, s2
}
