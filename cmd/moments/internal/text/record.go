package text

import (
	"bytes"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// A record is a row on its way through the stages. It is valid until the next row is read, so a stage that holds
// one back keeps a clone.
type record struct {
	written [][]byte    // all its fields
	fields  [][]byte    // those without the name of the row
	cells   []cell.Cell // one for each column
	line    int
	hasWord bool // some cell is one
	apart   bool // a blank line or a total comes before it
}

func (r *record) clone() *record {
	c := *r
	c.written = make([][]byte, len(r.written))
	for i, field := range r.written {
		c.written[i] = bytes.Clone(field)
	}
	c.fields = c.written[len(r.written)-len(r.fields):]
	c.cells = slices.Clone(r.cells)
	return &c
}

// field returns field i, which is empty in a row too short for it.
func (r *record) field(i int) []byte {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return nil
}
