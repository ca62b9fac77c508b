package moments

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// AddColumns must give each column the bits that Of would, without copying the column out of the
// matrix. A kernel puts value i of a block in lane i%8. So if eight rows of the matrix are laid end
// to end, every element of that joined row is one lane of one column:
//
//	matrix         row 0      row 1      …    row 7
//	joined row 0   a0 b0 c0   a1 b1 c1   …    a7 b7 c7        a, b and c are the columns
//	joined row 1   a8 b8 c8   a9 b9 c9   …    a15 b15 c15
//	               └lane 0┘   └lane 1┘        └─lane 7──┘
//
// Summing down the joined rows, element by element, gives the sums of all lanes of all columns, in the
// kernel's own order. Folding the eight lanes of a column together then gives its sums.
//
// A wide matrix is cut into strips of columns. Each strip is read one block of rows at a time:
//
//  1. sumInPlace chooses a pivot for each column as the kernel would, and sums all columns where they lie.
//  2. handToSegment hands the sums of each column to its segment, as for any other block.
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
	data         []T // from the first value of that block on
	rows, stride int
	columns      int  // that are wanted
	width        int  // that are summed, which may be more
	masked       bool // a value was missing, so the routine with masks is in use
}

// maxGathered returns the most rows that are quicker to copy out than to sum where they lie, and then fold. Values of
// 8 bytes are copied in SIMD.
func maxGathered[T Number]() int {
	if unsafe.Sizeof(T(0)) == 8 {
		return 512
	}
	return 128
}

// A few columns of a narrow matrix, such as the colours of RGBA pixels, would have to be copied together. It is
// quicker to sum the others too, if the matrix is at most maxSpare times as wide.
const maxSpare = 4

// addColumns adds the given number of rows of data to the states of their columns.
func addColumns[T Number](states []State, data []T, stride, rows int) {
	space := stripSpaces.Get().(*stripSpace)
	defer stripSpaces.Put(space)
	p := strip[T]{stripSpace: space, stride: stride}

	// If each column is one short block, it needs no stream. That is 1.1 to 1.2 times as fast.
	if rows <= maxGathered[T]() {
		p.data, p.rows, p.columns = data, rows, len(states)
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
		p.columns, p.width = right-left, right-left
		if len(states) < rowLen && stride <= maxSpare*len(states) {
			p.width = stride
		}
		clear(p.streams[:p.columns])
		for top := 0; top < rows; top += p.rows {
			p.data, p.rows = data[top*stride+left:], min(blockLen, rows-top)
			p.addBlock(top+p.rows == rows)
		}
		for ; done < right; done++ {
			states[done].m.Merge(&p.streams[done-left].end().Values)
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
	inPlace := p.rows > maxGathered[T]() && !p.mostlyLarge()
	if inPlace {
		p.sumInPlace()
	}
	gathered := -1
	for c := range p.columns {
		s := &p.streams[c]
		done := inPlace && p.handToSegment(c, last && s.last.blocks == 0)
		if done {
			s.closeIfFull()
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

// mostlyLarge reports whether most columns start with an integer that needs a base. Columns are summed in place without
// one, so each of those is gathered.
func (p *strip[T]) mostlyLarge() bool {
	large := 0
	for c := 0; widen.Is64BitInt[T]() && c < p.columns; c++ {
		if needsBase(p.data[c]) {
			large++
		}
	}
	return 2*large > p.columns
}

// sumInPlace sums each column about the pivot of its pool, or else about one that comes from a sample.
func (p *strip[T]) sumInPlace() {
	sampled := false
	for c := range p.columns {
		s := &p.sums[c]
		if g := &p.streams[c].last; g.pooled > 0 {
			s.x.pivot = g.pool.x.pivot
			continue
		}
		candidates := [...]float64{p.at(0, c), p.at(p.rows/2, c), p.at(p.rows-1, c)}
		s.chooseAnchors(&block{xs: candidates[:]})
		sampled = true
	}
	if sampled {
		p.sum(sampleOf(p.rows), 0)
		for c := range p.columns {
			if s := &p.sums[c]; p.streams[c].last.pooled == 0 {
				s.x.movePivotToSample(s.w)
			}
		}
	}
	p.sum(rowSet{0, p.rows / rowLen, rowLen}, p.rows%rowLen)
}

func (p *strip[T]) at(row, c int) float64 { return float64(p.data[row*p.stride+c]) }

// handToSegment reports whether the segment of a column took its sums.
func (p *strip[T]) handToSegment(c int, isOnly bool) bool {
	s, g := &p.sums[c], &p.streams[c].last
	s.markUnderflow(&block{routine: powers}, &s.x)
	switch {
	case widen.Is64BitInt[T]() && (g.base != 0 || max(-s.min, s.max) >= maxUnbased):
		return false
	case isOnly && s.x.cancels(s.w): // which calls for a compensated total
		return false
	}
	return g.tryAdd(s, p.rows)
}

// sum sets the sums of each column over some joined rows, and over the last few rows of the block.
func (p *strip[T]) sum(rows rowSet, last int) {
	t := &p.totals
	for c := range p.columns {
		t.Pivot[c] = p.sums[c].x.pivot
	}
	t.Start(p.width)
	for done := 0; done < rows.count; done += runRows {
		p.sumRun(rows.first+done*rows.stride, min(runRows, rows.count-done), rows.stride)
	}
	if last > 0 {
		p.sumLastRow(last)
	}
	t.Fold(p.width)
	for c := range p.columns {
		if !p.masked && !arith.Finite(t.S1[c]) {
			p.masked = true
			p.sum(rows, last)
			return
		}
		s := &p.sums[c]
		s.n = int(t.Count[c])
		if !p.masked {
			s.n += rows.count * rowLen
		}
		s.w, s.x.s1, s.x.s2, s.s3, s.s4 = float64(s.n), t.S1[c], t.S2[c], t.S3[c], t.S4[c]
		s.min, s.max = t.Min[c], t.Max[c]
	}
}

// sumLastRow adds the last n rows of the block as a kernel does: as a run of their own, in the last lanes.
func (p *strip[T]) sumLastRow(n int) {
	joined := p.widened[:rowLen*p.width]
	absent := (rowLen - n) * p.width
	for i := range joined[:absent] {
		joined[i] = math.NaN()
	}
	p.copyRows(joined[absent:], p.data[(p.rows-n)*p.stride:], n)
	run := lanes.Run{Values: &joined[0], Rows: 1, Sums: &p.totals, Len: p.width}
	run.Sum(true)
}

// copyRows converts the wanted columns of n rows of the matrix, and lays those rows end to end.
func (p *strip[T]) copyRows(to []float64, from []T, n int) {
	for i := range n {
		for c, x := range from[i*p.stride:][:p.columns] {
			to[i*p.width+c] = float64(x)
		}
	}
}

// sumRun adds n joined rows to the totals. top and apart count rows of the matrix.
//
// If the strip is the whole matrix, a joined row lies in one piece of memory. Otherwise it lies in eight,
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
		switch isWhole := len(from) >= (n-1)*pitch+length; { // the last row of the matrix may lack its spare columns
		case contiguous && isWhole && widen.IsFloat64[T]():
			run.Values, run.Pitch = &widen.Cast[float64](from)[0], 8*pitch
		case contiguous:
			widen.Rows(p.widened[:], from, n, length, pitch)
		default:
			for i := range n {
				p.copyRows(p.widened[i*length:], from[i*pitch:], rowLen)
			}
		}
		run.Sum(p.masked)
	}
}

// gather copies up to eight columns, without converting them, to buffers of their own.
func (p *strip[T]) gather(left int) {
	data, done := p.data[left:], 0
	if (widen.IsFloat64[T]() || widen.Is64BitInt[T]()) && len(data) >= rowLen {
		done = min(p.rows, (len(data)-rowLen)/p.stride+1) // the rows that have eight values to read
		t := lanes.Transposition{Rows: (*row)(widen.Cast[float64](data)), Step: 8 * p.stride, Len: done}
		for c := range t.Series {
			t.Series[c] = &p.gathered[c][0]
		}
		t.Scatter()
	}
	columns := widen.Cast[T](unsafe.Slice(&p.gathered[0][0], rowLen*len(p.gathered[0])))
	apart := len(columns) / rowLen
	for c := range min(rowLen, p.columns-left) {
		column := columns[c*apart:][:p.rows]
		for i, at := done, done*p.stride+c; i < len(column); i, at = i+1, at+p.stride {
			column[i] = data[at]
		}
	}
}

// column returns a column that was gathered.
func (p *strip[T]) column(c int) []T { return widen.Cast[T](p.gathered[c%rowLen][:])[:p.rows] }
