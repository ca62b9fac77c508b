package rolling

import "github.com/moments/moments/internal/lanes"

// ByTime builds its windows as chunk.go describes. The cut is at the end of a window, and the windows after it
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
// A cluster also ends when either end of its windows has moved by more than MaxMove values. That bounds the scans, and
// so their memory. Long windows then have long shared ranges. If they overlap little, each is a cluster of its own and
// nearly all shared range, so it is summed as Of sums a slice.

const (
	// MaxMove is as far as an end may move. With longer scans, the frames of a variance outgrow the first-level cache.
	MaxMove = 64

	// A shorter shared range is quicker to scan.
	minShared = 64

	// So these are the most values in a suffix and in a prefix.
	maxSuffix, maxPrefix = MaxMove + minShared, MaxMove

	// maxWindows is how many have their bounds found at a time.
	maxWindows = 4096
)

// A pick can name every frame, or this does not compile.
var _ = lanes.Pick{Frame: max(maxSuffix, maxPrefix)}

// A plan says how to build the windows of a chunk, which are up to eight clusters. In each lane, the shared range lies
// between the origins of the two sweeps.
type plan struct {
	windows            int
	suffixes, prefixes sweep
}

// A sweep is a scan of every lane, with the frame that each window picks from it.
type sweep struct {
	origins  [lanes.RowLen]int // it reads the values from these on, or else backward from just before them
	backward bool
	length   int                    // the values that it reads in each lane
	picks    [maxWindows]lanes.Pick // frame k is that of k values
}

// planChunk sets p to the plan for the first eight clusters among some windows. It reads nothing else.
func planChunk(p *plan, windows []bounds) {
	suffixes, prefixes := &p.suffixes, &p.prefixes
	suffixes.start(true)
	prefixes.start(false)
	n := 0
	for lane := 0; lane < lanes.RowLen && n < len(windows); lane++ {
		cluster := firstCluster(windows[n:])
		oldest, newest := cluster[0], cluster[len(cluster)-1]
		sharedStart, cut := oldest.end, oldest.end
		if cut-newest.start > minShared {
			sharedStart = newest.start + 1 // since only a suffix that has a value starts from the shared range
		}
		suffixes.origins[lane], prefixes.origins[lane] = sharedStart, cut
		suffixes.length = max(suffixes.length, sharedStart-oldest.start)
		prefixes.length = max(prefixes.length, newest.end-cut)
		for _, b := range cluster {
			suffixes.picks[n] = lanes.Pick{Frame: uint8(sharedStart - b.start), Lane: uint8(lane)}
			prefixes.picks[n] = lanes.Pick{Frame: uint8(b.end - cut), Lane: uint8(lane)}
			n++
		}
	}
	p.windows = n
}

// start empties s. It leaves the picks, which are too many to clear for each chunk.
func (s *sweep) start(backward bool) {
	s.origins, s.backward, s.length = [lanes.RowLen]int{}, backward, 0
}

// shared returns the bounds of the shared range of a lane, which are equal if it has none.
func (p *plan) shared(lane int) bounds {
	return bounds{p.suffixes.origins[lane], p.prefixes.origins[lane]}
}

// firstCluster returns the windows that share the cut of the first.
func firstCluster(windows []bounds) []bounds {
	lastStart := min(windows[0].start+MaxMove, windows[0].end)
	lastEnd := windows[0].end + MaxMove
	for i, b := range windows {
		if b.start > lastStart || b.end > lastEnd {
			return windows[:i]
		}
	}
	return windows
}
