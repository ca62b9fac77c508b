package matrix

import (
	"slices"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// Rows wait in panels of eight columns until they make a block. Blocks are the same however the
// rows came, so the bits are too.
const (
	blockRows = lanes.MaxHeight
	panelRows = blockRows + 1 // the last is for the term of the merge
)

// An Engine returns the moments of one column of a block, with weights unless ws is nil.
type Engine func(xs, ws []float64) scalar.Moments

// A Stream is the sums of some blocks, and the rows since.
type Stream struct {
	sums     Sums
	engine   Engine
	waiting  []lanes.Row // the panels; lanes beyond the last column hold zeros
	weights  []float64   // of the rows in them
	weighted bool        // any of those is not 1
	scratch  *scratch
	widened  []float64 // some rows of float32
}

// NewStream returns a stream that goes on from some sums.
func NewStream(sums Sums, engine Engine) Stream {
	return Stream{sums: sums, engine: engine}
}

// Columns returns their number.
func (s *Stream) Columns() int { return len(s.sums.Columns) }

// Counts returns the number of rows used and left out.
func (s *Stream) Counts() scalar.Counts {
	if s.Columns() == 0 {
		return scalar.Counts{}
	}
	count := scalar.Saturate(s.sums.Columns[0].Count + int64(len(s.weights)))
	return scalar.Counts{Count: count, Skipped: s.sums.Skipped}
}

// Reset drops all rows.
func (s *Stream) Reset() {
	clear(s.sums.Columns)
	clear(s.sums.tiles)
	s.sums.Skipped, s.weights, s.weighted = 0, s.weights[:0], false
}

func (s *Stream) panel(k int) []lanes.Row { return s.waiting[k*panelRows:][:panelRows] }

// room returns the index of the next row, and how many of n fit the block.
func (s *Stream) room(n int) (top, fit int) {
	if s.waiting == nil {
		s.waiting = make([]lanes.Row, s.sums.panels()*panelRows)
		s.weights = make([]float64, 0, blockRows)
		s.scratch = new(scratch)
	}
	return len(s.weights), min(n, blockRows-len(s.weights))
}

// AddRows adds rows that lie stride apart, with valid weights unless those are nil.
func (s *Stream) AddRows(data []float64, rows, stride int, weights []float64) {
	for done := 0; done < rows; {
		top, n := s.room(rows - done)
		var missing [blockRows]bool
		complete := true
		for k := range s.sums.panels() {
			panel, left := s.panel(k)[top:][:n], k*lanes.RowLen
			clean := lanes.Pack(panel, data[done*stride+left:], s.Columns()-left, stride)
			if !clean {
				complete = false
				lanes.MarkMissing(missing[:], panel)
			}
		}
		s.admit(missing[:n], complete, weights[min(done, len(weights)):])
		done += n
	}
}

// widenedLen is the fewest values that AddFloat32Rows widens at a time. They stay in the first-level cache.
const widenedLen = 1024

// AddFloat32Rows widens some rows at a time, and adds those.
func (s *Stream) AddFloat32Rows(data []float32, rows, stride int) {
	width := s.Columns()
	if s.widened == nil {
		s.widened = make([]float64, max(widenedLen, lanes.RowLen*width))
	}
	for done := 0; done < rows; {
		n := min(rows-done, len(s.widened)/width)
		widen.Rows(s.widened, data[done*stride:], n, width, stride)
		s.AddRows(s.widened, n, width, nil)
		done += n
	}
}

// ScaleWeights multiplies the weight of every row so far by a positive factor.
func (s *Stream) ScaleWeights(factor float64) {
	if len(s.weights) > 0 {
		s.flush()
	}
	s.sums.scaleWeights(factor)
}

// AddSeries adds rows from one slice for each column.
func (s *Stream) AddSeries(columns [][]float64) {
	var zeros [blockRows]float64
	for done := 0; done < len(columns[0]); {
		top, n := s.room(len(columns[0]) - done)
		var missing [blockRows]bool
		for k := range s.sums.panels() {
			var t lanes.Transposition
			t.Rows, t.Step, t.Len = &s.panel(k)[top], 8*lanes.RowLen, n
			for lane := range t.Series {
				t.Series[lane] = &zeros[0]
				if k*lanes.RowLen+lane < len(columns) {
					t.Series[lane] = &columns[k*lanes.RowLen+lane][done]
				}
			}
			t.Gather()
			lanes.MarkMissing(missing[:], s.panel(k)[top:][:n])
		}
		s.admit(missing[:n], missing == [blockRows]bool{}, nil)
		done += n
	}
}

// admit takes in the rows that were just copied after the waiting ones, one for each element of missing.
// It drops those that have a missing value, or a weight of zero if there are weights.
func (s *Stream) admit(missing []bool, complete bool, weights []float64) {
	top := len(s.weights)
	if len(weights) == 0 {
		weights = lanes.Ones
		if complete {
			s.weights, missing = append(s.weights, lanes.Ones[:len(missing)]...), nil
		}
	}
	for i, isMissing := range missing {
		if isMissing || weights[i] == 0 {
			s.sums.Skipped = scalar.Saturate(s.sums.Skipped + 1)
			continue
		}
		from, to := top+i, len(s.weights)
		for k := 0; from != to && k < s.sums.panels(); k++ {
			s.panel(k)[to] = s.panel(k)[from]
		}
		s.weights, s.weighted = append(s.weights, weights[i]), s.weighted || weights[i] != 1
	}
	if len(s.weights) == blockRows {
		s.flush()
	}
}

// Merge takes in the rows of other, which has as many columns.
func (s *Stream) Merge(other *Stream) {
	if s == other {
		other = &Stream{sums: s.Sums().clone()}
	}
	s.sums.merge(&other.sums)
	var missing [blockRows]bool
	for done := 0; done < len(other.weights); {
		top, n := s.room(len(other.weights) - done)
		for k := range s.sums.panels() {
			copy(s.panel(k)[top:][:n], other.panel(k)[done:])
		}
		s.admit(missing[:n], true, other.weights[done:])
		done += n
	}
}

// Sums returns the sums of all the rows, for reading. It does not change s.
func (s *Stream) Sums() *Sums {
	if len(s.weights) == 0 {
		return &s.sums
	}
	c := Stream{s.sums.clone(), s.engine, slices.Clone(s.waiting), s.weights, s.weighted, new(scratch), nil}
	c.flush()
	return &c.sums
}

// Moments returns those of the first n columns, as Sums would but with less work.
func (s *Stream) Moments(n int) []scalar.Moments {
	all := slices.Clone(s.sums.Columns[:n])
	if len(s.weights) > 0 {
		space := new(scratch)
		for c := range all {
			if c%lanes.RowLen == 0 {
				s.summarize(space, c/lanes.RowLen)
			}
			all[c].Merge(&space.columns[c%lanes.RowLen])
		}
	}
	return all
}
