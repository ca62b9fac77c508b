// Package saved writes and reads the files of -save. docs/format.md gives their layout.
package saved

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// Magic starts a saved file. No text starts so, and a change of line ends shows in it.
const Magic = "\x89MOMENTS\r\n"

const version = 1

// What a column is.
const (
	leftOut = iota // its states are not in the file
	blank
	numeric
)

// Write writes a finished sheet.
func Write(out io.Writer, s *sheet.Sheet) error {
	sum := crc32.NewIEEE()
	w := writer{Writer: bufio.NewWriter(io.MultiWriter(out, sum))}
	fmt.Fprint(w, Magic)
	w.number(version)
	w.number(len(s.By))
	w.texts(s.By...)
	w.number(len(s.Columns))
	for _, c := range s.Columns {
		w.texts(c.Name, c.Unit)
		w.number(kindOf(c))
	}
	w.number(s.Groups())
	for group := range s.Groups() {
		w.texts(s.Key(group).Cells()...)
		for _, c := range s.Shown {
			w.state(c.State(group))
		}
	}
	if err := w.Flush(); err != nil {
		return err
	}
	return binary.Write(out, binary.LittleEndian, sum.Sum32())
}

func kindOf(c *sheet.Column) int {
	switch {
	case !c.Shown():
		return leftOut
	case c.Numeric:
		return numeric
	}
	return blank
}

// A writer leaves its errors to Flush.
type writer struct{ *bufio.Writer }

func (w writer) number(n int) {
	_, _ = w.Write(binary.AppendUvarint(w.AvailableBuffer(), uint64(n)))
}

func (w writer) texts(texts ...string) {
	for _, text := range texts {
		w.number(len(text))
		_, _ = w.WriteString(text)
	}
}

func (w writer) state(s moments.State) {
	var data []byte
	if s != (moments.State{}) {
		data, _ = s.MarshalBinary() // which never fails
	}
	w.texts(string(data))
}
