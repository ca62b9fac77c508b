package text_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/inputtest"
	"github.com/moments/moments/cmd/moments/internal/text"
	"github.com/moments/moments/internal/fixture"
)

// Random pieces of tables reach the rules of layout far sooner than random bytes do.
func TestNoLayoutPanics(t *testing.T) {
	cells := strings.Split(`1|2|3|0|12|234|2020|2021|1.5|1,5|50%|ms|s|3ms|1m2s|MB|$-|a|`+
		`New York|Total|Mean|Max|Source: x|#|# c|#c|4#|#N/A|NA||"|"q"|é|(kg)`, "|")
	r, tables := fixture.Seeded(3), 4000
	if testing.Short() {
		tables = 50
	}
	for range tables {
		var data strings.Builder
		delimiters := [][]string{{" ", "  ", "    "}, {","}, {";"}, {"\t"}, {" ", ",", "\t"}}[max(r.IntN(8)-3, 0)]
		for range 1 + r.IntN(6) {
			for range r.IntN(6) {
				data.WriteString(cells[r.IntN(1+r.IntN(len(cells)))] + delimiters[r.IntN(len(delimiters))])
			}
			data.WriteString(cells[r.IntN(len(cells))] + "\n")
		}
		maybe := func() *bool { return []*bool{&yes, &no, nil}[min(r.IntN(8), 2)] }
		o := input.Options{Options: text.Options{Header: maybe(), RowNames: maybe(),
			Totals: text.Totals(r.IntN(3)), NoTidying: r.IntN(8) == 0}}
		if r.IntN(6) == 0 {
			o.By = []string{"1"}
		}
		require.NotPanics(t, func() {
			if columns, _, err := inputtest.Read(o, data.String()); err == nil {
				require.NotEmpty(t, columns)
			}
		}, "%q", data.String())
	}
}
