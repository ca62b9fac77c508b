package rolling

import "github.com/moments/moments/internal/lanes"

// ByCount builds its windows as chunk.go describes. The series is divided into stretches of size values. Take the
// first value of a stretch, f. Every window that ends in that stretch holds f, so the cut is after f. For a size of 4:
//
//	values     a  b  c │ f  g  h  i │
//	window f   a  b  c   f                suffix of 4, empty prefix
//	window g      b  c   f  g             suffix of 3, prefix of 1
//	window h         c   f  g  h          suffix of 2, prefix of 2
//	window i             f  g  h  i       suffix of 1, prefix of 3
//
// If size is very large, or too few stretches are left to fill the lanes, a stretch is made shorter than
// size. Its shared range is then the size − stretch values that end with f.

// ByCount sets the outputs for the windows of size values, one for each value of a series that is not empty. A window
// with fewer than minCount finite values gives NaN.
func ByCount(job *Job, size, minCount int) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	r := roller{Job: job, size: min(size, len(job.Xs)), minCount: minCount}
	r.roll(w)
}

// A roller is one call of ByCount.
type roller struct {
	*Job
	size, minCount int
	stretch        int
	starts         [lanes.RowLen]int // of the stretches, within a chunk
}

// The limits of a stretch. Two are exported, so that tests can straddle them.
const (
	MaxStretch  = 8192 // its suffixes take up to 4 MiB
	BestStretch = 1024 // if there are shared ranges anyway: its suffixes fit the second-level cache
	minStretch  = 64   // a shorter one would not repay its shared range
	minLanes    = 6    // shared ranges cost about as much as leaving two lanes of the eight idle
)

// stretchOf returns the length of a stretch, given how many values are left. If there must be shared ranges,
// it nearly divides the size, so that they are made of whole pieces, or else it is short enough to fill
// the lanes.
func stretchOf(size, left int) int {
	if size <= MaxStretch && size <= left/minLanes {
		return size
	}
	pieces := (size-1)/BestStretch + 1
	return min(size/pieces, max(minStretch, (left-1)/lanes.RowLen+1))
}

// setStretch chooses the stretch for the windows from an index on.
func (r *roller) setStretch(w *workspace, first int) {
	r.stretch = stretchOf(r.size, len(r.Xs)-first)
	for lane := range r.starts {
		r.starts[lane] = lane * r.stretch
	}
	wholePieces := r.size/r.stretch - 1 // in each shared range, if pieces end where shared ranges do
	w.queue.start(first+1-wholePieces*r.stretch, r.stretch, wholePieces)
}

// roll sets the outputs for the whole series.
func (r *roller) roll(w *workspace) {
	r.setStretch(w, 0)
	for first, end := 0, 0; first < len(r.Xs); first = end {
		left := len(r.Xs) - first
		if first > 0 && r.stretch == r.size && r.size > left/minLanes {
			r.setStretch(w, first)
		}
		end = first + min(lanes.RowLen*r.stretch, left)
		for lane := range r.sharedLanes(first, end) {
			cut := first + r.starts[lane] + 1
			w.shared[lane] = w.queue.of(r.Job, cut-(r.size-r.stretch), cut)
		}
		found := r.inspect(bounds{max(first-r.size, 0), end})
		if found.extreme {
			r.classify(w, first, end)
		}
		passes := w.planPasses(r.Want, first, end, found)
		for i := range passes {
			r.run(w, &passes[i])
		}
	}
}

// sharedLanes returns how many lanes of a chunk have a shared range.
func (r *roller) sharedLanes(first, end int) int {
	if r.stretch == r.size {
		return 0
	}
	return (end-first-1)/r.stretch + 1
}

// classify finds the scale of each window of a chunk.
func (r *roller) classify(w *workspace, first, end int) {
	v := &r.survey
	w.scales = append(w.scales[:0], make([]scale, end-first)...)
	from := max(v.classified, first-r.size)
	v.classified = end
	r.appendLevels(w.scales, first, &v.x, r.Xs, r.Ys, from)
	if r.ofPairs() {
		r.appendLevels(w.scales, first, &v.y, r.Ys, r.Xs, from)
		return
	}
	for i := range w.scales {
		w.scales[i] = w.scales[i]*levels + ordinaryLevel
	}
}

// appendLevels appends the level of one variable, as a digit, to the scales of the windows from first on. It reads
// the values from an index on. A value counts only if its pair is not skipped.
func (r *roller) appendLevels(scales []scale, first int, l *largest, xs, partners []float64, from int) {
	size := r.size
	for i := from; i < first+len(scales); i++ {
		if x := xs[i]; x-x == partners[i]-partners[i] {
			l.take(i, x)
		}
		if i >= first {
			scales[i-first] = scales[i-first]*levels + l.levelFrom(max(i+1-size, 0))
		}
	}
}

// run makes one pass.
func (r *roller) run(w *workspace, p *pass) {
	// Store the suffixes, shortest first.
	w.needSuffixes(r.stretch, p.want)
	frameRows := p.want.FrameRows()
	var scan lanes.Scan
	scan.Ys, scan.From, scan.To = w.ys[:], w.sharedState(p, r.sharedLanes(p.first, p.end)), &w.state
	for done := 0; done < r.stretch; done += maxFrames {
		n := min(maxFrames, r.stretch-done)
		missing := r.gather(w, p, p.first-r.size+r.stretch-done-n+1, n, true)
		scan.Xs, scan.Frames = w.xs[:n], w.suffixes[done*frameRows:]
		scan.Run(p.want, missing)
		scan.From = scan.To
	}

	// Scan some prefixes at a time, and merge them with the suffixes, longest first.
	w.summarizer.Ask(p.want, r.Out.Population, r.minCount)
	scan.From = lanes.EmptyState
	copy(w.prefixes[:], lanes.EmptyFrame(p.want))
	for done := 0; done < r.stretch; done += maxFrames {
		n := min(maxFrames, r.stretch-done)
		empty := max(1-done, 0) // the first window has the empty prefix, which is in place
		if n > empty {
			missing := r.gather(w, p, p.first+done+empty, n-empty, false)
			scan.Xs, scan.Frames = w.xs[:n-empty], w.prefixes[empty*frameRows:]
			scan.Run(p.want, missing)
			scan.From = scan.To
		}
		w.summarizer.SummarizeMerged(&w.results, w.suffixes[(r.stretch-done-n)*frameRows:], w.prefixes[:], n)
		for left := p.want; left != 0; left = left.Rest() {
			r.scatter(w, p, left.First(), p.first+done, n)
		}
	}
}

// gather fills n rows with the values from an index on, in order or in reverse. Each lane is one stretch
// further. It reports whether any value may be missing, as those outside the series are.
func (r *roller) gather(w *workspace, p *pass, from, n int, reverse bool) (missing bool) {
	w.gather(w.xs[:n], r.Xs, &r.starts, from, p.xExp, reverse)
	if r.ofPairs() {
		w.gather(w.ys[:n], r.Ys, &r.starts, from, p.yExp, reverse)
	}
	return p.missing || from < 0 || from+(lanes.RowLen-1)*r.stretch+n > len(r.Xs)
}

// scatter copies n rows of statistic k to its output, from an index on. The lanes that cannot go there whole and as
// they are go by way of the edges.
func (r *roller) scatter(w *workspace, p *pass, k lanes.Statistic, from, n int) {
	dst := r.Out.Floats[k] // which is nil for Count
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &w.results.Of[k][0], 8*lanes.RowLen, n
	direct := 0
	for ; !p.selective && direct < lanes.RowLen && from+direct*r.stretch <= len(dst)-n; direct++ {
		t.Series[direct] = &dst[from+direct*r.stretch]
	}
	for lane := direct; lane < lanes.RowLen; lane++ {
		t.Series[lane] = &w.edges[lane][0]
	}
	t.Scatter()
	for lane := direct; lane < lanes.RowLen && from+lane*r.stretch < len(r.Xs); lane++ {
		at := from + lane*r.stretch
		r.store(w, p, k, at, w.edges[lane][:min(n, len(r.Xs)-at)])
	}
}
