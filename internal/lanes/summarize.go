package lanes

import (
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// MaxFrames is the most frames that a Summarizer takes at once.
const MaxFrames = 64

// Each statistic has a row to spare, so that they do not compete for the same lines of a cache.
const resultRows = MaxFrames + 1

// Results holds the statistics of some frames.
type Results struct {
	Of [NumStatistics][resultRows]Row // Of[k][i] is statistic k of frame i

	scratch description // for the twin in Go
}

// Flat returns the first n values of a statistic, lane by lane and then row by row.
func (r *Results) Flat(k Statistic, n int) []float64 {
	return unsafe.Slice(&r.Of[k][0][0], MaxFrames*RowLen)[:n]
}

// A Summarizer turns frames into statistics, by the estimators of package scalar.
//
// Its results depend only on the rows of a frame that the wanted statistics need. It writes one row of Results.Of[k]
// for each frame and each wanted statistic k, and no other. A result is never −0.
type Summarizer struct {
	want   Want
	sample float64 // 1 for the sample forms, and 0 for the population forms

	// With fewer than fewest[k] values, statistic k is otherwise[k].
	fewest, otherwise [NumStatistics]float64

	frames, suffix          *Row // the first frame, and nil or the suffix that goes with it
	frameBytes, suffixBytes int  // from each to the next
	len                     int
	out                     *Results
}

// Ask sets the statistics and their form. With fewer than minCount values, all but Count are NaN. If
// minCount is 0, the Sum of no values is 0.
func (s *Summarizer) Ask(want Want, population bool, minCount int) {
	s.want, s.sample = want, float64(flag(!population))
	for left := want; left != 0; left = left.Rest() {
		k := left.First()
		s.fewest[k] = float64(max(minCount, 1, Table[k].fewest*flag(!population)))
		s.otherwise[k] = theConstants.nan
	}
	s.fewest[Count] = 0
	if minCount == 0 {
		s.otherwise[Sum] = 0
	}
}

// Summarize takes 1 to MaxFrames frames from ToMean. It gives no statistic of pairs.
func (s *Summarizer) Summarize(out *Results, frames []BatchFrame) {
	s.frames, s.suffix, s.len, s.out = &frames[0].n, nil, len(frames), out
	s.frameBytes = int(unsafe.Sizeof(frames[0]))
	if run(summarize, unsafe.Pointer(s)) {
		return
	}
	for i := range frames {
		out.scratch.copy(&frames[i], s.want)
		s.estimate(out, i)
	}
}

// SummarizeMerged takes n frames from each of two scans for the wanted statistics, where n is 1 to MaxFrames. It
// merges the first prefix with the last suffix, the second with the one before, and so on, by Pébay's formulas.
func (s *Summarizer) SummarizeMerged(out *Results, suffixes, prefixes []Row, n int) {
	rows := s.want.FrameRows()
	suffixes, prefixes = suffixes[:n*rows], prefixes[:n*rows]
	s.frames, s.suffix, s.len, s.out = &prefixes[0], &suffixes[(n-1)*rows], n, out
	s.frameBytes, s.suffixBytes = rows*rowBytes, -rows*rowBytes
	if run(summarize, unsafe.Pointer(s)) {
		return
	}
	for i := range n {
		out.scratch.merge(&suffixes[(n-1-i)*rows], &prefixes[i*rows], s.want)
		s.estimate(out, i)
	}
}

// estimate sets row i of each wanted statistic from the description in the scratch memory.
func (s *Summarizer) estimate(results *Results, i int) {
	of := &results.scratch
	n := (*[RowLen]uint64)(unsafe.Pointer(&of.n)) // counts are in the order of their bits, which are quicker to compare
	leastCount := min(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7])
	for left := s.want; left != 0; left = left.Rest() {
		k := left.First()
		out := &results.Of[k][i]
		Table[k].formula(out, of, s.sample)
		if leastCount >= arith.BitsAt(&s.fewest[k]) {
			continue
		}
		for lane := range out {
			if of.n[lane] < s.fewest[k] {
				out[lane] = s.otherwise[k]
			}
		}
	}
}
