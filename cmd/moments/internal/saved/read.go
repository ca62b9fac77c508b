package saved

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// maxNameBytes allows for the growth of a name when it is converted to UTF-8.
const maxNameBytes = 4 * column.MaxName

// A Header says what a saved file holds.
type Header struct {
	By      []string
	Columns []Column
}

// Column describes one column of a saved file.
type Column struct {
	Name, Unit string
	LeftOut    bool
	Numeric    bool
}

var (
	errCut     = errors.New("the saved file is cut short")
	errDamaged = errors.New("the saved file is damaged")
)

// Starts reports whether data starts as a saved file does, give or take one damaged byte.
func Starts(data []byte) bool {
	if len(data) < 8 {
		return len(data) > 0 && strings.HasPrefix(Magic, string(data))
	}
	wrong := 0
	for i, c := range data[:8] {
		if c != Magic[i] {
			wrong++
		}
	}
	return wrong <= 1 && data[0] == Magic[0] // without which it may be text
}

// Read adds one saved file to s. It asks open for the column of s that takes each of the
// file's, or nil. After an error s holds part of the file.
func Read(in *bufio.Reader, s *sheet.Sheet, open func(Header) ([]*sheet.Column, error)) error {
	r := reader{in: in}
	h := r.header()
	if r.err != nil {
		return r.err
	}
	// A refusal waits for the checksum, since damage may be its cause.
	columns, refusal := open(h)
	var key []byte
	for groups := r.number(sheet.MaxStates); groups > 0 && r.err == nil; groups-- {
		key = key[:0]
		for range h.By {
			key = sheet.AppendCell(key, []byte(r.text(sheet.MaxKeyBytes)))
		}
		group := 0
		if refusal == nil {
			group, refusal = s.Group(key)
		}
		for i, c := range h.Columns {
			if c.LeftOut {
				continue
			}
			if state, ok := r.state(); ok && refusal == nil && columns[i] != nil {
				from, to := column.Nanoseconds(c.Unit), column.Nanoseconds(columns[i].Unit)
				if from != to && from*to > 0 {
					column.ConvertState(&state, from, to)
				}
				refusal = columns[i].Merge(group, state)
			}
		}
	}
	want := r.sum
	if got := r.bytes(4); r.err == nil && binary.LittleEndian.Uint32(got) != want {
		r.fail("its checksum is wrong")
	}
	return cmp.Or(r.err, refusal)
}

// A reader keeps its first error, and returns zeros from then on.
type reader struct {
	in  *bufio.Reader
	buf []byte
	sum uint32
	err error
}

func (r *reader) fail(why any) {
	r.err = cmp.Or(r.err, fmt.Errorf("%w: %v", errDamaged, why))
}

func (r *reader) header() (h Header) {
	if string(r.bytes(len(Magic))) != Magic {
		r.fail("it does not start as one, or has other data after its end")
	}
	if v := r.number(127); r.err == nil && v > version {
		r.err = fmt.Errorf("the saved file has version %d, which is newer than this program's %d", v, version)
	} else if v == 0 {
		r.fail("there is no version 0")
	}
	for range r.number(column.Max) {
		h.By = append(h.By, r.text(maxNameBytes))
	}
	for range r.number(column.Max) {
		name, unit, kind := r.text(maxNameBytes), r.text(maxNameBytes), r.number(numeric)
		h.Columns = append(h.Columns, Column{name, unit, kind == leftOut, kind == numeric})
	}
	return h
}

func (r *reader) bytes(n int) []byte {
	if r.err != nil {
		return nil
	}
	r.buf = slices.Grow(r.buf[:0], n)[:n]
	if _, err := io.ReadFull(r.in, r.buf); err != nil {
		r.err = cmp.Or(column.UnlessEnd(err), errCut)
		return nil
	}
	r.sum = crc32.Update(r.sum, crc32.IEEETable, r.buf)
	return r.buf
}

// ReadByte is for binary.ReadUvarint.
func (r *reader) ReadByte() (byte, error) {
	if b := r.bytes(1); b != nil {
		return b[0], nil
	}
	return 0, r.err
}

func (r *reader) number(most int) int {
	n, err := binary.ReadUvarint(r)
	if err != nil || n > uint64(most) {
		r.fail("a number is out of range")
		return 0
	}
	return int(n)
}

func (r *reader) text(most int) string {
	text := r.bytes(r.number(most))
	if !utf8.Valid(text) {
		r.fail("a name or key is not UTF-8")
		return ""
	}
	return string(text)
}

func (r *reader) state() (s moments.State, ok bool) {
	data := r.bytes(r.number(1 << 10))
	if len(data) == 0 {
		return s, false
	}
	if err := s.UnmarshalBinary(data); err != nil {
		r.err = fmt.Errorf("the saved file is damaged, or from a newer program: %w", err)
	}
	return s, r.err == nil
}
