package input

import (
	"fmt"
	"io"

	"github.com/moments/moments"
)

// readRaw reads little-endian floats as one column.
func (f *file) readRaw(r io.Reader) ([]Column, error) {
	read := readArray[float64]
	if f.RawSize == 4 {
		read = readArray[float32]
	}
	states, n, err := read(r, 1, false)
	if err != nil {
		return nil, err
	}
	if rest := n % int64(f.RawSize); rest != 0 {
		return nil, fmt.Errorf("the last value is cut: %d bytes is not a whole number of %d-byte floats", n, f.RawSize)
	}
	return f.unnamed(states)
}

// unnamed returns the selected columns of an input without names.
func (f *file) unnamed(states []moments.State) (columns []Column, err error) {
	names := defaultNames(len(states))
	ranks, err := f.choose(names)
	for i, rank := range ranks {
		if rank >= 0 {
			columns = append(columns, Column{Name: names[i], State: states[i], rank: rank})
		}
	}
	return columns, err
}
