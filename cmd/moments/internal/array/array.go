// Package array reads binary numbers: NumPy .npy files and raw floats.
package array

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"runtime"
	"unsafe"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/internal/widen"
)

// A layout is how binary numbers are stored.
type layout struct {
	size      int64 // bytes in a value
	bigEndian bool
}

// An arrayReader reads rows of binary numbers up to the end of r. It returns the
// state of each column and the number of bytes read.
type arrayReader func(r io.Reader, columns int, l layout) ([]moments.State, int64, error)

// fromHalf converts an IEEE binary16. Both infinities become NaN, which is skipped alike.
func fromHalf(h uint16) float32 {
	if h&0x7c00 == 0x7c00 {
		return float32(math.NaN())
	}
	return math.Float32frombits(uint32(h&0x8000)<<16|uint32(h&0x7fff)<<13) * 0x1p112
}

// readArray is the arrayReader for values of type T, or for half floats if they are smaller than T.
func readArray[T moments.Number](r io.Reader, columns int, l layout) ([]moments.State, int64, error) {
	length := int64(column.BatchLen(columns) * columns)
	if file, ok := r.(*io.SectionReader); ok && columns == 1 {
		s, err := sumFile[T](file, l, min(length, file.Size()/l.size+1))
		return []moments.State{s}, file.Size(), err
	}
	if part, ok := r.(*io.LimitedReader); ok {
		length = min(length, part.N/l.size+1)
	}
	states, values := make([]moments.State, columns), make([]T, length)
	for total := int64(0); ; {
		n, err := decode(values, r, l)
		total += n
		if err = cmp.Or(moments.AddColumns(states, values[:int(n/l.size)/columns*columns], columns), err); err != nil {
			return states, total, column.UnlessEnd(err)
		}
	}
}

// decode fills values, and returns the results of io.ReadFull.
func decode[T moments.Number](values []T, r io.Reader, l layout) (int64, error) {
	stored := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), l.size*int64(len(values)))
	n, err := io.ReadFull(r, stored)
	if hostIsBig := binary.NativeEndian.Uint16([]byte{0, 1}) == 1; l.bigEndian != hostIsBig {
		swapBytes(stored[:n], l.size)
	}
	for i := n/2 - 1; i >= 0 && l.size < int64(unsafe.Sizeof(values[0])); i-- {
		values[i] = T(fromHalf(binary.NativeEndian.Uint16(stored[2*i:])))
	}
	return int64(n), err
}

// swapBytes reverses the bytes of each whole value in data, which is aligned for values of that size.
func swapBytes(data []byte, size int64) {
	switch size {
	case 2:
		values := widen.Cast[uint16](data)
		for i, x := range values {
			values[i] = bits.ReverseBytes16(x)
		}
	case 4:
		values := widen.Cast[uint32](data)
		for i, x := range values {
			values[i] = bits.ReverseBytes32(x)
		}
	case 8:
		values := widen.Cast[uint64](data)
		for i, x := range values {
			values[i] = bits.ReverseBytes64(x)
		}
	}
}

// sumFile sums one column on several cores, which take turns at chunks of a length, and merges
// those in order.
func sumFile[T moments.Number](file *io.SectionReader, l layout, length int64) (total moments.State, err error) {
	type result struct {
		state moments.State
		err   error
	}
	chunk, workers := l.size*length, make([]chan result, min(4, runtime.GOMAXPROCS(0)))
	for w := range workers {
		workers[w] = make(chan result, 64)
		go func() {
			values := make([]T, length)
			for at := int64(w) * chunk; at < file.Size(); at += int64(len(workers)) * chunk {
				n, err := decode(values, io.NewSectionReader(file, at, chunk), l)
				if err = column.UnlessEnd(err); err == nil && n < min(chunk, file.Size()-at) {
					err = errors.New("the file shrank while it was read")
				}
				workers[w] <- result{moments.Of(values[:n/l.size]), err}
			}
		}()
	}
	for i := int64(0); i*chunk < file.Size(); i++ {
		r := <-workers[i%int64(len(workers))]
		total.Merge(r.state)
		err = cmp.Or(err, r.err)
	}
	return total, err
}

// ReadRaw returns the state of little-endian floats of 4 or 8 bytes, as one column.
// An *io.SectionReader is read on several cores.
func ReadRaw(r io.Reader, size int) ([]moments.State, error) {
	read := npyReaders[fmt.Sprint("f", size)]
	states, n, err := read(r, 1, layout{size: int64(size)})
	if err == nil && n%int64(size) != 0 {
		return nil, fmt.Errorf("the last value is cut: %d bytes is not a whole number of %d-byte floats", n, size)
	}
	return states, err
}
