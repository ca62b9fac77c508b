package moments

import (
	"fmt"

	"github.com/moments/moments/internal/batch"
	"github.com/moments/moments/internal/outputs"
)

// OfLists is [OfRows] for series of any lengths: list i is data[offsets[i]:offsets[i+1]], and may be
// empty. These are the offsets of an Arrow list, a CSR matrix or sorted groups.
//
// Only the values in data count, so the zeros that a sparse matrix leaves out do not. To count them,
// take [Of] for a row, and add them with s.AddWeighted(0, float64(zeros)).
//
// Offsets that decrease or lie outside data are an error, and so is a slice in dst that has not one element
// for each list, or overlaps an input. Then dst is unchanged.
func OfLists[T Number, O ~int | ~int32 | ~int64](dst Summaries, data []T, offsets []O) error {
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
	r := batch.Request[T]{Data: data}
	setOutputs(&r.Out, &dst)
	want, err := outputs.Check(&r.Out, max(len(offsets)-1, 0), data, offsets)
	if err != nil {
		return fmt.Errorf("moments: %d offsets: %w", len(offsets), err)
	}
	r.Ask(want)
	batch.Lists(&r, offsets, longSeries(&r))
	return nil
}
