package sheet

import "strings"

// A Key is the cells that name a group. Each is UTF-8, and is followed by a byte that
// UTF-8 never has.
type Key string

const keyEnd = "\xff"

// AppendCell appends one cell to a key.
func AppendCell(key, cell []byte) []byte {
	return append(append(key, cell...), keyEnd...)
}

// Cells returns the cells of k.
func (k Key) Cells() []string {
	cells := strings.Split(string(k), keyEnd)
	return cells[:len(cells)-1]
}
