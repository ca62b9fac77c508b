package meanvar

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/stored"
)

// State holds the count, the mean and the variance of one series, in 32 bytes.
//
// The zero value is empty and ready to use. A State has no pointers, so a copy is independent. Any number of goroutines
// may read one, but a call that changes it needs exclusive access. To work in parallel, give each goroutine states of
// its own, and [State.Merge] them.
//
// Do not embed a State in a struct that is to be encoded. The struct would take over its methods, and silently lose its
// own fields. Give the field a name.
type State struct {
	// The assembly relies on the order of these fields.
	n          float64 // the count
	mean, rest float64 // the mean is the sum of these; rest is what rounding took from mean
	m2         float64 // Σ(x − mean)²
}

// The step.
//
// Let a series have n − 1 values, and let the next lie at a distance d from their mean. That value moves the mean by
// d/n, and so ends up at d − d/n from the new mean. Welford showed that M2 grows by the product of the two distances.
//
// The usual loop holds the mean in one float64. Near 1e9 that has a last digit of 1e−7, so each d is off by as much,
// however small the spread is. We hold the mean in two words, mean + rest. Subtracting them in turn gives d to its own
// last digit, at any offset. The move is added to the small word first. That sum is then added to the large word, and
// what the addition rounds off becomes the new rest (Dekker's fast two-sum):
//
//	n     = n + 1
//	d     = (x − mean) − rest
//	move  = d·(1/n)
//	total = rest + move
//	next  = mean + total
//	rest  = total − (next − mean)
//	mean  = next
//	m2    = m2 + d·(d − move)
//
// We multiply by 1/n because that division need not wait for the mean. The first value needs no case of its own: d and
// move are both x, so m2 stays 0. And m2 never falls, since move is no larger than d and has the same sign.
//
// Each operation is rounded on its own, so all machines give the same bits. In Go, a conversion to float64 keeps the
// compiler from fusing a product with a sum.

// Add adds one value. NaN and ±Inf are skipped.
func (s *State) Add(x float64) {
	if x-x != 0 { // x is NaN or ±Inf
		return
	}
	s.n++
	d := (x - s.mean) - s.rest
	move := float64(d * (1 / s.n))
	total := s.rest + move
	next := s.mean + total
	s.mean, s.rest = next, total-(next-s.mean)
	s.m2 += float64(d * (d - move))
}

// Merge adds the values that other summarizes. Either state may be empty. The error bounds hold for any order of
// merges.
func (s *State) Merge(other State) {
	// This is the step for many values at once (Chan, Golub and LeVeque). The rounding errors of the move are in
	// proportion to its size, so we start from the larger set, whose mean has less far to go.
	a, b := *s, other
	if a.n < b.n {
		a, b = b, a
	}
	if b.n == 0 {
		*s = a
		return
	}
	n := a.n + b.n
	if n > stored.MaxMeanVarCount {
		*s = State{stored.MaxMeanVarCount, math.NaN(), math.NaN(), math.NaN()}
		return
	}
	d := (b.mean - a.mean) + (b.rest - a.rest)
	move := float64(d * (b.n / n))
	total := a.rest + move
	next := a.mean + total
	between := float64(d * move * a.n) // the part of M2 that lies between the two sets
	*s = State{n, next, total - (next - a.mean), a.m2 + b.m2 + between}
}

// Count returns n, the number of values used. It is exact up to 2^53. If merges take it beyond math.MaxInt64, it stops
// there, and the other statistics are NaN.
func (s State) Count() int64 {
	if s.n >= stored.MaxMeanVarCount {
		return math.MaxInt64
	}
	return int64(s.n)
}

// Mean returns the arithmetic mean, or NaN if n = 0.
func (s State) Mean() float64 {
	if s.n == 0 {
		return math.NaN()
	}
	return s.mean + s.rest
}

// Variance returns the sample variance Σ(x − mean)²/(n − 1), or NaN if n < 2.
func (s State) Variance() float64 {
	if s.n < 2 {
		return math.NaN()
	}
	return s.m2 / (s.n - 1)
}

// PopVariance returns the population variance Σ(x − mean)²/n, or NaN if n = 0.
func (s State) PopVariance() float64 {
	if s.n == 0 {
		return math.NaN()
	}
	return s.m2 / s.n
}

// StdDev returns the square root of [State.Variance].
func (s State) StdDev() float64 { return math.Sqrt(s.Variance()) }

// PopStdDev returns the square root of [State.PopVariance].
func (s State) PopStdDev() float64 { return math.Sqrt(s.PopVariance()) }

// String returns the count, the mean and the sample standard deviation on one line, for people to read. The layout may
// change.
func (s State) String() string {
	return fmt.Sprintf("count=%d mean=%v stddev=%.6g", s.Count(), s.Mean(), s.StdDev())
}
