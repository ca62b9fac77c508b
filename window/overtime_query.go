package window

import (
	"sync"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// This file carries out the plans of overtime_clusters.go.

const (
	// Merging a piece costs as much as summing some hundreds of values, so pieces should be long. But each middle sums
	// up to two pieces' worth of values at its ends, so they should be short.
	pieceLen = 512

	// A middle of up to this many times what it adds to the last, and two pieces more, is summed afresh. That is
	// quicker than the queue, and still sums each value only a few times.
	maxOverlap = 4
)

// A query is one call of OverTime.
type query struct {
	series
	times, at []int64
	span      int64

	last        bounds // of the last window that was found
	middleEnd   int    // of the last middle
	middleLanes int    // of the chunk in hand; the lanes from there on have no middle
}

// A querySpace is the scratch memory that Rolling has no use for.
type querySpace struct {
	prefixes [(1 + maxPrefix) * lanes.MaxFrameRows]row
	picked   lanes.Picked
	bounds   [maxWindows]bounds
	plan     plan
}

var querySpaces = sync.Pool{New: func() any { return new(querySpace) }}

// fill sets the outputs.
func (q *query) fill() {
	w, space := workspaces.Get().(*workspace), querySpaces.Get().(*querySpace)
	defer workspaces.Put(w)
	defer querySpaces.Put(space)
	w.queue.start(0, pieceLen, 0)
	for first := 0; first < len(q.at) && q.want != 0; {
		windows := space.bounds[:min(maxWindows, len(q.at)-first)]
		q.findBounds(windows, q.at[first:])
		for len(windows) > 0 {
			planChunk(&space.plan, windows)
			q.sumMiddles(w, &space.plan)
			n := space.plan.windows
			classify := func() { q.classify(w, windows[:n]) }
			run := func(p *pass) { q.run(w, space, p) }
			q.fillChunk(w, first, first+n, bounds{windows[0].start, windows[n-1].end}, classify, run)
			first += n
			windows = windows[n:]
		}
	}
}

// sumMiddles sets the middles of a chunk.
func (q *query) sumMiddles(w *workspace, p *plan) {
	q.middleLanes = 0
	for lane := range lanes.RowLen {
		if b := p.middle(lane); b.start < b.end {
			clear(w.middles[q.middleLanes:lane])
			w.middles[lane] = q.middle(w, b.start, b.end)
			q.middleLanes = lane + 1
		}
	}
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

// classify finds the scale of each window.
func (q *query) classify(w *workspace, windows []bounds) {
	v := &q.survey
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
func (q *query) run(w *workspace, space *querySpace, p *pass) {
	plan := &space.plan
	w.needSuffixes(1+maxSuffix, p.want)
	q.scan(w, p, &plan.suffixes, w.suffixes)
	q.scan(w, p, &plan.prefixes, space.prefixes[:])
	w.summarizer.Ask(p.want, q.out.Population, 0)
	for done := 0; done < plan.windows; done += lanes.MaxPicks {
		n := min(lanes.MaxPicks, plan.windows-done)
		suffixes := lanes.Picks{Frames: w.suffixes, Picks: plan.suffixes.picks[done:]}
		prefixes := lanes.Picks{Frames: space.prefixes[:], Picks: plan.prefixes.picks[done:]}
		w.summarizer.SummarizePicked(&w.results, &space.picked, &suffixes, &prefixes, n)
		for left := p.want; left != 0; left = left.Rest() {
			k := left.First()
			q.store(w, p, k, p.first+done, w.results.Flat(k, n))
		}
	}
}

// scan stores the empty frame, and then one after each value of a sweep. The backward one starts from the middles.
func (q *query) scan(w *workspace, p *pass, s *sweep, frames []row) {
	frameRows := copy(frames, lanes.EmptyFrame(p.want))
	var scan lanes.Scan
	scan.From, scan.To = lanes.EmptyState, &w.state
	if s.backward {
		scan.From = w.middleState(p, q.middleLanes)
	}
	for done := 0; done < s.length; done += maxFrames {
		scan.Xs, scan.Frames = w.xs[:min(maxFrames, s.length-done)], frames[(1+done)*frameRows:]
		offset := done
		if s.backward {
			offset = -done - len(scan.Xs)
		}
		w.gather(scan.Xs, q.xs, &s.origins, offset, p.xExp, s.backward)
		scan.Run(p.want, p.missing)
		scan.From = scan.To
	}
}
