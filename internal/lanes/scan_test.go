package lanes

import (
	"fmt"
	"testing"

	"github.com/moments/moments/internal/fixture"
)

// stateRows returns the rows of a state that a scan for a type of frame reads and writes.
func stateRows(s *ScanState, t frameType) []*Row {
	sums := []*Row{&s.sums.n, &s.sums.sum, &s.sums.sumLo}
	switch t {
	case rangeFrames:
		return []*Row{&s.ranges.n, &s.ranges.min, &s.ranges.max}
	case pairFrames:
		return append(sums, &s.m2, &s.m2Lo, &s.ySum, &s.ySumLo, &s.yy, &s.yyLo, &s.xy, &s.xyLo)
	case powerFrames:
		return append(sums, &s.m2, &s.m2Lo, &s.m3, &s.m3Lo, &s.m4, &s.m4Lo)
	case squareFrames:
		return append(sums, &s.m2, &s.m2Lo)
	}
	return sums
}

// scanned scans some values in two calls, and returns the frames and the rows of the last state.
func scanned(t *testing.T, want Want, xs, ys []float64, junk float64) (frames []Row, state []float64) {
	var from, to ScanState
	fill(floatsOf(&from), junk)
	fill(floatsOf(&to), junk)
	for i, row := range stateRows(&from, want.frameType()) {
		*row = *stateRows(EmptyState, want.frameType())[i]
	}
	n, rows := len(xs)/RowLen, want.FrameRows()
	if want&Pairs == 0 {
		ys = flat(junkRows(n, junk))
	}
	frames = junkRows(n*rows+1, junk)
	s := Scan{From: &from, To: &to}
	for _, part := range [][2]int{{0, n / 2}, {n / 2, n}} {
		if first, end := part[0], part[1]; first < end {
			s.Xs, s.Ys, s.Frames = Rows(xs)[first:end], Rows(ys)[first:end], frames[first*rows:]
			s.Run(want, hasMissing(xs))
			s.From = s.To
		}
	}
	for _, row := range stateRows(&to, want.frameType()) {
		state = append(state, row[:]...)
		*row = spread(junk)
	}
	requireJunk(t, floatsOf(&to), junk, "another field of the state")
	requireJunk(t, frames[n*rows][:], junk, "the row after the frames")
	return frames[:n*rows], state
}

func TestScansMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for _, k := range []Statistic{Mean, Variance, Skewness, Min, Covariance} {
			for _, f := range ordinary {
				for _, n := range []int{1, 2, 9, MaxFrames} {
					name := fmt.Sprint(Table[k].Name, " of ", f.Name, ", ", n)
					yield(name, func(t *testing.T, junk float64) []float64 {
						frames, state := scanned(t, k.Want(), f.Make(n*RowLen), fixture.Uniform.Weights(n*RowLen), junk)
						return append(flat(frames), state...)
					})
				}
			}
		}
	})
}
