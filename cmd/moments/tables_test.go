package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// These are real files, as their tools wrote them. The expected figures are those of pandas,
// rounded to 12 digits. A change to the reader must keep every one.
func TestRealDataTablesGiveTheFiguresOfPandas(t *testing.T) {
	dir := filepath.Join(fixture.PublicData(t), "tables")
	var tables []struct {
		File    string
		Flags   []string
		Columns [][2]float64 // the count and the mean of each that has a number
	}
	require.NoError(t, json.Unmarshal(fixture.Must(os.ReadFile(filepath.Join(dir, "expected.json"))), &tables))
	require.NotEmpty(t, tables)
	for _, table := range tables {
		t.Run(table.File, func(t *testing.T) {
			names, all := summaries(t, "", append(table.Flags, filepath.Join(dir, table.File))...)
			all = slices.DeleteFunc(all, func(s moments.Summary) bool { return s.Count == 0 })
			require.Len(t, all, len(table.Columns), names)
			for i, want := range table.Columns {
				assert.Equal(t, int64(want[0]), all[i].Count, "column %d", i)
				// Where values cancel, the plain sum of pandas is off by some ulps of their size.
				size := max(-all[i].Min, all[i].Max)
				assert.InDelta(t, want[1], all[i].Mean, 1e-11*math.Abs(want[1])+1e-15*size, "column %d", i)
			}
		})
	}
}
