package window

import (
	"math"
	"slices"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// The routines work in plain float64, where the powers of a huge value would overflow, and those of
// tiny ones underflow. A huge value spoils the windows that hold it, and a tiny one those that hold
// nothing larger. They are done again with states, which suit any size.

// blockLen is as much as one call into assembly takes.
const blockLen = 256 * lanes.Count

// inspect is lanes.Inspect for any length.
func inspect(xs []float64) (extreme, missing bool) {
	for block := range slices.Chunk(xs, blockLen) {
		e, g := lanes.Inspect(block)
		extreme, missing = extreme || e, missing || g
	}
	return extreme, missing
}

// mendExtremes sets the outputs for the windows that extreme values in one variable have spoilt.
func (w *workspace) mendExtremes(s *series, xs, partners []float64) {
	counts := func(i int) bool { return xs[i] != 0 && scalar.Finite(xs[i]) && scalar.Finite(partners[i]) }
	from, to := 0, 0        // the windows that are waiting
	before, after := -1, -1 // the nearest larger values on either side of a tiny one
	for start := 0; start < len(xs); start += min(blockLen, len(xs)-start) {
		block := xs[start:][:min(blockLen, len(xs)-start)]
		if extreme, _ := lanes.Inspect(block); !extreme {
			continue
		}
		for i := start; i < start+len(block); i++ {
			if !counts(i) || !lanes.Tiny(xs[i]) && math.Abs(xs[i]) < lanes.Huge {
				continue
			}
			lo, hi := i, i+min(s.Size, len(xs)-i)
			if lanes.Tiny(xs[i]) {
				if after < i {
					for before = i; before >= 0 && (!counts(before) || lanes.Tiny(xs[before])); {
						before--
					}
					for after = i; after < len(xs) && (!counts(after) || lanes.Tiny(xs[after])); {
						after++
					}
				}
				hi = min(hi, after)
				if before >= 0 {
					lo = max(lo, before+min(s.Size, len(xs)-before))
				}
			}
			if lo < hi {
				if lo > to {
					w.mend(s, from, to)
					from = lo
				}
				to = max(to, hi)
			}
		}
	}
	w.mend(s, from, to)
}

// mend sets the outputs from one index up to another, by the method of rolling_stretches.go at its plainest.
func (w *workspace) mend(s *series, from, to int) {
	if from == to {
		return
	}
	suffixes := make([]scalar.Either, s.stretch)
	w.middles.start(s, from)
	for first := from; first < to; first += min(s.stretch, to-first) {
		sum := w.middles.at(s, first)
		for i := range suffixes {
			s.add(&sum, first-s.Size+s.stretch-i)
			suffixes[i] = sum
		}
		sum = scalar.Either{}
		for i := range min(s.stretch, to-first) {
			if i > 0 {
				s.add(&sum, first+i)
			}
			window := &suffixes[s.stretch-1-i]
			window.Merge(&sum)
			s.set(first+i, window)
		}
	}
}

func (s *series) add(m *scalar.Either, i int) {
	switch {
	case i < 0:
	case s.ofPairs():
		m.Pairs.Add(s.xs[i], s.ys[i])
	default:
		m.Values.Add(s.xs[i])
	}
}

func (s *series) set(i int, m *scalar.Either) {
	switch dst := s.out.Slices[1]; {
	case !s.ofPairs():
		s.out.Set(i, &m.Values, s.MinCount)
	case m.Pairs.Count < int64(s.MinCount):
		dst[i] = math.NaN()
	case s.want == lanes.Covariances:
		dst[i] = m.Pairs.Covariance(s.out.Form())
	case s.want == lanes.Correlations:
		dst[i] = m.Pairs.Correlation()
	default:
		_, dst[i] = m.Pairs.Line()
	}
}
