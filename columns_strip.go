package moments

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A matrix is read in strips of columns, and each strip in bands of one block of rows. Eight rows
// of a band are one long row, in which each place is a lane of a column. So the band is summed
// where it lies, and each column gets the sums that a kernel would give for it. A column whose sums
// leave any doubt is gathered, and goes the usual way.

// stripWidth is enough columns for 1 KiB of each row, which the CPU's prefetcher will follow.
const stripWidth = lanes.MaxColumns

// A stripSpace is too large for a stack, and for clearing at each call.
type stripSpace struct {
	places   lanes.Places
	widened  [runLen * stripWidth]float64
	gathered [rowLen][blockLen + rowLen]float64
	sums     [stripWidth]sums
	streams  [stripWidth]stream
}

var stripSpaces = sync.Pool{New: func() any { return new(stripSpace) }}

// A band is some rows of a strip.
type band[T Number] struct {
	*stripSpace
	data                []T // from its first value on
	rows, width, stride int
	gappy               bool
}

// addColumns adds so many rows of data to the states of their columns.
func addColumns[T Number](states []State, data []T, stride, rows int) {
	space := stripSpaces.Get().(*stripSpace)
	defer stripSpaces.Put(space)
	b := band[T]{stripSpace: space, stride: stride}
	if rows <= shortLen { // each column is one short block, and needs no stream
		b.data, b.rows, b.width = data, rows, len(states)
		for c := range states {
			if c%rowLen == 0 {
				b.gather(c)
			}
			states[c].Merge(Of(b.column(c)))
		}
		return
	}
	for done := 0; done < len(states); {
		// Unless it is the whole matrix, a strip is quickest if it has whole rows of lanes. So the
		// last may start with columns that are done.
		left, right := done, min(done+stripWidth, len(states))
		b.width = right - left
		if b.width != stride && b.width%rowLen > 0 {
			if more := -b.width & (rowLen - 1); left >= more {
				left -= more
			} else if b.width > rowLen {
				right -= b.width % rowLen
			}
		}
		b.width = right - left
		clear(b.streams[:b.width])
		for top := 0; top < rows; top += b.rows {
			b.data, b.rows = data[top*stride+left:], min(blockLen, rows-top)
			b.add(top+b.rows == rows)
		}
		for ; done < right; done++ {
			states[done].m.Merge(&b.streams[done-left].total.values)
		}
	}
}

// add is series.feed for one block of each column.
func (b *band[T]) add(last bool) {
	inPlace := b.rows > shortLen && !b.mostlyLarge() // a short block costs more to fold than to gather
	if inPlace {
		b.fit()
	}
	gathered := -1
	for c := range b.width {
		s := &b.streams[c]
		if !inPlace || !b.take(c, last && s.last.blocks == 0) {
			if left := c &^ (rowLen - 1); gathered != left {
				b.gather(left)
				gathered = left
			}
			column := series[T]{xs: b.column(c)}
			column.feed(s, b.widened[:], last)
		} else {
			s.endBlock(last)
		}
	}
}

// mostlyLarge reports whether most columns start with an integer that take would refuse.
func (b *band[T]) mostlyLarge() bool {
	large := 0
	for c := 0; widen.IsLong[T]() && c < b.width; c++ {
		if math.Abs(b.at(0, c)) >= exactBelow/2 {
			large++
		}
	}
	return 2*large > b.width
}

// fit sums each column about the pivot of its pool, or one that it chooses as choosePivots does.
func (b *band[T]) fit() {
	sampled := false
	for c := range b.width {
		s := &b.sums[c]
		if g := &b.streams[c].last; g.pooled > 0 {
			s.pivot = g.pool.pivot
			continue
		}
		probes := [...]float64{b.at(0, c), b.at(b.rows/3, c), b.at(2*b.rows/3, c)}
		s.chooseOrigins(&block{xs: probes[:]})
		sampled = true
	}
	if sampled {
		b.sum(sampleOf(b.rows))
		for c := range b.width {
			if b.streams[c].last.pooled == 0 {
				b.sums[c].aim(0)
			}
		}
	}
	b.sum(0, b.rows/rowLen, 1)
}

func (b *band[T]) at(row, c int) float64 { return float64(b.data[row*b.stride+c]) }

// take finishes the sums of a column, and reports whether they could stand for its block.
func (b *band[T]) take(c int, lone bool) bool {
	s, g := &b.sums[c], &b.streams[c].last
	if n := b.rows % rowLen; n > 0 {
		var tail row
		for i := range n {
			tail[i] = b.at(b.rows-n+i, c)
		}
		s.addTail(&block{xs: tail[:n]}, 0)
		s.sum[sumW] = float64(s.n)
	}
	if s.sum[2] == 0 {
		s.markUnderflow(&block{}, true)
	}
	var m part
	switch w := s.sum[sumW]; {
	case widen.IsLong[T]() && !(g.origin == 0 && -exactBelow/2 < s.min && s.max < exactBelow/2):
		return false
	case g.pooled > 0:
		return g.extendPool(s, b.rows)
	case s.n > 0 && !s.poolable(0, w, s.sum[1], s.sum[2]):
		return false
	case lone:
		return !s.cancels(0, w) && s.shift(&g.before, false, b.rows)
	case !g.startPool(s, b.rows):
		s.shift(&m, false, b.rows)
		g.merge(&m)
	}
	return true
}

// sum sets the sums of each column over some of the long rows.
func (b *band[T]) sum(first, taken, every int) {
	p := &b.places
	for c := range b.width {
		p.Pivot[c] = b.sums[c].pivot[0]
	}
	p.Start(b.width)
	for done := 0; done < taken; done += runRows {
		b.sumRun((first+done*every)*rowLen, min(runRows, taken-done), every*rowLen)
	}
	p.Fold(b.width)
	for c := range b.width {
		s := &b.sums[c]
		s.n = taken * rowLen
		switch {
		case b.gappy:
			s.n = int(p.Count[c])
		case !scalar.Finite(p.Sums[0][c]):
			b.gappy = true
			b.sum(first, taken, every)
			return
		}
		s.sum[sumW], s.sum[1], s.sum[2], s.sum[3], s.sum[4] = float64(s.n), p.Sums[0][c], p.Sums[1][c], p.Sums[2][c], p.Sums[3][c]
		s.min, s.max = p.Min[c], p.Max[c]
	}
}

// sumRun adds n long rows, which start at the row top and lie so many rows apart.
func (b *band[T]) sumRun(top, n, apart int) {
	data, pitch := b.data[top*b.stride:], apart*b.stride
	size := int(unsafe.Sizeof(data[0]))
	run := lanes.Run{Rows: n, Places: &b.places, Len: b.width, AheadPitch: size * pitch, AheadStep: size * rowLen}
	pieces, length := 1, rowLen*b.width
	if b.width != b.stride && b.width%rowLen == 0 { // each of the eight rows is a run of its own
		pieces, length, run.Len = rowLen, b.width, b.width/rowLen
	}
	for piece := range pieces {
		from, ahead := data[piece*b.stride:], (piece+1)*b.stride // what is widened next
		if widen.IsFloat64[T]() {
			ahead = piece*b.stride + 2*rowLen // or summed soon
		} else if piece == pieces-1 {
			ahead = n * pitch
		}
		run.Ahead = uintptr(unsafe.Pointer(&data[0])) + uintptr(size*ahead)
		run.First, run.Values, run.Pitch = piece*length, &b.widened[0], 8*length
		switch together := pieces > 1 || b.width == b.stride; {
		case together && widen.IsFloat64[T]():
			run.Values, run.Pitch = &widen.Cast[float64](from)[0], 8*pitch
		case together && pitch == length:
			widen.Values(b.widened[:], from[:n*length], 0)
		case together:
			for i := range n {
				widen.Values(b.widened[i*length:], from[i*pitch:][:length], 0)
			}
		default:
			for i := range n * rowLen {
				for c, x := range from[i/rowLen*pitch+i%rowLen*b.stride:][:b.width] {
					b.widened[i*b.width+c] = float64(x)
				}
			}
		}
		run.Sum(b.gappy)
	}
}

// gather copies up to eight columns, as they are, to buffers of their own.
func (b *band[T]) gather(left int) {
	data, done := b.data[left:], 0
	if (widen.IsFloat64[T]() || widen.IsLong[T]()) && len(data) >= rowLen {
		done = min(b.rows, (len(data)-rowLen)/b.stride+1) // the rows that have eight values to read
		t := lanes.Transposition{Rows: (*row)(widen.Cast[float64](data)), Step: 8 * b.stride, Len: done}
		for c := range t.Places {
			t.Places[c] = &b.gathered[c][0]
		}
		t.Scatter()
	}
	const pitch = blockLen + rowLen
	columns := widen.Cast[T](unsafe.Slice(&b.gathered[0][0], rowLen*pitch))
	for i, apart, width := done, len(columns)/rowLen, min(rowLen, b.width-left); i < b.rows; i++ {
		for c, x := range data[i*b.stride:][:width] {
			columns[c*apart+i] = x
		}
	}
}

// column returns one that was gathered.
func (b *band[T]) column(c int) []T { return widen.Cast[T](b.gathered[c%rowLen][:])[:b.rows] }
