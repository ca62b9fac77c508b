// Package array reads binary numbers: NumPy .npy files and raw floats.
package array

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// An arrayReader reads rows of binary numbers up to the end of r. It returns the
// state of each column and the number of bytes read.
type arrayReader func(r io.Reader, columns int, bigEndian bool) ([]moments.State, int64, error)

func readArray[T moments.Number](r io.Reader, columns int, bigEndian bool) ([]moments.State, int64, error) {
	return readConverted(r, columns, bigEndian, func(xs, _ []T) []T { return xs })
}

func readHalves(r io.Reader, columns int, bigEndian bool) ([]moments.State, int64, error) {
	return readConverted(r, columns, bigEndian, func(halves []uint16, singles []float32) []float32 {
		for _, h := range halves {
			singles = append(singles, fromHalf(h))
		}
		return singles
	})
}

// fromHalf converts an IEEE binary16. Both infinities become NaN, which is skipped alike.
func fromHalf(h uint16) float32 {
	if h&0x7c00 == 0x7c00 {
		return float32(math.NaN())
	}
	return math.Float32frombits(uint32(h&0x8000)<<16|uint32(h&0x7fff)<<13) * 0x1p112
}

// readConverted is an arrayReader for values stored as S and summed as T. The
// conversion may append to its second argument.
func readConverted[S, T moments.Number](r io.Reader, columns int, bigEndian bool, convert func([]S, []T) []T) ([]moments.State, int64, error) {
	d := decoder[S, T]{bigEndian: bigEndian, convert: convert, length: column.SegmentLen / columns * columns}
	if file, ok := r.(*io.SectionReader); ok && columns == 1 {
		s, err := d.sumFile(file)
		return []moments.State{s}, file.Size(), err
	}
	if part, ok := r.(*io.LimitedReader); ok {
		d.length = int(min(int64(d.length), part.N/d.size()+1))
	}
	batches := make([]*column.Batch[T], columns)
	for c := range batches {
		batches[c] = &column.Batch[T]{Length: column.BatchLen(columns)}
	}
	var total int64
	var err error
	for err == nil {
		var values []T
		var n int
		values, n, err = d.next(r)
		total += int64(n)
		distribute(batches, values)
	}
	states := make([]moments.State, columns)
	for c, b := range batches {
		states[c] = b.State()
	}
	return states, total, column.UnlessEnd(err)
}

// distribute adds rows of values to their columns.
func distribute[T moments.Number](columns []*column.Batch[T], rows []T) {
	if len(columns) == 1 {
		columns[0].AddSlice(rows)
		return
	}
	for c, b := range columns {
		for i := c; i < len(rows); i += len(columns) {
			b.Add(rows[i])
		}
	}
}

// A decoder turns bytes into values, a chunk at a time.
type decoder[S, T moments.Number] struct {
	bigEndian bool
	convert   func([]S, []T) []T
	length    int // values in a chunk

	stored []S
	values []T
}

func (d *decoder[S, T]) size() int64 {
	return int64(unsafe.Sizeof(S(0)))
}

// next returns the values of a chunk, with the results of io.ReadFull.
func (d *decoder[S, T]) next(r io.Reader) ([]T, int, error) {
	if d.stored == nil {
		d.stored = make([]S, d.length)
	}
	n, err := io.ReadFull(r, unsafe.Slice((*byte)(unsafe.Pointer(&d.stored[0])), d.size()*int64(d.length)))
	whole := d.stored[:int64(n)/d.size()]
	if hostIsBig := binary.NativeEndian.Uint16([]byte{0, 1}) == 1; d.bigEndian != hostIsBig {
		swapBytes(whole)
	}
	d.values = d.convert(whole, d.values[:0])
	return d.values, n, err
}

// sumFile sums one column on several cores, each reading its own chunks, and merges
// those in order.
func (d *decoder[S, T]) sumFile(file *io.SectionReader) (total moments.State, err error) {
	const maxWorkers, chunksInRound = 4, 1024
	d.length = int(min(int64(d.length), file.Size()/d.size()+1))
	chunkBytes := d.size() * int64(d.length)
	workers := slices.Repeat([]decoder[S, T]{*d}, min(maxWorkers, runtime.GOMAXPROCS(0)))
	for start := int64(0); start < file.Size() && err == nil; start += chunksInRound * chunkBytes {
		states := make([]moments.State, min(chunksInRound, (file.Size()-start+chunkBytes-1)/chunkBytes))
		var next atomic.Int64
		results := make(chan error)
		for w := range workers {
			go func() {
				for i := next.Add(1) - 1; i < int64(len(states)); i = next.Add(1) - 1 {
					chunk := io.NewSectionReader(file, start+i*chunkBytes, min(chunkBytes, file.Size()-start-i*chunkBytes))
					values, n, err := workers[w].next(chunk)
					if int64(n) < chunk.Size() {
						results <- cmp.Or(column.UnlessEnd(err), errors.New("the file shrank while it was read"))
						return
					}
					states[i] = moments.Of(values)
				}
				results <- nil
			}()
		}
		for range workers {
			err = cmp.Or(err, <-results)
		}
		for _, s := range states {
			total.Merge(s)
		}
	}
	return total, err
}

func swapBytes[T moments.Number](xs []T) {
	for i := range xs {
		switch p := unsafe.Pointer(&xs[i]); unsafe.Sizeof(xs[i]) {
		case 2:
			*(*uint16)(p) = bits.ReverseBytes16(*(*uint16)(p))
		case 4:
			*(*uint32)(p) = bits.ReverseBytes32(*(*uint32)(p))
		case 8:
			*(*uint64)(p) = bits.ReverseBytes64(*(*uint64)(p))
		}
	}
}
