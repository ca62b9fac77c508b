package window

import (
	"sync"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// OverTime builds its windows as workspace.go describes. The cut is at the end of a window, and the windows after it
// share that cut for as long as they reach back to it. Those windows are a cluster:
//
//	values     a  b  c  d │ e  f  g  h
//	window 0   a  b  c  d                  suffix of 4, empty prefix
//	window 1      b  c  d   e  f           suffix of 3, prefix of 2
//	window 2      b  c  d   e  f           the same
//	window 3                e  f  g        empty suffix, prefix of 3
//	window 4                   f  g  h     the first of the next cluster
//
// The scans store a frame after every value, and each window picks its two. A lane that is shorter than the others
// scans on through values that it does not need, and no window picks those frames.
//
// A cluster also ends when either end of its windows has moved by more than maxMove values. That bounds the scans, and
// so their memory. Long windows then have long middles. If they overlap little, each is a cluster of its own and nearly
// all middle, so it is summed as Of sums a slice.

const (
	maxMove = 64 // with longer scans, the frames of a variance outgrow the first-level cache

	// A shorter middle is quicker to scan.
	minMiddle = 64

	// Merging a piece costs as much as summing some hundreds of values, so pieces should be long. But each middle sums
	// up to two pieces' worth of values at its ends, so they should be short.
	pieceLen = 512

	// A middle of up to this many times what it adds to the last, and two pieces more, is summed afresh. That is
	// quicker than the queue, and still sums each value only a few times.
	maxOverlap = 4

	// maxWindows is how many have their bounds found at a time.
	maxWindows = 4096
)

// A query is one call of OverTime.
type query struct {
	series
	times, at []int64
	span      int64

	last      bounds // of the last window that was found
	middleEnd int    // of the last middle
	sizes     survey
}

// A chunk is up to eight clusters, and the scratch memory that Rolling has no use for.
type chunk struct {
	prefixes [(maxMove + 1) * lanes.MaxFrameRows]row
	picked   lanes.Picked
	bounds   [maxWindows]bounds

	suffixPicks, prefixPicks [maxWindows]lanes.Pick // for each window of the chunk

	// In each lane, the middle lies from middleStarts to cuts. The lanes from middleLanes on have none.
	middleStarts, cuts [lanes.RowLen]int
	middleLanes        int

	longestSuffix, longestPrefix int
}

var chunks = sync.Pool{New: func() any { return new(chunk) }}

// fill sets the outputs.
func (q *query) fill() {
	w, c := workspaces.Get().(*workspace), chunks.Get().(*chunk)
	defer workspaces.Put(w)
	defer chunks.Put(c)
	w.queue.start(0, pieceLen, 0)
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

// plan makes a chunk of the first eight clusters among some windows, and returns how many windows that is.
func (q *query) plan(w *workspace, c *chunk, windows []bounds) (n int) {
	c.middleLanes, c.longestSuffix, c.longestPrefix = 0, 0, 0
	for lane := 0; lane < lanes.RowLen && n < len(windows); lane++ {
		cluster := firstCluster(windows[n:])
		oldest, newest := cluster[0], cluster[len(cluster)-1]
		middleStart, cut := oldest.end, oldest.end
		if cut-newest.start > minMiddle {
			middleStart = newest.start + 1 // since only a suffix that has a value starts from the middle
			clear(w.middles[c.middleLanes:lane])
			w.middles[lane] = q.middle(w, middleStart, cut)
			c.middleLanes = lane + 1
		}
		c.middleStarts[lane], c.cuts[lane] = middleStart, cut
		c.longestSuffix = max(c.longestSuffix, middleStart-oldest.start)
		c.longestPrefix = max(c.longestPrefix, newest.end-cut)
		for _, b := range cluster {
			c.suffixPicks[n] = lanes.Pick{Frame: uint8(middleStart - b.start), Lane: uint8(lane)}
			c.prefixPicks[n] = lanes.Pick{Frame: uint8(b.end - cut), Lane: uint8(lane)}
			n++
		}
	}
	return n
}

// firstCluster returns the windows that share the cut of the first.
func firstCluster(windows []bounds) []bounds {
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
func (q *query) fillChunk(w *workspace, c *chunk, windows []bounds, first int) {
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
}

// classify finds the scale of each window.
func (q *query) classify(w *workspace, windows []bounds) {
	v := &q.sizes
	w.scales = w.scales[:0]
	for _, b := range windows {
		for i := max(v.classified, b.start); i < b.end; i++ {
			if arith.Finite(q.xs[i]) {
				v.x.take(i, q.xs[i])
			}
		}
		v.classified = b.end
		w.scales = append(w.scales, v.x.levelFrom(b.start)*levels+ordinaryLevel)
	}
}

// run makes one pass.
func (q *query) run(w *workspace, c *chunk, p *pass) {
	w.needSuffixes(1+maxMove+minMiddle, p.want)
	q.scan(w, p, w.suffixes, w.middleState(p, c.middleLanes), &c.middleStarts, c.longestSuffix, true)
	q.scan(w, p, c.prefixes[:], lanes.EmptyState, &c.cuts, c.longestPrefix, false)
	w.summarizer.Ask(p.want, q.out.Population, 0)
	for done := 0; done < p.end-p.first; done += lanes.MaxPicks {
		n := min(lanes.MaxPicks, p.end-p.first-done)
		suffixes := lanes.Picks{Frames: w.suffixes, Picks: c.suffixPicks[done:]}
		prefixes := lanes.Picks{Frames: c.prefixes[:], Picks: c.prefixPicks[done:]}
		w.summarizer.SummarizePicked(&w.results, &c.picked, &suffixes, &prefixes, n)
		for left := p.want; left != 0; left = left.Rest() {
			k := left.First()
			q.store(w, p, k, p.first+done, w.results.Flat(k, n))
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
