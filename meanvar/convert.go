package meanvar

import (
	"errors"
	"fmt"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/scalar"
)

// Of returns the state of the values in xs. It sums them as [moments.Of] does, which is far faster than a loop of
// [State.Add] for a batch that belongs to one series. NaN and ±Inf are skipped.
//
// Of only reads xs, allocates nothing and is safe for concurrent use.
func Of[T moments.Number](xs []T) State {
	full := moments.Of(xs)
	m := scalar.Inside[scalar.Moments](&full)
	if m.Count == 0 {
		return State{}
	}
	mean := m.MeanInTwoWords()
	m2, _, _ := m.Central()
	return State{float64(m.Count), mean.Hi, mean.Lo, m2}
}

// Moments returns the same values as a [moments.State], which keeps both words of the mean. Their range and shape are
// unknown, as after [moments.FromMeanVariance]. It returns an error if the mean or the variance has overflowed.
func (s State) Moments() (moments.State, error) {
	var full moments.State
	if s.n == 0 {
		return full, nil
	}
	if !arith.Finite(s.Mean()) || !arith.Finite(s.m2) {
		return full, errors.New("meanvar: the mean or the variance has overflowed")
	}
	m, err := check.ImportSquares(s.Count(), arith.DoubleDouble{Hi: s.mean, Lo: s.rest}, s.m2)
	if err != nil { // only a stored form that this package did not write can cause this
		return full, fmt.Errorf("meanvar: impossible figures: %w", err)
	}
	*scalar.Inside[scalar.Moments](&full) = m
	return full, nil
}
