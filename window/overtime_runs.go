package window

import (
	"math"
	"sync"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// OverTime builds its windows as workspace.go describes. The cut is at the end of a window, and the windows after it
// share that cut for as long as they reach back to it. Those windows are a run:
//
//	values     a  b  c  d │ e  f  g  h
//	window 0   a  b  c  d                  suffix of 4, empty prefix
//	window 1      b  c  d   e  f           suffix of 3, prefix of 2
//	window 2      b  c  d   e  f           the same
//	window 3                e  f  g        empty suffix, prefix of 3
//	window 4                   f  g  h     the first of the next run
//
// The scans store a frame after every value, and each window picks its two. A lane that is shorter than the others
// scans on through values that it does not need, and no window picks those frames.
//
// A run also ends when either end of its windows has moved by more than maxMove values. That bounds the scans, and so
// their memory. Long windows then have long middles. If they overlap little, each is a run of its own and nearly all
// middle, so it is summed as Of sums a slice.

const (
	maxMove = 64 // with longer scans, the frames of a variance outgrow the first-level cache

	// A shorter middle is quicker to scan.
	minMiddle = 64

	// A piece costs as much as some hundreds of values, and a middle has up to two pieces' worth of values outside its
	// whole pieces.
	pieceLen = 512

	// A middle of up to this many times what it adds to the last is summed afresh, which is quicker than in pieces.
	maxOverlap = 4

	// maxWindows is how many have their bounds found at a time.
	maxWindows = 4096
)

// A query is one call of OverTime.
type query struct {
	series
	times, at  []int64
	span       int64
	population bool

	last      bounds // of the last window that was found
	middleEnd int    // of the last middle
	sizes     survey
}

// bounds are the index of the first value of a window, and the index after its last.
type bounds struct{ start, end int }

// A plan is the scratch memory that Rolling has no use for. It describes one chunk.
type plan struct {
	prefixes [(maxMove + 1) * lanes.MaxFrameRows]row
	picked   lanes.Picked
	bounds   [maxWindows]bounds

	suffixPicks, prefixPicks [maxWindows]lanes.Pick // for each window of the chunk

	// In each lane, the middle runs from middleStarts to cuts. Only the first few lanes may have one.
	middleStarts, cuts [lanes.RowLen]int
	middles            int

	longestSuffix, longestPrefix int
}

var plans = sync.Pool{New: func() any { return new(plan) }}

// fill sets the outputs.
func (q *query) fill() {
	w, c := workspaces.Get().(*workspace), plans.Get().(*plan)
	defer workspaces.Put(w)
	defer plans.Put(c)
	w.queue.start(0, pieceLen)
	for first := 0; first < len(q.at) && q.want != 0; {
		windows := c.bounds[:min(maxWindows, len(q.at)-first)]
		q.findBounds(windows, q.at[first:])
		for len(windows) > 0 {
			n := q.plan(w, c, windows)
			q.fillChunk(w, c, windows[:n], first)
			first += n
			windows = windows[n:]
		}
	}
}

// findBounds finds the windows that end at some times.
func (q *query) findBounds(windows []bounds, at []int64) {
	times, span, start, end := q.times, q.span, q.last.start, q.last.end
	for i, t := range at[:len(windows)] {
		switch {
		case t < math.MinInt64+span: // the window reaches back beyond every time
			end = firstAfter(times, end, t)
		case end < len(times)-3 && times[end+3] > t && times[start+3] > t-span:
			// Both ends move by three at most. Without the two calls, short windows are a sixth quicker.
			start += countUpTo((*[3]int64)(times[start:start+3]), t-span)
			end += countUpTo((*[3]int64)(times[end:end+3]), t)
		default:
			start = firstAfter(times, start, t-span)
			end = firstAfter(times, end, t)
		}
		windows[i] = bounds{start, end}
	}
	q.last = bounds{start, end}
}

// firstAfter returns the index of the first time after t, which is not before i. It takes four at a step.
func firstAfter(times []int64, i int, t int64) int {
	for ; i < len(times)-3; i += 4 {
		if times[i+3] > t {
			return i + countUpTo((*[3]int64)(times[i:i+3]), t)
		}
	}
	for i < len(times) && times[i] <= t {
		i++
	}
	return i
}

// countUpTo returns how many times are not after t. It has no branch: with jitter, no CPU could predict one.
func countUpTo(times *[3]int64, t int64) int {
	return oneIf(times[0] <= t) + oneIf(times[1] <= t) + oneIf(times[2] <= t)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// plan makes a chunk of the first eight runs among some windows, and returns how many windows that is.
func (q *query) plan(w *workspace, c *plan, windows []bounds) (n int) {
	c.middles, c.longestSuffix, c.longestPrefix = 0, 0, 0
	for lane := 0; lane < lanes.RowLen && n < len(windows); lane++ {
		run := firstRun(windows[n:])
		oldest, newest := run[0], run[len(run)-1]
		middleStart, cut := oldest.end, oldest.end
		if cut-newest.start > minMiddle {
			middleStart = newest.start + 1 // since only a suffix that has a value starts from the middle
			clear(w.middles[c.middles:lane])
			w.middles[lane] = q.middle(w, middleStart, cut)
			c.middles = lane + 1
		}
		c.middleStarts[lane], c.cuts[lane] = middleStart, cut
		c.longestSuffix = max(c.longestSuffix, middleStart-oldest.start)
		c.longestPrefix = max(c.longestPrefix, newest.end-cut)
		for _, b := range run {
			c.suffixPicks[n] = lanes.Pick{Frame: uint8(middleStart - b.start), Lane: uint8(lane)}
			c.prefixPicks[n] = lanes.Pick{Frame: uint8(b.end - cut), Lane: uint8(lane)}
			n++
		}
	}
	return n
}

// firstRun returns the windows that share the cut of the first.
func firstRun(windows []bounds) []bounds {
	lastStart := min(windows[0].start+maxMove, windows[0].end)
	lastEnd := windows[0].end + maxMove
	for i, b := range windows {
		if b.start > lastStart || b.end > lastEnd {
			return windows[:i]
		}
	}
	return windows
}

// middle returns the moments of the values from one index to another.
func (q *query) middle(w *workspace, from, to int) scalar.Either {
	added := to - q.middleEnd
	q.middleEnd = to
	if (to-from-2*pieceLen)/maxOverlap <= added {
		return q.of(from, to)
	}
	return w.queue.of(&q.series, from, to)
}

// fillChunk sets the outputs for the windows that c describes, from an index on.
func (q *query) fillChunk(w *workspace, c *plan, windows []bounds, first int) {
	ranges, others := q.want.ByScan()
	p := pass{want: ranges, first: first, end: first + len(windows)}
	if ranges != 0 {
		q.run(w, c, &p)
	}
	p.want = others
	switch {
	case others == 0:
	case q.sizes.inspect(&q.series, &p, windows[0].start, windows[len(windows)-1].end):
		q.run(w, c, &p)
	default:
		q.classify(w, windows)
		w.runScaled(p, func(scaled pass) { q.run(w, c, &scaled) })
	}
	if q.want.Has(lanes.Count) {
		lanes.ConvertCounts(q.out[lanes.Count][p.first:p.end])
	}
}

// classify finds the scale of each window.
func (q *query) classify(w *workspace, windows []bounds) {
	v := &q.sizes
	w.scales = w.scales[:0]
	for _, b := range windows {
		for i := max(v.classified, b.start); i < b.end; i++ {
			if scalar.Finite(q.xs[i]) {
				v.x.take(i, q.xs[i])
			}
		}
		v.classified = b.end
		w.scales = append(w.scales, v.x.levelFrom(b.start)*levels+ordinaryLevel)
	}
}

// run makes one pass.
func (q *query) run(w *workspace, c *plan, p *pass) {
	w.needSuffixes(1+maxMove+minMiddle, p.want)
	q.scan(w, p, w.suffixes, w.middleState(p, c.middles), &c.middleStarts, c.longestSuffix, true)
	q.scan(w, p, c.prefixes[:], lanes.EmptyState, &c.cuts, c.longestPrefix, false)
	w.summarizer.Ask(p.want, q.population, 0)
	for done := 0; done < p.end-p.first; done += lanes.MaxPicks {
		n := min(lanes.MaxPicks, p.end-p.first-done)
		suffixes := lanes.Picks{Frames: w.suffixes, Picks: c.suffixPicks[done:]}
		prefixes := lanes.Picks{Frames: c.prefixes[:], Picks: c.prefixPicks[done:]}
		w.summarizer.SummarizePicked(&w.results, &c.picked, &suffixes, &prefixes, n)
		for left := p.want; left != 0; left = left.Rest() {
			k := left.First()
			dst, results := q.out[k][p.first+done:], w.results.Flat(k, n)
			if p.selective {
				p.scaleBack(dst, results, w.scales[done:], k)
			} else {
				copy(dst, results)
			}
		}
	}
}

// scan stores the empty frame, and then one after each of n values. In each lane they are those from its origin on, or
// backward from just before it.
func (q *query) scan(
	w *workspace, p *pass, frames []row, from *lanes.ScanState, origins *[lanes.RowLen]int, n int, backward bool,
) {
	frameRows := copy(frames, lanes.EmptyFrame(p.want))
	var scan lanes.Scan
	scan.From, scan.To = from, &w.state
	for done := 0; done < n; done += maxFrames {
		scan.Xs, scan.Frames = w.xs[:min(maxFrames, n-done)], frames[(1+done)*frameRows:]
		offset := done
		if backward {
			offset = -done - len(scan.Xs)
		}
		w.gather(scan.Xs, q.xs, origins, offset, p.xExp, backward)
		scan.Run(p.want, p.missing)
		scan.From = scan.To
	}
}
