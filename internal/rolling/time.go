package rolling

import (
	"sync"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// This file carries out the plans of time_clusters.go.

const (
	// Merging a piece costs as much as summing some hundreds of values, so pieces should be long. But each shared range
	// sums up to two pieces' worth of values at its ends, so they should be short.
	pieceLen = 512

	// A shared range of up to this many times what it adds to the last, and two pieces more, is summed afresh. That is
	// quicker than the queue, and still sums each value only a few times.
	maxOverlap = 4
)

// ByTime sets the outputs for the windows (at[i] − span, at[i]] of a series with times. Neither times nor at may fall.
func ByTime(job *Job, times, at []int64, span int64) {
	q := query{Job: job, times: times, at: at, span: span}
	q.fill()
}

// A query is one call of ByTime.
type query struct {
	*Job
	times, at []int64
	span      int64

	last        bounds // of the last window that was found
	sharedEnd   int    // of the last shared range
	sharedLanes int    // of the chunk in hand; the lanes from there on have no shared range
}

// A querySpace is the scratch memory that ByCount has no use for.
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
	for first := 0; first < len(q.at) && q.Want != 0; {
		windows := space.bounds[:min(maxWindows, len(q.at)-first)]
		q.findBounds(windows, q.at[first:])
		for len(windows) > 0 {
			planChunk(&space.plan, windows)
			q.sumSharedRanges(w, &space.plan)
			n := space.plan.windows
			found := q.inspect(bounds{windows[0].start, windows[n-1].end})
			if found.extreme {
				q.classify(w, windows[:n])
			}
			passes := w.planPasses(q.Want, first, first+n, found)
			for i := range passes {
				q.run(w, space, &passes[i])
			}
			first += n
			windows = windows[n:]
		}
	}
}

// sumSharedRanges sets the shared ranges of a chunk.
func (q *query) sumSharedRanges(w *workspace, p *plan) {
	q.sharedLanes = 0
	for lane := range lanes.RowLen {
		if b := p.shared(lane); b.start < b.end {
			clear(w.shared[q.sharedLanes:lane])
			w.shared[lane] = q.shared(w, b.start, b.end)
			q.sharedLanes = lane + 1
		}
	}
}

// shared returns the moments of the values from one index to another.
func (q *query) shared(w *workspace, from, to int) scalar.Either {
	added := to - q.sharedEnd
	q.sharedEnd = to
	if (to-from-2*pieceLen)/maxOverlap <= added {
		return q.of(from, to)
	}
	return w.queue.of(q.Job, from, to)
}

// classify finds the scale of each window.
func (q *query) classify(w *workspace, windows []bounds) {
	v := &q.survey
	w.scales = w.scales[:0]
	for _, b := range windows {
		for i := max(v.classified, b.start); i < b.end; i++ {
			if arith.Finite(q.Xs[i]) {
				v.x.take(i, q.Xs[i])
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
	w.summarizer.Ask(p.want, q.Out.Population, 0)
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

// scan stores the empty frame, and then one after each value of a sweep. The backward one starts from the shared
// ranges.
func (q *query) scan(w *workspace, p *pass, s *sweep, frames []row) {
	frameRows := copy(frames, lanes.EmptyFrame(p.want))
	var scan lanes.Scan
	scan.From, scan.To = lanes.EmptyState, &w.state
	if s.backward {
		scan.From = w.sharedState(p, q.sharedLanes)
	}
	for done := 0; done < s.length; done += maxFrames {
		scan.Xs, scan.Frames = w.xs[:min(maxFrames, s.length-done)], frames[(1+done)*frameRows:]
		offset := done
		if s.backward {
			offset = -done - len(scan.Xs)
		}
		w.gather(scan.Xs, q.Xs, &s.origins, offset, p.xExp, s.backward)
		scan.Run(p.want, p.missing)
		scan.From = scan.To
	}
}
