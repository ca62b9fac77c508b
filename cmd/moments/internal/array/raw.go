package array

import (
	"fmt"
	"io"

	"github.com/moments/moments"
)

// ReadRaw returns the state of little-endian floats of 4 or 8 bytes, as one column.
// An *io.SectionReader is read on several cores.
func ReadRaw(r io.Reader, size int) ([]moments.State, error) {
	read := readArray[float64]
	if size == 4 {
		read = readArray[float32]
	}
	states, n, err := read(r, 1, false)
	if err != nil {
		return nil, err
	}
	if rest := n % int64(size); rest != 0 {
		return nil, fmt.Errorf("the last value is cut: %d bytes is not a whole number of %d-byte floats", n, size)
	}
	return states, nil
}
