// Package bitmap reads the validity bitmaps of Apache Arrow, which have one bit for each value. A value whose bit is
// clear is null.
package bitmap

import (
	"encoding/binary"
	"fmt"
)

// A Bitmap holds just the bytes that some values need. The zero Bitmap says that there are no nulls.
type Bitmap struct {
	Bytes  []byte
	Offset uint // the bit of the first value, below 8
}

// New returns the bitmap of n values, whose bits start at an offset in validity. If validity is empty, there are no
// nulls.
func New(validity []byte, offset, n int) (Bitmap, error) {
	need := (uint64(offset) + uint64(n) + 7) / 8
	switch {
	case offset < 0:
		return Bitmap{}, fmt.Errorf("the offset %d is negative", offset)
	case len(validity) == 0 || n == 0:
		return Bitmap{}, nil
	case need > uint64(len(validity)):
		return Bitmap{}, fmt.Errorf("the bitmap is too short: %d values at offset %d need %d bytes, and it has %d",
			n, offset, need, len(validity))
	}
	return Bitmap{validity[offset/8 : need], uint(offset % 8)}, nil
}

// HasNulls reports whether any value may be null.
func (b Bitmap) HasNulls() bool { return b.Bytes != nil }

// WordLen is the number of bits in a word.
const WordLen = 64

// Word returns the bits of up to WordLen values, with that of the first as the lowest. The values start at an index
// that is a multiple of 8, and there are n of them or more.
func (b Bitmap) Word(start, n int) uint64 {
	wanted := ^uint64(0) >> max(WordLen-n, 0)
	if !b.HasNulls() {
		return wanted
	}
	bytes := b.Bytes[start/8:]
	if len(bytes) < 9 { // an offset spreads a word over 9 bytes
		var padded [9]byte
		copy(padded[:], bytes)
		bytes = padded[:]
	}
	return (binary.LittleEndian.Uint64(bytes)>>b.Offset | uint64(bytes[8])<<(WordLen-b.Offset)) & wanted
}
