package main

import (
	"archive/tar"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// variantsOf returns ordinary ways to save the same text.
func variantsOf(name, text string) map[string]string {
	variants := map[string]string{
		"as it is": text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"),
		"no last line end": strings.TrimRight(text, "\n"),
		"upper case":       strings.ToUpper(text), "lower case": strings.ToLower(text),
		"title": "Quarterly report\n\n" + text,
	}
	if strings.HasSuffix(name, ".csv") && !strings.Contains(text, `"`) {
		for _, separator := range []string{";", "\t", "|"} {
			variants["separator "+separator] = strings.ReplaceAll(text, ",", separator)
		}
	}
	return variants
}

func TestARowIsDataUntilProvenOtherwise(t *testing.T) {
	type means = []float64
	for name, tt := range map[string]struct {
		count int64
		means means
		note  string
	}{
		"accounting-zero.csv":     {3, means{10}, ""},
		"aggregated-row.csv":      {3, means{800.0 / 3, 95.0 / 3}, "the row at the end looks like a total"},
		"commented-row.csv":       {2, means{4}, "comment was left out, 1 in all"},
		"df.txt":                  {2, means{200, 60}, ""},
		"durations.csv":           {3, means{509}, "in ms"},
		"first-row-gaps.csv":      {2, means{5.5, 95}, ""},
		"frame.csv":               {4, means{22.5, 2.5}, "-header"},
		"long-last-name.txt":      {3, means{50, 100}, ""},
		"mixed-units.txt":         {3, means{2900.0 / 3}, "in ms"},
		"op-names.csv":            {6, means{326.0 / 6}, "-totals drop"},
		"percent-header.csv":      {2, means{200, 15, 50}, "-header=false"},
		"quoted-thousands.csv":    {2, means{88086, 50}, ""},
		"rating-average.csv":      {6, means{20.0 / 6}, "-totals drop"},
		"sar.txt":                 {2, means{3, 97}, "was left out, 1 in all"},
		"social-media.csv":        {4, means{37.5}, "-totals drop"},
		"space-thousands.txt":     {3, means{7714.85 / 3}, "thousands"},
		"station-line.tsv":        {4, means{17501, 506.5, 250.525}, "-header"},
		"total-fitness.csv":       {4, means{27.5}, "-totals drop"},
		"uniq-c.txt":              {3, means{314}, ""},
		"unlabelled-total.csv":    {4, means{30}, "the row at the end looks like a total"},
		"second-header.csv":       {3, means{104.0 / 3, 7}, "more of the header"},
		"unit-words.csv":          {3, means{1, 2.5}, "taken for units"},
		"type-row.tsv":            {3, means{101, 140}, "more of the header"},
		"letter-after-number.txt": {4, means{2.5, 0.485}, ""},
		"country-code.txt":        {4, means{2020.5, 13}, ""},
		"sex-code.txt":            {4, means{37.75, 169.25}, ""},
		"json-cell.tsv":           {3, means{5}, ""},
		"mean-stddev-rows.csv":    {3, means{2, 1.26, 521}, "was left out, 2 in all"},
		"psql.txt":                {3, means{2, 4}, "more of the header"},
		"year-header.csv":         {2, means{2}, "-header=false"},
	} {
		for variant, text := range variantsOf(name, string(fixture.Must(os.ReadFile("testdata/messy/"+name)))) {
			t.Run(name+"/"+variant, func(t *testing.T) {
				_, all := summaries(t, text)
				require.Len(t, all, len(tt.means))
				for i, s := range all {
					assert.Equal(t, tt.count, s.Count)
					assert.InEpsilon(t, tt.means[i], s.Mean, 1e-15)
				}
				_, stderr, _ := command(text)
				assert.Contains(t, stderr, tt.note)
			})
		}
	}
}

func TestRefusalsNameAWayThrough(t *testing.T) {
	refused := func(text, cause string) {
		stdout, stderr, status := command(text)
		assert.Empty(t, stdout, text)
		assert.Regexp(t, cause, stderr, text)
		assert.Equal(t, 1, status, text)
	}
	for name, cause := range map[string]string{
		"below-limit-first.csv": `"<0.1" is not a number.*-stray skip`, "dot-thousands.tsv": "-decimal",
		"go-bench.txt": "Go benchmark.*benchstat", "lines.jsonl": "JSON Lines.*jq",
		"all-text.csv": "no numeric column", "two-word-names.txt": "do not line up",
		"long-name-shifts.txt": "4 fields, but the .* has 3",
	} {
		for _, text := range variantsOf(name, string(fixture.Must(os.ReadFile("testdata/messy/"+name)))) {
			refused(text, cause)
		}
	}
	var archive strings.Builder
	w := tar.NewWriter(&archive)
	require.NoError(t, w.WriteHeader(&tar.Header{Name: "a.csv", Size: 4}))
	fmt.Fprint(w, "x\n1\n")
	require.NoError(t, w.Close())
	refused(archive.String(), "tar archive.*tar -x")
	refused(`{"ms": null, "path": "/a"}`+"\n"+`{"ms": 18, "path": "/b"}`+"\n", "JSON Lines.*jq")
	refused(strings.Repeat("1 ", 16385), "16384.*list on one line")
	refused("size\n5 MB\n900 kB\n7 MB\n", `"5 MB"`)
	refused("Minutes of the meeting\nAll were there\nIt went on for a long time\nand then some more of it\nroom 2 "+
		"was used for it\n",
		"no numeric column.*fewer numbers than the 3 rows")
	refused("took\n5ms\n30%\n7ms\n", `"30%" is not in the unit`)
}

func TestNoFalseDigits(t *testing.T) {
	for _, form := range []string{"-csv", "-json", "-tidy"} {
		stdout, _, _ := command("", form, "testdata/messy/long-integers.csv")
		assert.Contains(t, stdout, "1.7e+18")
		assert.NotContains(t, stdout, "000000")
	}
}

func TestDurationsConvertAcrossFilesAndSavedParts(t *testing.T) {
	folder := t.TempDir()
	file := func(name, text string) string {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		return filepath.Join(folder, name)
	}
	first, second, part := file("a", "took\n500ms\n250000 µs\n"),
		file("b", "took\n2s\n1m30s\n"), filepath.Join(folder, "part")
	summaries(t, "", "-save", part, second)
	for _, other := range []string{second, part} {
		_, all := summaries(t, "", first, other)
		assert.Equal(t, []float64{23187.5, 250, 90000}, []float64{all[0].Mean, all[0].Min, all[0].Max})
		assert.InEpsilon(t, 5953671875.0/3, all[0].Variance, 1e-15)
		_, all = summaries(t, "", other, first)
		assert.Equal(t, []float64{23.1875, 0.25, 90}, []float64{all[0].Mean, all[0].Min, all[0].Max})
	}
}

func TestNotesCountTheRowsLeftOut(t *testing.T) {
	_, stderr, _ := command("Sales\nby shop\n\nshop,v\na,101\n# late\n# and " +
		"later\nb,205\nTotal,306\nc,117\nd,411\nTotal,528\n\nSource: us\nAll in euros\nNo more\n")
	for _, note := range []string{"above were left out, 2 in", "comment was left out, 2 in",
		"averages, was left out, 2 in", "footer, and left out, 3 in"} {
		assert.Contains(t, stderr, note)
	}
}

func TestCleanTablesKeepTheirRows(t *testing.T) {
	labels := strings.Split("Total,Mean,Max,Min,Sum,Average,Count,Social Media,Total "+
		"Fitness,North,South,Good,Poor,add,New York,Oslo,tea,Median", ",")
	tables, lost, r := 5000, 0, rand.New(rand.NewPCG(2, 2))
	if testing.Short() {
		t.Skip("too few tables would show nothing")
	}
	for range tables {
		columns, rows, most := 1+r.IntN(3), 2+r.IntN(11), []int{5, 10, 20, 100}[r.IntN(4)]
		text := "name" + ",a,b,c"[:2*columns]
		for range rows {
			text += "\n" + labels[r.IntN(len(labels))]
			for range columns {
				text += fmt.Sprint(",", r.IntN(most+1))
			}
		}
		if _, all := summaries(t, text); all[0].Count != int64(rows) {
			_, stderr, _ := command(text)
			assert.Contains(t, stderr, fmt.Sprintf("left out, %d in all", int64(rows)-all[0].Count), text)
			lost++
		}
	}
	t.Logf("%d of %d tables lost a row", lost, tables)
	assert.Less(t, 1000*lost, tables)
}
