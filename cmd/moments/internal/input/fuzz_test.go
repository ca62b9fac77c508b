package input

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Any input gives columns or a one-line error that names the file.
func FuzzRead(f *testing.F) {
	for _, text := range sameAsClean {
		f.Add([]byte(text), uint8(0))
	}
	for text := range refusals {
		f.Add([]byte(text), uint8(len(text)))
	}
	f.Add(npy("'>i2'", "True", "(2, 2)", make([]byte, 8)), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		o := Options{Options: layout{Header: []*bool{nil, &yes, &no}[flags%3], Decimal: "\x00.,"[flags/3%3], Delimiter: "\x00, "[flags/9%3], Skip: int(flags / 128)}}
		columns, _, err := read(o, data)
		if err != nil {
			assert.Regexp(t, `^f: \PC+$`, err.Error())
		} else {
			assert.NotEmpty(t, columns)
		}
	})
}
