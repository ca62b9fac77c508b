package window

import (
	"math"
	"sync"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// Rolling never subtracts a value that leaves a window. It builds each window from two parts instead
// (van Herk; Gil and Werman).
//
// The series is cut into stretches of Size values. Take the first value of a stretch, f. Every window
// that ends in that stretch holds f. So it is a suffix, which runs back from f, merged with a prefix of
// the values after f. For a Size of 4:
//
//	values     a  b  c │ f  g  h  i │
//	window f   a  b  c   f                suffix of 4, empty prefix
//	window g      b  c   f  g             suffix of 3, prefix of 1
//	window h         c   f  g  h          suffix of 2, prefix of 2
//	window i             f  g  h  i       suffix of 1, prefix of 3
//
// One scan backward from f gives the moments of every suffix, and one scan forward gives those of every
// prefix. Each window then takes one merge. Eight stretches make a chunk, and go side by side through
// the SIMD routines, one in each lane.
//
// If Size is very large, or too few stretches are left to fill the lanes, a stretch is made shorter than
// Size. All its windows then share Size − stretch values, which end with f. These are its middle.
// rolling_middles.go sums them, and the backward scan starts from there.
//
// rolling_scales.go deals with values whose powers would overflow or underflow.

// A series is the arguments of one call. Its Size is at most the length of xs.
type series struct {
	Rolling
	want    lanes.Want
	out     [lanes.NumStatistics][]float64
	xs, ys  []float64 // the same, unless a statistic of pairs is wanted
	stretch int
}

func (s *series) ofPairs() bool { return s.want&lanes.Pairs != 0 }

const (
	maxStretch  = 8192 // its suffixes take up to 4 MiB
	bestStretch = 1024 // if there are middles anyway: its suffixes fit the second-level cache
	minStretch  = 64   // a shorter one would not repay its middle
	minLanes    = 6    // middles cost about as much as leaving two lanes of the eight idle
)

// stretchOf returns the length of a stretch, given how many values are left. If there must be middles,
// it nearly divides the size, so that they are made of whole pieces, or else it is short enough to fill
// the lanes.
func stretchOf(size, left int) int {
	if size <= maxStretch && size <= left/minLanes {
		return size
	}
	pieces := (size-1)/bestStretch + 1
	return min(size/pieces, max(minStretch, (left-1)/lanes.RowLen+1))
}

// maxFrames is how many values of each stretch go through the routines at a time.
const maxFrames = lanes.MaxFrames

type row = lanes.Row

// A workspace is scratch memory.
type workspace struct {
	*buffers
	summarizer lanes.Summarizer
	suffixes   []row
	queue      middles
	middles    [lanes.RowLen]scalar.Either // of the stretches of the chunk in hand
	scales     []scale                     // of its windows, if any is not ordinary
}

// buffers has no pointers, so the allocator puts it on a cache line.
type buffers struct {
	xs, ys   [maxFrames]row
	state    lanes.ScanState
	prefixes [maxFrames * lanes.MaxFrameRows]row
	results  lanes.Results
	edges    [lanes.RowLen][maxFrames]float64 // stand in for what is not wholly within the series
}

var workspaces = sync.Pool{New: func() any { return &workspace{buffers: new(buffers)} }}

// A pass computes some statistics for the windows of one chunk.
type pass struct {
	*series
	want       lanes.Want
	first, end int
	missing    bool // some value of these windows may be missing

	selective  bool // it sets only the outputs of the windows that have this scale
	scale      scale
	xExp, yExp int // the values are multiplied by 2 to these powers
}

// roll sets the wanted outputs for the whole series.
func (w *workspace) roll(s *series, want lanes.Want) {
	if want == 0 {
		return
	}
	s.stretch = stretchOf(s.Size, len(s.xs))
	if need := s.stretch * want.FrameRows(); len(w.suffixes) < need {
		w.suffixes = make([]row, need)
	}
	w.queue.start(s, 0)
	var sizes survey
	p := pass{series: s, want: want}
	for ; p.first < len(s.xs); p.first = p.end {
		if left := len(s.xs) - p.first; s.stretch == s.Size && s.Size > left/minLanes {
			s.stretch = stretchOf(s.Size, left)
			w.queue.start(s, p.first)
		}
		p.end = p.first + min(lanes.RowLen*s.stretch, len(s.xs)-p.first)
		for lane := 0; s.stretch < s.Size && lane*s.stretch < p.end-p.first; lane++ {
			w.middles[lane] = w.queue.at(s, p.first+lane*s.stretch)
		}
		sizes.inspect(&p)
		if sizes.isOrdinary(&p) {
			w.run(&p)
		} else {
			w.runScaled(p, &sizes)
		}
		if want.Has(lanes.Count) {
			lanes.ConvertCounts(s.out[lanes.Count][p.first:p.end])
		}
	}
}

// run makes one pass.
func (w *workspace) run(p *pass) {
	// Store the suffixes, shortest first.
	frameRows := p.want.FrameRows()
	var scan lanes.Scan
	scan.Ys, scan.From, scan.To = w.ys[:], w.middleState(p), &w.state
	for done := 0; done < p.stretch; done += maxFrames {
		n := min(maxFrames, p.stretch-done)
		missing := w.gather(p, p.first-p.Size+p.stretch-done-n+1, n, true)
		scan.Xs, scan.Frames = w.xs[:n], w.suffixes[done*frameRows:]
		scan.Run(p.want, missing)
		scan.From = scan.To
	}

	// Scan some prefixes at a time, and merge them with the suffixes, longest first.
	w.summarizer.Ask(p.want, p.Population, p.MinCount)
	scan.From = lanes.EmptyState
	copy(w.prefixes[:], lanes.EmptyFrame(p.want))
	for done := 0; done < p.stretch; done += maxFrames {
		n := min(maxFrames, p.stretch-done)
		empty := max(1-done, 0) // the first window has the empty prefix, which is in place
		if n > empty {
			missing := w.gather(p, p.first+done+empty, n-empty, false)
			scan.Xs, scan.Frames = w.xs[:n-empty], w.prefixes[empty*frameRows:]
			scan.Run(p.want, missing)
			scan.From = scan.To
		}
		w.summarizer.SummarizeMerged(&w.results, w.suffixes[(p.stretch-done-n)*frameRows:], w.prefixes[:], n)
		for left := p.want; left != 0; left = left.Rest() {
			w.scatter(p, left.First(), p.first+done, n)
		}
	}
}

// middleState returns the state from which the backward scan starts.
func (w *workspace) middleState(p *pass) *lanes.ScanState {
	if p.stretch == p.Size {
		return lanes.EmptyState
	}
	w.state = *lanes.EmptyState
	for lane := 0; lane*p.stretch < p.end-p.first; lane++ {
		middle := w.middles[lane]
		if p.xExp != 0 || p.yExp != 0 {
			middle.Scale(p.xExp, p.yExp)
		}
		if p.ofPairs() {
			w.state.SetPairs(lane, &middle.Pairs)
		} else {
			w.state.Set(lane, &middle.Values)
		}
	}
	return &w.state
}

var allMissing = func() (xs [maxFrames]float64) {
	for i := range xs {
		xs[i] = math.NaN()
	}
	return xs
}()

// gather fills n rows with the values from an index on, in order or in reverse. Each lane is one stretch
// further. What lies outside the series is missing. It reports whether any value may be missing.
func (w *workspace) gather(p *pass, from, n int, reverse bool) (missing bool) {
	w.gatherFrom(w.xs[:n], p.xs, from, p.stretch, p.xExp, reverse)
	if p.ofPairs() {
		w.gatherFrom(w.ys[:n], p.ys, from, p.stretch, p.yExp, reverse)
	}
	return p.missing || from < 0 || from+(lanes.RowLen-1)*p.stretch+n > len(p.xs)
}

// gatherFrom is gather for one variable, which it multiplies by 2^exp.
func (w *workspace) gatherFrom(rows []row, xs []float64, from, stretch, exp int, reverse bool) {
	n := len(rows)
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &rows[0], 8*lanes.RowLen, n
	if reverse {
		t.Rows, t.Step = &rows[n-1], -t.Step
	}
	for lane := range t.Series {
		switch at := from + lane*stretch; {
		case at >= 0 && at <= len(xs)-n:
			t.Series[lane] = &xs[at]
		case at <= -n || at >= len(xs):
			t.Series[lane] = &allMissing[0]
		default:
			w.edges[lane] = allMissing
			copy(w.edges[lane][max(-at, 0):], xs[max(at, 0):])
			t.Series[lane] = &w.edges[lane][0]
		}
	}
	t.Gather()
	if exp != 0 {
		lanes.ScaleAll(rows, exp)
	}
}

// scatter copies n rows of statistic k to its output, from an index on. The lanes that cannot go there
// whole go by way of the edges.
func (w *workspace) scatter(p *pass, k lanes.Statistic, from, n int) {
	dst := p.out[k]
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &w.results.Of[k][0], 8*lanes.RowLen, n
	direct := 0
	for ; !p.selective && direct < lanes.RowLen && from+direct*p.stretch <= len(dst)-n; direct++ {
		t.Series[direct] = &dst[from+direct*p.stretch]
	}
	for lane := direct; lane < lanes.RowLen; lane++ {
		t.Series[lane] = &w.edges[lane][0]
	}
	t.Scatter()
	for lane := direct; lane < lanes.RowLen && from+lane*p.stretch < len(dst); lane++ {
		at := from + lane*p.stretch
		results := w.edges[lane][:min(n, len(dst)-at)]
		if p.selective {
			p.scaleBack(dst[at:], results, w.scales[at-p.first:], k)
		} else {
			copy(dst[at:], results)
		}
	}
}
