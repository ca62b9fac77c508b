package moments

import "slices"

// This file divides rows and lists into the batches that engine_rows.go sums.

// A span is one series: where it lies in the data, and the index of its results.
type span struct{ index, start, length int }

// A batch is up to 256 series. Series i of it goes to lane i%8 of panel i/8.
type batch struct {
	n, height int    // the number of series, and the greatest length
	spans     []span // either all long, or short and in order of length

	// If there are no spans, the series are short rows, and each lane takes consecutive ones. Then one
	// transposition can bring them all in, and one can take each statistic out.
	firsts [rowLen]int // the first row of each lane
	stride int
}

// at returns series i. The lanes that a last panel has to spare repeat the last series.
func (h *batch) at(i int) span {
	if h.spans != nil {
		return h.spans[min(i, h.n-1)]
	}
	index := h.firsts[uint(i)%rowLen] + int(uint(i)/rowLen)
	return span{index, index * h.stride, h.height}
}

func (b *batcher[T]) ofSpans(w *batchSpace, spans []span) {
	b.summarize(w, &batch{n: len(spans), height: max(spans[len(spans)-1].length, 1), spans: spans})
}

// ofRows summarizes rows of one width.
func (b *batcher[T]) ofRows(rows, width, stride int) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	if width > maxTransposed {
		for first := 0; first < rows; first += batchLen {
			spans := w.spans[:min(batchLen, rows-first)]
			for i := range spans {
				spans[i] = span{first + i, (first + i) * stride, width}
			}
			b.ofSpans(w, spans)
		}
		return
	}
	// Each lane has an equal share of the rows. If their number is no multiple of 8, the last shares overlap.
	h := batch{height: width, stride: stride}
	share := (rows + rowLen - 1) / rowLen
	panels := min(batchPanels, (batchRows-width)/max(width, pitchOf(width, stride))+1)
	for done := 0; done < share; done += panels {
		for lane := range h.firsts {
			h.firsts[lane] = min(lane*share, rows-share) + done
		}
		h.n = rowLen * min(panels, share-done)
		b.summarize(w, &h)
	}
}

// sortLen is how many lists are sorted by length at a time: few enough to stay in cache.
const sortLen = 1024

// ofLists summarizes lists. It sorts them by length, so that little of a panel is padding.
func ofLists[T Number, O ~int | ~int32 | ~int64](b *batcher[T], offsets []O) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	for first := 0; first < len(offsets)-1; first += sortLen {
		bounds := offsets[first:min(first+sortLen+1, len(offsets))]

		// This is a counting sort, in which all long lists count as having one length.
		const long = maxTransposed + 1
		var next [long + 2]uint16 // where the next list of each length goes
		for i, end := range bounds[1:] {
			next[min(end-bounds[i], long)+1]++
		}
		for length := range long + 1 {
			next[length+1] += next[length]
		}
		for i, end := range bounds[1:] {
			at := &next[min(end-bounds[i], long)]
			w.spans[*at] = span{first + i, int(bounds[i]), int(end - bounds[i])}
			*at++
		}

		for short := w.spans[:next[long-1]]; len(short) > 0; {
			n := batchOf(short)
			b.ofSpans(w, short[:n])
			short = short[n:]
		}
		for spans := range slices.Chunk(w.spans[next[long-1]:next[long]], batchLen) {
			b.ofSpans(w, spans)
		}
	}
}

// batchOf returns how many of some sorted lists fit the panels of one batch.
func batchOf(spans []span) (n int) {
	for panels := 1; panels <= batchPanels && n < len(spans); panels++ {
		more := min(panels*rowLen, len(spans))
		if panels*spans[more-1].length > batchRows {
			break
		}
		n = more
	}
	return n
}
