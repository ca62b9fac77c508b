package moments

import (
	"fmt"
	"slices"

	"github.com/moments/moments/internal/lanes"
)

// OfLists is [OfRows] for series of any lengths: list i is data[offsets[i]:offsets[i+1]], and may be
// empty. These are the offsets of an Arrow list, a CSR matrix or sorted groups.
//
// Offsets that fall or leave data are an error, and so is a slice in dst that has not one element
// for each list, or overlaps an input. Then dst is unchanged.
func OfLists[T Number, O ~int | ~int32 | ~int64](dst Summaries, data []T, offsets []O) (err error) {
	var before O
	for i, offset := range offsets {
		if offset < 0 || int64(offset) > int64(len(data)) {
			return fmt.Errorf("moments: offset %d is %d, which is outside the %d values", i, offset, len(data))
		}
		if offset < before {
			return fmt.Errorf("moments: offset %d falls from %d to %d", i, before, offset)
		}
		before = offset
	}
	b := batcher[T]{data: data, out: dst.outputs()}
	b.want, err = lanes.Check(&b.out, max(len(offsets)-1, 0), data, offsets)
	if err != nil {
		return fmt.Errorf("moments: %d offsets: %w", len(offsets), err)
	}
	ofLists(&b, offsets)
	return nil
}

// sortLen is how many lists are sorted by length at a time: few enough to stay in cache.
const sortLen = 1024

// ofLists sorts lists by length, so that little of a tile is filling.
func ofLists[T Number, O ~int | ~int32 | ~int64](b *batcher[T], offsets []O) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	for first := 0; first < len(offsets)-1; first += sortLen {
		bounds := offsets[first:min(first+sortLen+1, len(offsets))]
		const long = maxHeight + 1  // and any that are longer
		var places [long + 2]uint16 // where the next list of each length goes
		for i, end := range bounds[1:] {
			places[min(end-bounds[i], long)+1]++
		}
		for length := range long + 1 {
			places[length+1] += places[length]
		}
		for i, end := range bounds[1:] {
			place := &places[min(end-bounds[i], long)]
			w.items[*place] = item{first + i, int(bounds[i]), int(end - bounds[i])}
			*place++
		}
		for items := w.items[:places[long-1]]; len(items) > 0; {
			tiles := 1
			for tiles < batchTiles && tiles*rowLen < len(items) && (tiles+1)*items[min((tiles+1)*rowLen, len(items))-1].length <= batchRows {
				tiles++
			}
			n := min(tiles*rowLen, len(items))
			b.ofItems(w, items[:n])
			items = items[n:]
		}
		for items := range slices.Chunk(w.items[places[long-1]:places[long]], batchLen) {
			b.ofItems(w, items)
		}
	}
}
