package window

import (
	"math"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// The routines work in plain float64, where the powers of a huge value would overflow, and those of
// tiny ones underflow. A huge value spoils the windows that hold it, and a tiny one those that hold
// nothing larger. They are done again with states, which suit any size.

// blockLen is as much as one call into assembly takes.
const blockLen = 256 * lanes.Count

// inspect is lanes.Inspect for any length.
func inspect(xs []float64) (extreme, gaps bool) {
	for block := range slices.Chunk(xs, blockLen) {
		e, g := lanes.Inspect(block)
		extreme, gaps = extreme || e, gaps || g
	}
	return extreme, gaps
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

// mend sets the outputs from one index up to another.
func (w *workspace) mend(s *series, from, to int) {
	switch {
	case from == to:
	case s.want&lanes.Pairs != 0:
		w.pairs.mend(s, from, to, s.ofPairs, func(b *moments.Bivariate, i int) { b.Add(s.xs[i], s.ys[i]) }, s.setPairs)
	default:
		w.values.mend(s, from, to, s.ofValues, func(m *moments.State, i int) { m.Add(s.xs[i]) },
			func(i int, m *moments.State) { s.out.Set(i, inside(m), s.MinCount) })
	}
}

func (s *series) setPairs(i int, b *moments.Bivariate) {
	switch dst := s.out.Planes[0]; {
	case b.Count() < int64(s.MinCount):
		dst[i] = math.NaN()
	case s.want == lanes.Covariances:
		dst[i] = insidePairs(b).Covariance(s.out.Form())
	case s.want == lanes.Correlations:
		dst[i] = b.Correlation()
	default:
		_, dst[i] = b.Line()
	}
}

// mend is the method of rolling_stretches.go at its plainest.
func (m *middles[S, P]) mend(s *series, from, to int, of func(from, to int) S, add func(*S, int), set func(int, *S)) {
	if len(m.suffixes) < s.stretch {
		m.suffixes = make([]S, s.stretch)
	}
	m.start(s, from)
	for first := from; first < to; first += min(s.stretch, to-first) {
		m.sum = m.at(s, first, of)
		for i := range s.stretch {
			if at := first - s.Size + s.stretch - i; at >= 0 {
				add(&m.sum, at)
			}
			m.suffixes[i] = m.sum
		}
		m.sum = *new(S)
		for i := range min(s.stretch, to-first) {
			if i > 0 {
				add(&m.sum, first+i)
			}
			window := &m.suffixes[s.stretch-1-i]
			P(window).Merge(m.sum)
			set(first+i, window)
		}
	}
}
