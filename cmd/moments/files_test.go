package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

func TestMessyFiles(t *testing.T) {
	type means = map[string]float64
	for _, tt := range []struct {
		args string
		want means
		note string
	}{
		{"pandas-series.csv", means{"column 1": 1, "0": 30}, "-header=false"},
		{"years-no-label.csv", means{"2021": 2, "2022": 3, "2023": 4}, "-header=false"},
		{"years-every-five.csv", means{"2010": 2, "2015": 3, "2020": 4}, "-header=false"},
		{"comma-read-as-blanks.csv", means{"Unit price": 6.25}, "Item name"},
		{"total-then-footer.csv", means{"v": 2}, "-tidy=false"},
		{"subtotals.csv", means{"v": 3}, "-totals keep"},
		{"tsv-stray-quotes.csv", means{"mins": 35}, "-quotes=false"},
		{"tsv-stray-quotes.csv -quotes=false", means{"mins": 25}, ""},
		{"quoted-hash.csv -header=false", means{"column 2": 35}, ""},
		{"big5-bars.csv -encoding big5", means{"a": 8.0 / 3, "b": 25}, ""},
		{"mixed-id-column.csv", means{"fare": 30},
			`line 3: column "ticket": "B 77" is not a number; the column was left out; -stray`},
		{"stars-missing.csv", means{"year": 2002, "anom": 0.5}, ""},
		{"units-row.csv", means{"time": 1.5, "temp": 21}, "taken for units"},
		{"repeated-header.csv", means{"x": 3, "y": 4}, "repeat of the header"},
		{"r-write-table.csv", means{"len": 3, "wt": 30}, "-row-names=false"},
		{"worldbank-preamble.csv", means{"2020": 15, "2021": 17, "2022": 21}, "the table starts here"},
		{"footer-prose.csv", means{"Year": 2001.5, "Jan": 2, "Feb": 3}, "taken for a footer"},
		{"bracket-negative.csv", means{"amount": 4}, ""},
		{"currency-percent.csv", means{"price": 400, "share": 30, "qty": 2}, ""},
		{"second-header.csv", means{"Q1": 104.0 / 3, "Q2": 7}, "more of the header, and left out, 1 in all"},
		{"point-among-commas.csv", means{"price": 2.5, "lat": 150767.0 / 3}, `column "lat": "48.137".*-decimal`},
		{"fortran-d.csv", means{"column 1": 2, "column 2": 3}, ""},
	} {
		args := strings.Fields("testdata/messy/" + tt.args)
		names, all := summaries(t, "", args...)
		got := means{}
		for i, name := range names {
			got[name] = all[i].Mean
		}
		assert.Equal(t, tt.want, got, tt.args)
		_, stderr, _ := command("", args...)
		assert.Regexp(t, tt.note, stderr, tt.args)
	}
	_, stderr, _ := command("", "testdata/messy/big5-bars.csv")
	assert.Contains(t, stderr, "-encoding")
}

// The files were built from docs/format.md, not by this program. They must never change:
// every release has to read them.
func TestGoldenSavedFiles(t *testing.T) {
	const header = "column,count,skipped,mean,variance,stddev,skewness,excess_kurtosis,min,max\n"
	for name, want := range map[string]string{
		"plain":   header + "price,3,1,4,4,2,0,,2,6\nblank,0,4,,,,,,,\n",
		"grouped": "city,year," + header + "Zürich,007,x,3,1,4,4,2,0,,2,6\n,7,x,1,0,5,,,,,5,5\n,7,y,1,0,5,,,,,5,5\n",
	} {
		golden, again := "testdata/saved-v1/"+name+".moments", filepath.Join(t.TempDir(), name)
		stdout, stderr, _ := command("", "-csv", "-save", again, golden)
		assert.Equal(t, want, stdout+stderr)
		assert.Equal(t, fixture.Must(os.ReadFile(golden)), fixture.Must(os.ReadFile(again)))
	}
}

func TestSavingLosesNothing(t *testing.T) {
	dir := t.TempDir()
	data, total := filepath.Join(dir, "data.csv"), filepath.Join(dir, "total")
	require.NoError(t, os.WriteFile(data, []byte("x\n1\n2\n"), 0o600))
	_, stderr, _ := command("", "-save", data, data)
	assert.Contains(t, stderr, "would overwrite an input")
	_, stderr, _ = command("", "-save", dir, data)
	assert.Contains(t, stderr, "not a regular file")

	summaries(t, "", "-save", total, data)
	summaries(t, "x\n6\n", "-save", total, total, "-")
	_, _, status := command("no numbers", "-save", total, total, "-")
	assert.Equal(t, 1, status)
	_, all := summaries(t, "", total)
	assert.Equal(t, []any{int64(3), 3.0}, []any{all[0].Count, all[0].Mean})
	assert.Len(t, fixture.Must(os.ReadDir(dir)), 2)
}

// The expected figures are those of pandas 1.5.3, for groupby("Species") on the whole file.
func TestRealDataByGroupInParts(t *testing.T) {
	dir := fixture.PublicData(t)
	lines := strings.SplitAfter(string(fixture.Must(os.ReadFile(filepath.Join(dir, "real", "penguins_raw.csv")))), "\n")
	a, b := filepath.Join(t.TempDir(), "a"), filepath.Join(t.TempDir(), "b")
	summaries(t, strings.Join(lines[:200], ""), "-by", "Species", "-save", a)
	summaries(t, lines[0]+strings.Join(lines[200:], ""), "-by", "Species", "-save", b)

	stdout, _, _ := command("", "-json", "-columns", "Body Mass (g)", a, b)
	var groups []struct{ Group map[string]string }
	require.NoError(t, json.Unmarshal([]byte(stdout), &groups))
	_, all := summaries(t, "", "-columns", "Body Mass (g)", a, b)
	require.Len(t, all, 3)
	for i, want := range [][]float64{
		{151, 3700.662251655629, 210282.8918322295, 0.2853361346498685, -0.5737375680498196},
		{123, 5076.016260162602, 254133.18006130887, 0.0696348544218767, -0.7227912303548982},
		{68, 3733.0882352941176, 147713.45478489902, 0.2474331287920131, 0.5933788890102161},
	} {
		assert.True(t, strings.HasPrefix(groups[i].Group["Species"], []string{"Adelie", "Gentoo", "Chinstrap"}[i]))
		assert.InEpsilonSlice(t, want,
			[]float64{float64(all[i].Count), all[i].Mean, all[i].Variance, all[i].Skewness, all[i].ExKurtosis}, 1e-12)
	}
}
