package input

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/cmd/moments/internal/text"
	"github.com/moments/moments/internal/fixture"
)

// Any input gives columns or a one-line error that names the file.
func FuzzRead(f *testing.F) {
	for _, data := range sameAsClean {
		f.Add([]byte(data), uint8(108))
	}
	for data := range refusals {
		f.Add([]byte(data), uint8(len(data)))
	}
	for _, name := range fixture.Must(filepath.Glob("../../testdata/messy/*")) {
		f.Add(fixture.Must(os.ReadFile(name)), uint8(108))
	}
	f.Add([]byte("#"), uint8(108))
	f.Add(save(Options{By: []string{"k"}}, grouped), uint8(108))
	f.Add(npy("'>i2'", "True", "(2, 2)", make([]byte, 8)), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		o := Options{Options: layout{Header: []*bool{nil, &yes, &no}[flags%3], Decimal: "\x00.,"[flags/3%3],
			Delimiter: "\x00, "[flags/9%3], Skip: int(flags / 128)}}
		o.Stray, o.Totals, o.By = text.Stray(flags%4), text.Totals(flags%5%3),
			[][]string{nil, nil, nil, nil, nil, {"1"}, {"2", "1"}}[flags%7]
		o.RowNames = []*bool{&yes, &no, nil}[min(flags%11, 2)]
		columns, _, err := read(o, data)
		if err != nil {
			assert.Regexp(t, `^(f: |no column is)\PC+$`, err.Error())
		} else {
			assert.NotEmpty(t, columns)
		}
	})
}
