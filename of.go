package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Number is every integer and floating-point type, including named types such as
// time.Duration.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// Of returns the state of the values in xs. NaN and ±Inf are skipped and counted
// by [State.Skipped]. An empty slice gives the empty state.
//
// Sums are kept in float64 whatever T is. Integers beyond 2^53 keep their spread,
// because differences are taken before they are converted.
//
// The result has the same bits on every kernel and every machine with fused
// multiply-add. Of only reads xs, allocates nothing and is safe for concurrent use.
func Of[T Number](xs []T) (s State) {
	of(&s.m, xs)
	return s
}

// of sets m, which must be empty, to the moments of xs.
func of[T Number](m *scalar.Moments, xs []T) {
	switch {
	case !isFloat64[T]():
		ofWidened(m, xs)
	case len(xs) <= blockLen:
		ofBlock(m, cast[float64](xs), powers)
	default:
		var t tree
		t.add(cast[float64](xs))
		*m = *t.finish()
	}
}

// MeanVariance returns the mean and the sample variance (divisor n − 1) of xs. It
// is faster than [Of] because it sums two powers only, and as accurate.
//
// NaN and ±Inf are skipped. The mean of no values is NaN, and so is the variance
// of fewer than two. MeanVariance only reads xs, allocates nothing and is safe for
// concurrent use.
func MeanVariance(xs []float64) (mean, variance float64) {
	if len(xs) <= blockLen {
		var m scalar.Moments
		ofBlock(&m, xs, squares)
		return m.Average(), m.Variance(scalar.Sample)
	}
	t := tree{routine: squares}
	t.add(xs)
	m := t.finish()
	return m.Average(), m.Variance(scalar.Sample)
}

func isFloat[T Number]() bool {
	return T(1)/2 != 0
}

func isFloat64[T Number]() bool {
	return isFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

func isSigned[T Number]() bool {
	return T(0)-1 < 0
}

// cast views xs as a slice of U, a type of the same size.
func cast[U, T Number](xs []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs))
}
