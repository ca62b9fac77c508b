package window

import (
	"math"
	"sync"
	"unsafe"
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

// A workspace is scratch memory.
type workspace struct {
	*buffers
	suffixes []row
	marks    [][totalRows]row
	job      job
}

// buffers has no pointers, so the allocator puts it on a cache line.
type buffers struct {
	xs, ys, out       [runRows]row
	backward, forward [totalRows]row
	prefixes          [runRows * pairRows]row
}

var workspaces = sync.Pool{New: func() any { return &workspace{buffers: new(buffers)} }}

// roll sets dst, which is right for every window without an extreme value.
func (w *workspace) roll(s *series) {
	if need := min(s.Size, heldRows) * s.scan.frameRows(); len(w.suffixes) < need {
		w.suffixes = make([]row, need)
	}
	w.job = job{xs: &w.xs[0], ys: &w.ys[0], out: &w.out[0], constants: theConstants}
	w.job.least = float64(max(s.MinCount, s.needs.of(&s.Rolling)))
	if !s.Population {
		w.job.sample = 1
	}
	for boundary, left := 0, (len(s.xs)-1)/s.Size+1; left > 0; boundary, left = boundary+lanes*s.Size, left-lanes {
		w.job.width = min(left, lanes)
		w.rollStretches(s, boundary)
	}
}

// rollStretches sets dst for the stretches from a boundary on, one in each lane.
func (w *workspace) rollStretches(s *series, boundary int) {
	w.marks = w.marks[:0]
	clear(w.backward[:s.scan.totalRows()])
	clear(w.forward[:s.scan.totalRows()])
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
		j.rows, j.totals, j.frames = min(runRows, n-done), &w.backward, &w.suffixes[done*s.scan.frameRows()]
		w.gather(s, from-done, -1)
		run(s.scan, j)
	}
}

// finishWindows takes in n values, going forward from an index, and sets dst there. It
// uses up the suffixes, longest first. A value at a boundary is in those already.
func (w *workspace) finishWindows(s *series, from, n int, atBoundary bool) {
	j := &w.job
	j.totals, j.frames = &w.forward, &w.prefixes[0]
	for done := 0; done < n; done += runRows {
		j.rows, j.suffix = min(runRows, n-done), &w.suffixes[(n-1-done)*s.scan.frameRows()]
		if w.gather(s, from+done, 1); done == 0 && atBoundary {
			w.xs[0] = missing
		}
		run(s.scan, j)
		run(s.finish, j)
		w.scatter(s, from+done)
	}
}

var missing = row{math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN()}

// gather fills the job's rows with the values from an index on, in the direction ±1. Each
// lane is a stretch further. What lies outside the series is missing.
func (w *workspace) gather(s *series, from, direction int) {
	w.gatherFrom(&w.xs, s.xs, s.Size, from, direction)
	if s.scan == scanPairs {
		w.gatherFrom(&w.ys, s.ys, s.Size, from, direction)
	}
}

func (w *workspace) gatherFrom(rows *[runRows]row, xs []float64, size, from, direction int) {
	n, first := w.job.rows, 0
	if direction < 0 {
		from, first = from-(n-1), n-1
	}
	lo, hi := w.wholeLanes(len(xs), size, from)
	if lo < hi {
		transpose(&matrix{unsafe.Pointer(&rows[first][lo]), direction * rowBytes}, &matrix{unsafe.Pointer(&xs[from+lo*size]), 8 * size}, hi-lo, n)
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
	if hi < w.job.width {
		pad(hi)
	}
}

// wholeLanes returns the lanes whose rows lie within a series. Only the first lane can
// start before it, and only the last can end after it.
func (w *workspace) wholeLanes(length, size, from int) (lo, hi int) {
	if hi = w.job.width; from+(hi-1)*size > length-w.job.rows {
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
		transpose(&matrix{unsafe.Pointer(&s.dst[from]), 8 * s.Size}, &matrix{unsafe.Pointer(&w.out), rowBytes}, w.job.rows, whole)
	}
	if whole < w.job.width {
		dst := s.dst[min(from+whole*s.Size, len(s.dst)):]
		for i := range dst {
			dst[i] = w.out[i][whole]
		}
	}
}
