package window

import (
	"math"
	"sync"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/scalar"
)

// Rolling and OverTime never subtract a value that leaves a window. Neighbouring windows are cut at the same place,
// and each is built from two parts (van Herk; Gil and Werman): a suffix of the values before the cut, and a prefix of
// those after it. One scan backward from the cut gives the moments of every suffix, and one scan forward gives those
// of every prefix. Each window then takes one merge. The windows of eight cuts make a chunk, and go side by side
// through the SIMD routines, one cut in each lane.
//
// If the windows of a cut have many values in common, those are not scanned. They are its middle: middles.go sums them
// with a block kernel, and the backward scan starts from there. scales.go deals with values whose powers would overflow
// or underflow. This file has what else the two calls share.

// A series is the input and the outputs of one call.
type series struct {
	xs, ys []float64 // the same, unless a statistic of pairs is wanted
	want   lanes.Want
	out    outputs.Set
}

func (s *series) ofPairs() bool { return s.want&lanes.Pairs != 0 }

// of returns the moments of as much of the series from one index to another as exists.
func (s *series) of(from, to int) (m scalar.Either) {
	from, to = max(from, 0), max(to, 0)
	if s.ofPairs() {
		pairs, _ := moments.OfPairs(s.xs[from:to], s.ys[from:to]) // the lengths are equal
		m.Pairs = *scalar.Inside[scalar.CoMoments](&pairs)
	} else {
		values := moments.Of(s.xs[from:to])
		m.Values = *inside(&values)
	}
	return m
}

// A pass computes some statistics for the windows of one chunk.
type pass struct {
	want       lanes.Want // one of the sets from ByScan, or less
	first, end int        // the windows
	missing    bool       // some value of theirs may be missing

	selective  bool // it sets only the outputs of the windows that have this scale
	scale      scale
	xExp, yExp int // the values are multiplied by 2 to these powers
}

// maxFrames is how many values of each lane go through the routines at a time.
const maxFrames = lanes.MaxFrames

type row = lanes.Row

// A workspace is scratch memory.
type workspace struct {
	*buffers
	summarizer lanes.Summarizer
	suffixes   []row
	queue      middles
	middles    [lanes.RowLen]scalar.Either // of the cuts of the chunk in hand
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

// needSuffixes makes room for n frames.
func (w *workspace) needSuffixes(n int, want lanes.Want) {
	if rows := n * want.FrameRows(); len(w.suffixes) < rows {
		w.suffixes = make([]row, rows)
	}
}

// middleState returns the state from which the backward scan starts, if the first n lanes have middles.
func (w *workspace) middleState(p *pass, n int) *lanes.ScanState {
	if n == 0 {
		return lanes.EmptyState
	}
	w.state = *lanes.EmptyState
	for lane, middle := range w.middles[:n] {
		if p.xExp != 0 || p.yExp != 0 {
			middle.Scale(p.xExp, p.yExp)
		}
		if p.want&lanes.Pairs != 0 {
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

// gather fills some rows with values times 2^exp, in order or in reverse. Each lane takes those from its start plus
// an offset on. What lies outside xs is missing.
func (w *workspace) gather(rows []row, xs []float64, starts *[lanes.RowLen]int, offset, exp int, reverse bool) {
	n := len(rows)
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &rows[0], 8*lanes.RowLen, n
	if reverse {
		t.Rows, t.Step = &rows[n-1], -t.Step
	}
	for lane, start := range starts {
		switch at := start + offset; {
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
