package batch

import "github.com/moments/moments/internal/widen"

// This file divides lists into batches. It sorts them by length, so that little of a panel is padding.

// sortLen is how many lists are sorted at a time: few enough to stay in cache.
const sortLen = 1024

type offset interface{ ~int | ~int32 | ~int64 }

// Lists summarizes the lists that lie between some offsets, which must rise within the data.
func Lists[T widen.Number, O offset](r *Request[T], offsets []O, sumLong SumFunc) {
	w := shortSpaces.Get().(*shortSpace)
	defer shortSpaces.Put(w)
	path := shortPath[T]{Request: r}
	for first := 0; first < len(offsets)-1; first += sortLen {
		short, long := sortLists(w.series[:], first, offsets[first:min(first+sortLen+1, len(offsets))])
		for len(short) > 0 {
			n := batchOf(short)
			path.summarize(w, short[:n])
			path.store(&w.batchSpace, short[:n])
			short = short[n:]
		}
		if len(long) > 0 {
			r.longLists(long, sumLong)
		}
	}
}

// sortLists puts the lists between some offsets in space, the short ones in order of length. first is the index of the
// first. This is a counting sort, in which all long lists count as having one length.
func sortLists[O offset](space []Series, first int, offsets []O) (short, long []Series) {
	const longLen = maxTransposed + 1
	var next [longLen + 2]uint16 // where the next list of each length goes
	for i, end := range offsets[1:] {
		next[min(end-offsets[i], longLen)+1]++
	}
	for length := range longLen + 1 {
		next[length+1] += next[length]
	}
	for i, end := range offsets[1:] {
		at := &next[min(end-offsets[i], longLen)]
		space[*at] = Series{first + i, int(offsets[i]), int(end - offsets[i])}
		*at++
	}
	return space[:next[maxTransposed]], space[next[maxTransposed]:next[longLen]]
}

// batchOf returns how many of some sorted lists fit the panels of one batch.
func batchOf(series []Series) (n int) {
	for panels := 1; panels <= batchFrames && n < len(series); panels++ {
		more := min(panels*rowLen, len(series))
		if panels*series[more-1].length > batchRows {
			break
		}
		n = more
	}
	return n
}
