package window

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
)

// A series is cut at every Size-th value. Each window then holds one such boundary: it is
// a suffix, which runs back from the boundary, merged with a prefix of the stretch after
// it (van Herk; Gil and Werman). So each boundary takes one scan backward, one forward,
// and a merge for each window. Eight boundaries go side by side, in the lanes of a row.

// A series is the arguments of one call, with a Size of at most their length.
type series struct {
	Rolling
	*statistic
	dst, xs, ys []float64
}

// heldRows is the most suffixes that are kept. Those of a longer window are computed
// twice: first for a mark at every heldRows, and again from each mark when they are due.
const heldRows = 8192

const (
	runRows  = 64 // the most rows in a scan
	rowBytes = 8 * lanes.Count
)

type row = lanes.Row

// A workspace is scratch memory.
type workspace struct {
	*buffers
	suffixes []row
	marks    [][lanes.TotalRows]row
	job      lanes.Roll
}

// buffers has no pointers, so the allocator puts it on a cache line.
type buffers struct {
	xs, ys, out       [runRows]row
	backward, forward [lanes.TotalRows]row
	prefixes          [runRows * lanes.TotalRows]row
}

var workspaces = sync.Pool{New: func() any { return &workspace{buffers: new(buffers)} }}

// roll sets dst, which is right for every window without an extreme value.
func (w *workspace) roll(s *series) {
	if need := min(s.Size, heldRows) * s.scan.FrameRows(); len(w.suffixes) < need {
		w.suffixes = make([]row, need)
	}
	w.job = lanes.Roll{Xs: &w.xs[0], Ys: &w.ys[0], Out: &w.out[0]}
	w.job.Least = float64(max(s.MinCount, s.needs.of(&s.Rolling)))
	if !s.Population {
		w.job.Sample = 1
	}
	for boundary, left := 0, (len(s.xs)-1)/s.Size+1; left > 0; boundary, left = boundary+lanes.Count*s.Size, left-lanes.Count {
		w.job.Width = min(left, lanes.Count)
		w.rollStretches(s, boundary)
	}
}

// rollStretches sets dst for the stretches from a boundary on, one in each lane.
func (w *workspace) rollStretches(s *series, boundary int) {
	w.marks = w.marks[:0]
	clear(w.backward[:s.scan.FrameRows()+3])
	clear(w.forward[:s.scan.FrameRows()+3])
	start := 0
	for ; start+heldRows < s.Size; start += heldRows {
		w.marks = append(w.marks, w.backward)
		w.scanSuffixes(s, boundary-start, heldRows)
	}
	for end := s.Size; ; end, start = start, start-heldRows {
		w.scanSuffixes(s, boundary-start, end-start)
		w.finishWindows(s, boundary+s.Size-end, end-start, end == s.Size)
		if start == 0 {
			return
		}
		w.backward = w.marks[start/heldRows-1]
	}
}

// scanSuffixes takes in n values, going backward from an index.
func (w *workspace) scanSuffixes(s *series, from, n int) {
	j := &w.job
	for done := 0; done < n; done += runRows {
		j.Rows, j.Totals, j.Frames = min(runRows, n-done), &w.backward, &w.suffixes[done*s.scan.FrameRows()]
		w.gather(s, from-done, -1)
		j.Run(s.scan)
	}
}

// finishWindows takes in n values, going forward from an index, and sets dst there. It
// uses up the suffixes, longest first. A value at a boundary is in those already.
func (w *workspace) finishWindows(s *series, from, n int, atBoundary bool) {
	j := &w.job
	j.Totals, j.Frames = &w.forward, &w.prefixes[0]
	for done := 0; done < n; done += runRows {
		j.Rows, j.Suffix = min(runRows, n-done), &w.suffixes[(n-1-done)*s.scan.FrameRows()]
		if w.gather(s, from+done, 1); done == 0 && atBoundary {
			w.xs[0] = missing
		}
		j.Run(s.scan)
		j.Run(s.finish)
		w.scatter(s, from+done)
	}
}

var missing = row{math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN()}

// gather fills the job's rows with the values from an index on, in the direction ±1. Each
// lane is a stretch further. What lies outside the series is missing.
func (w *workspace) gather(s *series, from, direction int) {
	w.gatherFrom(&w.xs, s.xs, s.Size, from, direction)
	if s.scan == lanes.ScanPairs {
		w.gatherFrom(&w.ys, s.ys, s.Size, from, direction)
	}
}

func (w *workspace) gatherFrom(rows *[runRows]row, xs []float64, size, from, direction int) {
	n, first := w.job.Rows, 0
	if direction < 0 {
		from, first = from-(n-1), n-1
	}
	lo, hi := w.wholeLanes(len(xs), size, from)
	if lo < hi {
		lanes.Transpose(&lanes.Matrix{At: unsafe.Pointer(&rows[first][lo]), Stride: direction * rowBytes}, &lanes.Matrix{At: unsafe.Pointer(&xs[from+lo*size]), Stride: 8 * size}, hi-lo, n)
	}
	pad := func(lane int) {
		for i := range n {
			x := missing[0]
			if at := from + lane*size + i; uint(at) < uint(len(xs)) {
				x = xs[at]
			}
			rows[first+direction*i][lane] = x
		}
	}
	if lo > 0 {
		pad(0)
	}
	if hi < w.job.Width {
		pad(hi)
	}
}

// wholeLanes returns the lanes whose rows lie within a series. Only the first lane can
// start before it, and only the last can end after it.
func (w *workspace) wholeLanes(length, size, from int) (lo, hi int) {
	if hi = w.job.Width; from+(hi-1)*size > length-w.job.Rows {
		hi--
	}
	if from < 0 {
		lo++
	}
	return lo, hi
}

// scatter is the reverse of gathering forward, from the job's output to dst.
func (w *workspace) scatter(s *series, from int) {
	_, whole := w.wholeLanes(len(s.dst), s.Size, from)
	if whole > 0 {
		lanes.Transpose(&lanes.Matrix{At: unsafe.Pointer(&s.dst[from]), Stride: 8 * s.Size}, &lanes.Matrix{At: unsafe.Pointer(&w.out), Stride: rowBytes}, w.job.Rows, whole)
	}
	if whole < w.job.Width {
		dst := s.dst[min(from+whole*s.Size, len(s.dst)):]
		for i := range dst {
			dst[i] = w.out[i][whole]
		}
	}
}
