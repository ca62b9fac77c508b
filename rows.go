package moments

import (
	"fmt"

	"github.com/moments/moments/internal/lanes"
)

// Summaries receives one element for each of many series. Make the slices that you want, each
// with memory of its own; a nil slice is not computed. Each statistic is that of the [State]
// method with the same name, within the error bounds for hard data.
type Summaries struct {
	Count                                                  []int64
	Mean, Variance, StdDev, Skewness, ExKurtosis, Min, Max []float64
	Population                                             bool // selects the Pop forms
	_                                                      struct{}
}

func (s *Summaries) outputs() lanes.Outputs {
	return lanes.Outputs{Count: s.Count, Planes: [...][]float64{nil, s.Mean, s.Variance, s.StdDev, s.Skewness, s.ExKurtosis, s.Min, s.Max}, Population: s.Population}
}

// OfRows summarizes every whole row that data holds: row i is data[i·stride:][:width]. A stride
// below the width gives overlapping frames, as in audio. Short rows go side by side through the
// SIMD kernels, which is many times as fast as calling [Of] for each. NaN and ±Inf are skipped,
// and the results for a row depend on that row alone.
//
// A width or a stride below 1 is an error, and so is a slice in dst that has not one element for
// each row, or overlaps data. Then dst is unchanged.
//
// OfRows only reads data, keeps its scratch memory in a pool, and is safe for concurrent use.
func OfRows[T Number](dst Summaries, data []T, width, stride int) (err error) {
	if width < 1 || stride < 1 {
		return fmt.Errorf("moments: the width %d and the stride %d must be at least 1", width, stride)
	}
	rows := 0
	if len(data) >= width {
		rows = (len(data)-width)/stride + 1
	}
	b := batcher[T]{data: data, out: dst.outputs()}
	b.want, err = lanes.Check(&b.out, rows, data, data)
	if err != nil {
		return fmt.Errorf("moments: %d values in rows of width %d and stride %d: %w", len(data), width, stride, err)
	}
	b.ofRows(rows, width, stride)
	return nil
}

func (b *batcher[T]) ofRows(rows, width, stride int) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	if width > maxHeight {
		for first := 0; first < rows; first += batchLen {
			items := w.items[:min(batchLen, rows-first)]
			for i := range items {
				items[i] = item{first + i, (first + i) * stride, width}
			}
			b.ofItems(w, items)
		}
		return
	}
	// Each lane has a share of the rows. If eight shares are too many, the last ones overlap.
	h, share := batch{height: width, stride: stride}, (rows+rowLen-1)/rowLen
	most := min(batchTiles, (batchRows-width)/max(width, pitchOf(width, stride))+1)
	for done := 0; done < share; done += most {
		for lane := range h.firsts {
			h.firsts[lane] = min(lane*share, rows-share) + done
		}
		h.n = rowLen * min(most, share-done)
		b.summarize(w, &h)
	}
}
