package window

import (
	"math"
	"sync"

	"github.com/moments/moments/internal/lanes"
)

// A series is cut into stretches of at most Size values. Every window that ends in a stretch is
// a suffix, which runs back from its first value, merged with a prefix of the others (van Herk;
// Gil and Werman). So each stretch takes one scan backward, one forward, and a merge for each
// window. Eight stretches go side by side, in the lanes of a row.
//
// If a stretch is shorter than Size, all its suffixes begin with the same values, its middle.
// Those are summed by the block engine, and the scan starts from there.

// A series is the arguments of one call, with a Size of at most their length.
type series struct {
	Rolling
	want    lanes.Want
	out     lanes.Outputs
	xs, ys  []float64
	stretch int
	missing bool // any value is
}

func (s *series) ofPairs() bool { return s.want&lanes.Pairs != 0 }

// The lengths of a stretch.
const (
	maxStretch  = 8192 // its suffixes take up to 4 MiB
	bestStretch = 1024 // if there are middles anyway: they fit the second-level cache
	minStretch  = 64   // a shorter one would not repay its middle
)

func stretchOf(size, length int) int {
	if size <= maxStretch && size <= length/lanes.Count {
		return size
	}
	return min(size, bestStretch, max(minStretch, (length-1)/lanes.Count+1))
}

const runRows = lanes.RunRows

type row = lanes.Row

// A workspace is scratch memory.
type workspace struct {
	*buffers
	suffixes []row
	summary  lanes.Summary
	middles  middles
}

// buffers has no pointers, so the allocator puts it on a cache line.
type buffers struct {
	xs, ys            [runRows]row
	backward, forward lanes.Totals
	prefixes          [runRows * lanes.FrameRows]row
	planes            lanes.Results
	edges             [lanes.Count][runRows]float64 // stand in for what is not wholly within the series
}

var workspaces = sync.Pool{New: func() any { return &workspace{buffers: new(buffers)} }}

// roll sets the outputs, which are right for every window without an extreme value.
func (w *workspace) roll(s *series) {
	if need := s.stretch * s.want.FrameLen(); len(w.suffixes) < need {
		w.suffixes = make([]row, need)
	}
	// The counts are stored like the other statistics, and then converted where they lie.
	planes, counts := s.out.Slices, s.out.Slices[0]
	w.summary.Frames, w.summary.Out = &w.prefixes[0], &w.planes
	w.summary.Ask(s.want, s.out.Population, s.MinCount, s.want.FrameLen())
	w.middles.start(s, 0)
	for first, end := 0, 0; first < len(s.xs); first = end {
		end = first + min(lanes.Count*s.stretch, len(s.xs)-first)
		w.scanSuffixes(s, first)
		w.finishWindows(s, first, &planes)
		for i := first; counts != nil && i < end; i++ {
			s.out.Counts()[i] = int64(counts[i])
		}
	}
}

// scanSuffixes sets the suffixes, shortest first, of eight stretches from an index on.
func (w *workspace) scanSuffixes(s *series, first int) {
	w.backward.Clear(s.want)
	for lane := 0; s.stretch < s.Size && lane < lanes.Count && lane*s.stretch < len(s.xs)-first; lane++ {
		middle := w.middles.at(s, first+lane*s.stretch)
		if s.ofPairs() {
			w.backward.SetPairs(lane, &middle.Pairs)
		} else {
			w.backward.Set(lane, &middle.Values)
		}
	}
	scan := lanes.Scan{Xs: &w.xs[0], Ys: &w.ys[0], Totals: &w.backward}
	for done := 0; done < s.stretch; done += scan.Rows {
		scan.Rows, scan.Frames = min(runRows, s.stretch-done), &w.suffixes[done*s.want.FrameLen()]
		scan.Run(s.want, w.gather(s, first-s.Size+s.stretch-done-scan.Rows+1, scan.Rows, true))
	}
}

// finishWindows scans the prefixes of those stretches, and uses up their suffixes, longest first.
func (w *workspace) finishWindows(s *series, first int, planes *[len(lanes.Results{})][]float64) {
	w.forward.Clear(s.want)
	scan := lanes.Scan{Xs: &w.xs[0], Ys: &w.ys[0], Totals: &w.forward, Frames: &w.prefixes[0]}
	summary := &w.summary
	for done := 0; done < s.stretch; done += scan.Rows {
		scan.Rows = min(runRows, s.stretch-done)
		gaps := w.gather(s, first+done, scan.Rows, false)
		if rest := scan; done > 0 {
			scan.Run(s.want, gaps)
		} else if copy(w.prefixes[:], w.forward[:s.want.FrameLen()]) > 0 && scan.Rows > 1 {
			rest.Xs, rest.Ys, rest.Rows, rest.Frames = &w.xs[1], &w.ys[1], scan.Rows-1, &w.prefixes[s.want.FrameLen()]
			rest.Run(s.want, gaps)
		}
		summary.Rows, summary.Suffixes = scan.Rows, &w.suffixes[(s.stretch-1-done)*s.want.FrameLen()]
		summary.Run()
		for k := range planes {
			if planes[k] != nil {
				w.scatter(planes[k], &w.planes[k][0], first+done, s.stretch, scan.Rows)
			}
		}
	}
}

var missing = func() (xs [runRows]float64) {
	for i := range xs {
		xs[i] = math.NaN()
	}
	return xs
}()

// gather fills n rows with the values from an index on, or with those in reverse. Each lane is a
// stretch further. What lies outside the series is missing. It reports whether there may be gaps.
func (w *workspace) gather(s *series, from, n int, reverse bool) (gaps bool) {
	w.gatherFrom(&w.xs, s.xs, from, s.stretch, n, reverse)
	if s.want&lanes.Pairs != 0 {
		w.gatherFrom(&w.ys, s.ys, from, s.stretch, n, reverse)
	}
	return s.missing || from < 0 || from+(lanes.Count-1)*s.stretch+n > len(s.xs)
}

func (w *workspace) gatherFrom(rows *[runRows]row, xs []float64, from, stretch, n int, reverse bool) {
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &rows[0], 8*lanes.Count, n
	if reverse {
		t.Rows, t.Step = &rows[n-1], -t.Step
	}
	for lane := range t.Series {
		switch at := from + lane*stretch; {
		case at >= 0 && at <= len(xs)-n:
			t.Series[lane] = &xs[at]
		case at <= -n || at >= len(xs):
			t.Series[lane] = &missing[0]
		default:
			w.edges[lane], t.Series[lane] = missing, &w.edges[lane][0]
			copy(w.edges[lane][max(-at, 0):], xs[max(at, 0):])
		}
	}
	t.Gather()
}

// scatter is the reverse of gathering forward, from a plane to dst.
func (w *workspace) scatter(dst []float64, plane *row, from, stretch, n int) {
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = plane, 8*lanes.Count, n
	cut := -1
	for lane := range t.Series {
		if at := from + lane*stretch; at <= len(dst)-n {
			t.Series[lane] = &dst[at]
		} else {
			t.Series[lane] = &w.edges[lane][0]
			if at < len(dst) {
				cut = lane
			}
		}
	}
	t.Scatter()
	if cut >= 0 {
		copy(dst[from+cut*stretch:], w.edges[cut][:])
	}
}
