package window

import (
	"math"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
)

// The routines work in plain float64, where the powers of a huge or tiny value would
// overflow or underflow. Such a value spoils only the windows that hold it, and those are
// done again with states, which suit any size.

// mendExtremes sets dst for the windows with an extreme value.
func (w *workspace) mendExtremes(s *series) {
	const blockLen = 256 * lanes.Count
	from, to := 0, 0 // the windows that are waiting
	for start := 0; start < len(s.xs); start += blockLen {
		end := start + min(blockLen, len(s.xs)-start)
		if !w.hasExtreme(s.xs[start:end]) && (s.scan != lanes.ScanPairs || !w.hasExtreme(s.ys[start:end])) {
			continue
		}
		for i := start; i < end; i++ {
			if lanes.Extreme(s.xs[i]) || lanes.Extreme(s.ys[i]) {
				if i > to {
					s.mend(from, to)
					from = i
				}
				to = i + min(s.Size, len(s.xs)-i)
			}
		}
	}
	s.mend(from, to)
}

func (w *workspace) hasExtreme(xs []float64) bool {
	rows := len(xs) / lanes.Count
	if rows > 0 {
		j := &w.job
		j.Xs, j.Rows, j.Width = (*row)(xs), rows, lanes.Count
		j.Run(lanes.Inspect)
		if j.Xs = nil; w.out[0] != (row{}) {
			return true
		}
	}
	return slices.ContainsFunc(xs[rows*lanes.Count:], lanes.Extreme)
}

// mend sets dst[from:to].
func (s *series) mend(from, to int) {
	switch xs, ys := s.xs, s.ys; {
	case from == to:
	case s.scan == lanes.ScanPairs:
		rollStates(s, from, to, func(b *moments.Bivariate, i int) { b.Add(xs[i], ys[i]) }, (*moments.Bivariate).Merge, s.ofPairs.of(&s.Rolling))
	default:
		rollStates(s, from, to, func(m *moments.State, i int) { m.Add(xs[i]) }, (*moments.State).Merge, s.ofValues.of(&s.Rolling))
	}
}

// rollStates is the method of rolling_stretches.go at its plainest.
func rollStates[S interface{ Count() int64 }](s *series, from, to int, add func(*S, int), merge func(*S, S), read func(S) float64) {
	suffixes := make([]S, s.Size)
	for boundary := from; boundary < to; boundary += s.Size {
		var suffix, prefix S
		for i := range suffixes {
			if i <= boundary {
				add(&suffix, boundary-i)
			}
			suffixes[i] = suffix
		}
		for i := range min(s.Size, to-boundary) {
			if i > 0 {
				add(&prefix, boundary+i)
			}
			window := &suffixes[s.Size-1-i]
			merge(window, prefix)
			s.dst[boundary+i] = math.NaN()
			if (*window).Count() >= int64(s.MinCount) {
				s.dst[boundary+i] = read(*window)
			}
		}
	}
}
