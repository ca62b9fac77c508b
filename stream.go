package moments

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"sync"
	"unsafe"
)

// OfSeq returns the state of the values that xs yields, with the same bits as [Of]
// gives for a slice of them. It gathers them in an [Accumulator], however many
// there are, which it keeps in a pool between calls. A nil xs is empty.
//
// OfSeq is safe for concurrent use if xs is.
func OfSeq(xs iter.Seq[float64]) State {
	if xs == nil {
		return State{}
	}
	c := collectors.Get().(*collector)
	c.values.Reset()
	xs(c.yield)
	s := c.values.State()
	collectors.Put(c)
	return s
}

// A collector gathers a sequence. It keeps its yield function, since making one is an allocation.
type collector struct {
	values Accumulator[float64]
	yield  func(float64) bool
}

var collectors = sync.Pool{New: func() any {
	c := new(collector)
	c.yield = func(x float64) bool {
		c.values.Add(x)
		return true
	}
	return c
}}

// readLen is the number of values that ReadFrom asks for at a time: enough to make
// a system call cheap, few enough to stay in the second-level cache.
const readLen = 8 * blockLen

// A readSpace is scratch memory.
type readSpace struct {
	values      [readLen]float64
	accumulator Accumulator[float64]
}

var readSpaces = sync.Pool{New: func() any { return new(readSpace) }}

// ReadFrom adds the little-endian float64 values in r, up to io.EOF, and returns
// the number of bytes read. It uses 150 KiB of buffers however long the input is, and
// keeps them in a pool between calls. The result has the same bits as [State.AddSlice] of
// all the values, however the reads are split.
//
// An error from r is returned as it is. If the input ends inside a value, the error
// is io.ErrUnexpectedEOF. Either way, s holds every whole value read.
func (s *State) ReadFrom(r io.Reader) (int64, error) {
	if r == nil {
		return 0, errors.New("moments: ReadFrom of a nil reader")
	}
	space := readSpaces.Get().(*readSpace)
	defer readSpaces.Put(space)
	values, a := space.values[:], &space.accumulator
	raw := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), 8*readLen)
	a.Reset()
	var total int64
	for {
		n, err := fill(r, raw)
		total += int64(n)
		fromLittleEndian(values[:n/8], raw)
		a.AddSlice(values[:n/8])
		if err == nil {
			continue
		}
		s.Merge(a.State())
		switch {
		case err != io.EOF: //nolint:errorlint // a wrapped io.EOF is a failure, not the end
			return total, err
		case n%8 != 0:
			return total, io.ErrUnexpectedEOF
		}
		return total, nil
	}
}

// fill reads until buf is full or r fails. Unlike io.ReadFull it keeps every
// error, and does not confuse the end of r with an io.ErrUnexpectedEOF from r.
func fill(r io.Reader, buf []byte) (n int, err error) {
	const patience = 100 // as in bufio
	for idle := 0; n < len(buf) && err == nil; idle++ {
		if idle == patience {
			return n, io.ErrNoProgress
		}
		var got int
		got, err = r.Read(buf[n:])
		if got < 0 || got > len(buf)-n {
			return n, fmt.Errorf("moments: reader returned the impossible count %d", got)
		}
		if got > 0 {
			n, idle = n+got, -1
		}
	}
	return n, err
}

// fromLittleEndian decodes raw into values, which share its memory.
func fromLittleEndian(values []float64, raw []byte) {
	if binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		return
	}
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(raw[8*i:]))
	}
}
