package moments

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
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
	case !widen.IsFloat64[T]():
		(&series[T]{xs: xs}).ofWidened(m)
	case len(xs) > blockLen:
		(&series[T]{xs: xs}).ofValues(m, nil)
	case len(xs) > 0:
		var s sums
		final := s.fitPlain(widen.Cast[float64](xs), powers)
		if final {
			m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
			m.SetSums(s.pivot[0], s.sum[sumW], s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX])
		} else {
			s.finishValues(m, &block{xs: widen.Cast[float64](xs)})
		}
	}
}

// OfValid is [Of] for values with a validity bitmap, as Apache Arrow keeps them. It uses
// xs[i] if bit offset+i of validity is set, counting from the least significant bit of
// each byte; the offset applies to the bitmap alone, not to xs. The others are nulls: they
// count as skipped, and what xs holds there has no effect. An empty validity means that there
// are none.
//
// A negative offset, or a bitmap that is too short, is an error. OfValid reads only the
// bytes that hold the bits it needs, allocates nothing unless it fails, and is safe for
// concurrent use.
func OfValid[T Number](xs []T, validity []byte, offset int) (s State, err error) {
	switch need := (uint64(offset) + uint64(len(xs)) + 7) / 8; {
	case offset < 0:
		return s, fmt.Errorf("moments: the offset %d is negative", offset)
	case len(validity) == 0 || len(xs) == 0:
		of(&s.m, xs)
	case need > uint64(len(validity)):
		return s, fmt.Errorf("moments: the bitmap is too short: %d values at offset %d need %d bytes, and it has %d",
			len(xs), offset, need, len(validity))
	default:
		(&series[T]{xs: xs, valid: validity[offset/8 : need], offset: uint(offset % 8)}).ofWidened(&s.m)
	}
	return s, nil
}

// MeanVariance returns the mean and the sample variance (divisor n − 1) of xs. It
// is faster than [Of] because it sums two powers only, and as accurate.
//
// NaN and ±Inf are skipped. The mean of no values is NaN, and so is the variance
// of fewer than two. MeanVariance only reads xs, allocates nothing and is safe for
// concurrent use.
func MeanVariance(xs []float64) (mean, variance float64) {
	if len(xs) == 1 && scalar.Finite(xs[0]) {
		return xs[0] + 0, math.NaN()
	}
	if len(xs) < 2 || len(xs) > shortLen {
		return anyMeanVariance(xs)
	}

	// These are the steps of fitPlain. Taking them here spares a call, which is a tenth of the time.
	var s sums
	if len(xs) < rowLen {
		s.sumFew(xs, squares)
	} else {
		sum(shortSquares, &s, &block{xs: xs})
	}
	if s.shortWillDo(xs) {
		return scalar.MeanVariance(s.pivot[0], float64(len(xs)), s.sum[sumX], s.sum[sumXX])
	}
	var m scalar.Moments
	b := block{xs: xs}
	s.refitShort(&b, squares)
	s.finishValues(&m, &b)
	return m.Average(), m.Variance(scalar.Sample)
}

// anyMeanVariance is MeanVariance for any length.
func anyMeanVariance(xs []float64) (mean, variance float64) {
	var m scalar.Either
	(&series[float64]{xs: xs, routine: squares}).of(&m, nil)
	return m.Values.Average(), m.Values.Variance(scalar.Sample)
}
