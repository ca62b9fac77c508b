package text_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/inputtest"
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
	f.Add(fixture.Must(os.ReadFile("../../testdata/saved-v1/grouped.moments")), uint8(108))
	const header = "{'descr': '>i2', 'fortran_order': True, 'shape': (2, 2), }\n"
	f.Add(fmt.Appendf(nil, "\x93NUMPY\x01\x00%c\x00%s12345678", len(header), header), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		o := input.Options{Options: text.Options{Header: []*bool{nil, &yes, &no}[flags%3], Decimal: "\x00.,"[flags/3%3],
			Delimiter: "\x00, "[flags/9%3], Skip: int(flags / 128)}}
		o.Stray, o.Totals, o.By = text.Stray(flags%4), text.Totals(flags%5%3),
			[][]string{nil, nil, nil, nil, nil, {"1"}, {"2", "1"}}[flags%7]
		o.RowNames = []*bool{&yes, &no, nil}[min(flags%11, 2)]
		columns, _, err := inputtest.Read(o, data)
		if err != nil {
			assert.Regexp(t, `^(f: |no column is)\PC+$`, err.Error())
		} else {
			assert.NotEmpty(t, columns)
		}
	})
}
