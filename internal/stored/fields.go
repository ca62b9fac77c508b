package stored

import (
	"encoding/binary"
	"hash/crc32"
	"unsafe"
)

// In binary, a record is its fields in order, little-endian and without padding. A list is
// its length in four bytes, and then its elements.

// A codec writes fields or reads them. Each record hands it its fields in one method, so that the two
// directions cannot disagree.
type codec struct {
	data    []byte
	reading bool
	at      int64 // when reading: the size of the fields so far, which may be beyond the data
	altered bool  // a bool was neither 0 nor 1
}

// next returns the next n bytes to read, or zeros once the data has run out.
func (c *codec) next(n int64) []byte {
	c.at += n
	if c.at > int64(len(c.data)) {
		return zeros[:]
	}
	return c.data[c.at-n:]
}

var zeros [8]byte

// words takes fields of eight bytes.
func words[T int64 | ~float64](c *codec, fields ...*T) {
	for _, field := range fields {
		if bits := (*uint64)(unsafe.Pointer(field)); c.reading {
			*bits = binary.LittleEndian.Uint64(c.next(8))
		} else {
			c.data = binary.LittleEndian.AppendUint64(c.data, *bits)
		}
	}
}

// halfWord takes a field of four bytes.
func halfWord[T int32 | uint32](c *codec, field *T) {
	if c.reading {
		*field = T(binary.LittleEndian.Uint32(c.next(4)))
	} else {
		c.data = binary.LittleEndian.AppendUint32(c.data, uint32(*field))
	}
}

func (c *codec) int8(field *int8) {
	if c.reading {
		*field = int8(c.next(1)[0])
	} else {
		c.data = append(c.data, byte(*field))
	}
}

func (c *codec) bool(field *bool) {
	var n int8
	if *field {
		n = 1
	}
	c.int8(&n)
	*field = n != 0
	c.altered = c.altered || n&^1 != 0
}

// list takes a list, whose elements each hand over their own fields. When reading, it allocates the
// list only if the data is long enough to hold it.
func list[T any](c *codec, field *[]T, fields func(*T, *codec)) {
	length := uint32(len(*field))
	halfWord(c, &length)
	if c.reading {
		one := codec{reading: true}
		fields(new(T), &one)
		if end := c.at + int64(length)*one.at; end > int64(len(c.data)) {
			c.at = end
			return
		}
		*field = make([]T, length)
	}
	for i := range *field {
		fields(&(*field)[i], c)
	}
}

// seal returns the data with the checksum of what was written from an index on.
func (c *codec) seal(start int) []byte {
	return binary.LittleEndian.AppendUint32(c.data, crc32.ChecksumIEEE(c.data[start:]))
}

// isSealed reports whether the fields that were read are followed by their checksum, and nothing else.
func (c *codec) isSealed() bool {
	return c.at+crc32.Size == int64(len(c.data)) && !c.altered &&
		binary.LittleEndian.Uint32(c.data[c.at:]) == crc32.ChecksumIEEE(c.data[:c.at])
}
