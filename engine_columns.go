package moments

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// AddColumns must give each column the bits that Of would, without copying the column out of the
// matrix. A kernel puts value i of a block in lane i%8. So if eight rows of the matrix are laid end
// to end, every element of that long row is one lane of one column:
//
//	matrix       row 0      row 1      …    row 7
//	long row 0   a0 b0 c0   a1 b1 c1   …    a7 b7 c7        a, b and c are the columns
//	long row 1   a8 b8 c8   a9 b9 c9   …    a15 b15 c15
//	             └lane 0┘   └lane 1┘        └─lane 7──┘
//
// Summing down the long rows, element by element, gives the sums of all lanes of all columns, in the
// kernel's own order. Folding the eight lanes of a column together then gives its sums.
//
// A wide matrix is cut into strips of columns. Each strip is read one block of rows at a time:
//
//  1. fit chooses a pivot for each column as choosePivots would, and sums all columns where they lie.
//  2. offer hands the sums of each column to its segment, as for any other block.
//  3. If the segment refuses them, gather copies that column out, and it is summed like any series.

// stripWidth is enough columns for 1 KiB of each row, which the CPU's prefetcher will follow.
const stripWidth = lanes.MaxColumns

// A stripSpace is scratch memory. It is too large for a stack, and for clearing at each call.
type stripSpace struct {
	totals   lanes.ColumnSums
	widened  [runLen * stripWidth]float64
	gathered [rowLen][blockLen + rowLen]float64
	sums     [stripWidth]sums
	streams  [stripWidth]stream
}

var stripSpaces = sync.Pool{New: func() any { return new(stripSpace) }}

// A strip is the columns in hand, and one block of their rows.
type strip[T Number] struct {
	*stripSpace
	data                []T // from the first value of that block on
	rows, width, stride int
	masked              bool // a value was missing, so the routine with masks is in use
}

// addColumns adds the given number of rows of data to the states of their columns.
func addColumns[T Number](states []State, data []T, stride, rows int) {
	space := stripSpaces.Get().(*stripSpace)
	defer stripSpaces.Put(space)
	p := strip[T]{stripSpace: space, stride: stride}

	// If each column is one short block, it needs no stream. That is 1.1 to 1.2 times as fast.
	if rows <= shortLen {
		p.data, p.rows, p.width = data, rows, len(states)
		for c := range states {
			if c%rowLen == 0 {
				p.gather(c)
			}
			addValues(&states[c], p.column(c))
		}
		return
	}
	for done := 0; done < len(states); {
		left, right := nextStrip(done, len(states), stride)
		p.width = right - left
		clear(p.streams[:p.width])
		for top := 0; top < rows; top += p.rows {
			p.data, p.rows = data[top*stride+left:], min(blockLen, rows-top)
			p.addBlock(top+p.rows == rows)
		}
		for ; done < right; done++ {
			states[done].m.Merge(&p.streams[done-left].total.Values)
		}
	}
}

// nextStrip returns the columns to read once some are done. Unless it is the whole matrix, a strip is
// quickest if its width is a multiple of 8. So the last strip may start with columns that are done.
func nextStrip(done, columns, stride int) (left, right int) {
	left, right = done, min(done+stripWidth, columns)
	width := right - left
	lacking := -width & (rowLen - 1)
	switch {
	case width == stride:
	case left >= lacking:
		left -= lacking
	case width > rowLen:
		right -= width % rowLen
	}
	return left, right
}

// addBlock adds one block of each column to its stream.
func (p *strip[T]) addBlock(last bool) {
	inPlace := p.rows > shortLen && !p.mostlyLarge() // a short block costs more to fold than to gather
	if inPlace {
		p.fit()
	}
	gathered := -1
	for c := range p.width {
		s := &p.streams[c]
		taken := inPlace && p.offer(c, last && s.last.blocks == 0)
		if taken {
			s.endBlock(last)
			continue
		}
		if left := c &^ (rowLen - 1); gathered != left {
			p.gather(left)
			gathered = left
		}
		column := series[T]{xs: p.column(c)}
		column.feed(s, p.widened[:], last)
	}
}

// Columns are summed in place without a base. That is exact for integers of less than maxUnbased,
// and for their differences.
const maxUnbased = exactBelow / 2

// mostlyLarge reports whether most columns start with an integer that needs a base.
func (p *strip[T]) mostlyLarge() bool {
	large := 0
	for c := 0; widen.IsLong[T]() && c < p.width; c++ {
		if math.Abs(p.at(0, c)) >= maxUnbased {
			large++
		}
	}
	return 2*large > p.width
}

// fit sums each column about the pivot of its pool, or else about one that comes from a sample.
func (p *strip[T]) fit() {
	sampled := false
	for c := range p.width {
		s := &p.sums[c]
		if g := &p.streams[c].last; g.pooled > 0 {
			s.pivot = g.pool.pivot
			continue
		}
		candidates := [...]float64{p.at(0, c), p.at(p.rows/3, c), p.at(2*p.rows/3, c)}
		s.chooseAnchors(&block{xs: candidates[:]})
		sampled = true
	}
	if sampled {
		p.sum(sampleOf(p.rows))
		for c := range p.width {
			if p.streams[c].last.pooled == 0 {
				p.sums[c].movePivot(0)
			}
		}
	}
	p.sum(0, p.rows/rowLen, 1)
}

func (p *strip[T]) at(row, c int) float64 { return float64(p.data[row*p.stride+c]) }

// offer completes the sums of a column, and reports whether its segment took them.
func (p *strip[T]) offer(c int, lone bool) bool {
	s, g := &p.sums[c], &p.streams[c].last
	if n := p.rows % rowLen; n > 0 {
		var tail row
		for i := range n {
			tail[i] = p.at(p.rows-n+i, c)
		}
		s.addTail(&block{xs: tail[:n]}, 0)
		s.sum[sumW] = float64(s.n)
	}
	if s.sum[sumXX] == 0 {
		s.markUnderflow(&block{}, true)
	}
	switch {
	case widen.IsLong[T]() && !(g.base == 0 && -maxUnbased < s.min && s.max < maxUnbased):
		return false
	case lone && s.cancels(0): // which calls for a compensated total
		return false
	}
	return g.take(s, p.rows)
}

// sum sets the sums of each column over the given number of long rows: first, first + every, and so on.
func (p *strip[T]) sum(first, rows, every int) {
	t := &p.totals
	for c := range p.width {
		t.Pivot[c] = p.sums[c].pivot[0]
	}
	t.Start(p.width)
	for done := 0; done < rows; done += runRows {
		p.sumRun((first+done*every)*rowLen, min(runRows, rows-done), every*rowLen)
	}
	t.Fold(p.width)
	for c := range p.width {
		s := &p.sums[c]
		s.n = rows * rowLen
		if p.masked {
			s.n = int(t.Count[c])
		} else if !scalar.Finite(t.S1[c]) {
			p.masked = true
			p.sum(first, rows, every)
			return
		}
		s.sum[sumW] = float64(s.n)
		s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX] = t.S1[c], t.S2[c], t.S3[c], t.S4[c]
		s.min, s.max = t.Min[c], t.Max[c]
	}
}

// sumRun adds n long rows to the totals. top and apart count rows of the matrix.
//
// If the strip is the whole matrix, a long row lies in one piece of memory. Otherwise it lies in eight,
// which are summed in turn if each is a multiple of 8 values, or else are copied together.
func (p *strip[T]) sumRun(top, n, apart int) {
	data, pitch := p.data[top*p.stride:], apart*p.stride
	size := int(unsafe.Sizeof(data[0]))
	run := lanes.Run{Rows: n, Sums: &p.totals, Len: p.width, AheadPitch: size * pitch, AheadStep: size * rowLen}
	pieces, length := 1, rowLen*p.width
	if p.width != p.stride && p.width%rowLen == 0 {
		pieces, length, run.Len = rowLen, p.width, p.width/rowLen
	}
	contiguous := pieces > 1 || p.width == p.stride
	for piece := range pieces {
		// Prefetch what is summed soon, or else what is widened next.
		ahead := (piece + 1) * p.stride
		if widen.IsFloat64[T]() {
			ahead = piece*p.stride + 2*rowLen
		} else if piece == pieces-1 {
			ahead = n * pitch
		}
		run.Ahead = uintptr(unsafe.Pointer(&data[0])) + uintptr(size*ahead)

		from := data[piece*p.stride:]
		run.First, run.Values, run.Pitch = piece*length, &p.widened[0], 8*length
		switch {
		case contiguous && widen.IsFloat64[T]():
			run.Values, run.Pitch = &widen.Cast[float64](from)[0], 8*pitch
		case contiguous:
			widen.Rows(p.widened[:], from, n, length, pitch)
		default:
			for i := range n * rowLen {
				for c, x := range from[i/rowLen*pitch+i%rowLen*p.stride:][:p.width] {
					p.widened[i*p.width+c] = float64(x)
				}
			}
		}
		run.Sum(p.masked)
	}
}

// gather copies up to eight columns, without converting them, to buffers of their own.
func (p *strip[T]) gather(left int) {
	data, done := p.data[left:], 0
	if (widen.IsFloat64[T]() || widen.IsLong[T]()) && len(data) >= rowLen {
		done = min(p.rows, (len(data)-rowLen)/p.stride+1) // the rows that have eight values to read
		t := lanes.Transposition{Rows: (*row)(widen.Cast[float64](data)), Step: 8 * p.stride, Len: done}
		for c := range t.Series {
			t.Series[c] = &p.gathered[c][0]
		}
		t.Scatter()
	}
	columns := widen.Cast[T](unsafe.Slice(&p.gathered[0][0], rowLen*len(p.gathered[0])))
	apart, width := len(columns)/rowLen, min(rowLen, p.width-left)
	for i := done; i < p.rows; i++ {
		for c, x := range data[i*p.stride:][:width] {
			columns[c*apart+i] = x
		}
	}
}

// column returns a column that was gathered.
func (p *strip[T]) column(c int) []T { return widen.Cast[T](p.gathered[c%rowLen][:])[:p.rows] }
