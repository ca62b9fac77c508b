package moments

import (
	"fmt"

	"github.com/moments/moments/internal/batch"
	"github.com/moments/moments/internal/outputs"
)

// OfRows summarizes every whole row that data holds: row i is data[i·stride:][:width]. A stride
// below the width gives overlapping frames, as in audio. Short rows go side by side through the
// SIMD kernels, which is many times as fast as calling [Of] for each. NaN and ±Inf are skipped,
// and the results for a row depend on that row alone. For a mean and a variance alone, [PopMeanVariance]
// on each row is quicker if the rows have over 128 values, as frames of audio do.
//
// A width or a stride below 1 is an error, and so is a slice in dst that has not one element for
// each row, or overlaps data. Then dst is unchanged.
//
// OfRows only reads data, keeps its scratch memory in a pool, and is safe for concurrent use.
func OfRows[T Number](dst Summaries, data []T, width, stride int) error {
	if width < 1 || stride < 1 {
		return fmt.Errorf("moments: the width %d and the stride %d must be at least 1", width, stride)
	}
	rows := 0
	if len(data) >= width {
		rows = (len(data)-width)/stride + 1
	}
	r := batch.Request[T]{Data: data}
	setOutputs(&r.Out, &dst)
	want, err := outputs.Check(&r.Out, rows, data, data)
	if err != nil {
		return fmt.Errorf("moments: %d values in rows of width %d and stride %d: %w", len(data), width, stride, err)
	}
	r.Ask(want)
	batch.Rows(&r, rows, width, stride, longSeries(&r))
	return nil
}
