package rolling

import (
	"math"
	"sync"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// maxFrames is how many values of each lane go through the routines at a time.
const maxFrames = lanes.MaxFrames

type row = lanes.Row

// A workspace is scratch memory.
type workspace struct {
	*buffers
	passes     []pass // of the chunk in hand
	summarizer lanes.Summarizer
	suffixes   []row
	queue      sharedRanges
	shared     [lanes.RowLen]scalar.Either // of the cuts of the chunk in hand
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

// sharedState returns the state from which the backward scan starts, if the first n lanes have shared ranges.
func (w *workspace) sharedState(p *pass, n int) *lanes.ScanState {
	if n == 0 {
		return lanes.EmptyState
	}
	w.state = *lanes.EmptyState
	for lane, shared := range w.shared[:n] {
		if p.xExp != 0 || p.yExp != 0 {
			shared.Scale(p.xExp, p.yExp)
		}
		if p.want&lanes.Pairs != 0 {
			w.state.SetPairs(lane, &shared.Pairs)
		} else {
			w.state.Set(lane, &shared.Values)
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
