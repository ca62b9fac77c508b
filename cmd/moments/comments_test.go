package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// assertMeans checks the mean of each column that has numbers, and that some note matches.
func assertMeans(t *testing.T, text string, want []float64, note string) {
	t.Helper()
	_, stderr, status := command(text)
	require.Zero(t, status, stderr)
	assert.Regexp(t, note, stderr)
	_, all := summaries(t, text)
	var means []float64
	for _, s := range all {
		if s.Count > 0 {
			means = append(means, s.Mean)
		}
	}
	assert.Equal(t, want, means)
}

func TestCommentsFootersAndUnitsInFiles(t *testing.T) {
	for name, tt := range map[string]struct {
		means []float64
		note  string
	}{
		"capital-codes.txt":             {[]float64{3, 10}, `text columns left out: "code"`},
		"colour-and-trailing-comma.csv": {[]float64{2, 30}, `"colour": "#ff0000" is not a number|left out: "colour"`},
		"error-cell-first.csv":          {[]float64{45}, `line 4: column "price": "#Error" is not a number`},
		"comment-after-row.txt":         {[]float64{3, 4}, "line 2: the rest of this row from the #"},
		"comment-without-space.txt":     {[]float64{3, 4}, "line 1: this and any other comment"},
		"first-row-failed.csv":          {[]float64{53}, `"timeout" was taken for units.*-stray skip`},
		"geomean-row.csv":               {[]float64{37, 1.5}, `"geomean" looks like a total`},
		"mean-footer.txt":               {[]float64{3, 6}, "line 5: the text from here on was taken for a footer"},
		"mixed-sizes.txt":               {[]float64{172}, `different units, "GB", "MB"`},
		"wrk2.txt":                      {[]float64{3, 0.5, 20, 1.5}, "comment was left out, 3 in all"},
	} {
		t.Run(name, func(t *testing.T) {
			text := string(fixture.Must(os.ReadFile(filepath.Join("testdata", "messy", name))))
			assertMeans(t, text, tt.means, tt.note)
			assertMeans(t, strings.ReplaceAll(text, "\n", "\r\n"), tt.means, tt.note)
		})
	}
}

// In each text, _ stands for the delimiter. Every table has the means 3 and 4.
func TestAHashStartsACommentOnlyInARowThatDoesNotFit(t *testing.T) {
	long := strings.Repeat("3_4\n", 100_000)
	for name, tt := range map[string]struct{ text, note string }{
		"at the top":             {"#made by hand, on a Monday\n#v2\n1_2\n3_4\n5_6\n", "comment"},
		"above a header":         {"#made by a script\nx_y\n1_2\n3_4\n5_6\n", "comment"},
		"in the middle":          {"x_y\n1_2\n#pause\n3_4\n#a longer pause\n5_6\n", "2 in all"},
		"at the end":             {"1_2\n3_4\n5_6\n#took 12 s, or 0.2 min\n", "comment"},
		"with numbers":           {"#run 1 of 2 3\n1_2\n5_6\n", "comment"},
		"most of the text":       {"#a b c\n#d\n1_2\n#e 1 2 3\n#f 4 5 6\n5_6\n#g 7 8 9\n#h\n", "6 in all"},
		"a row that is left out": {"x_y\n1_2\n#30_40\n5_6\n", "line 3: this and any other comment"},
		"beyond the sample":      {long + "#late\n1_2 # later\n5_6\n", "line 100001"},
		"after one row":          {"x_y\n1_2\n3_4 # checked, twice\n5_6\n", "line 3: the rest"},
		"without a blank":        {"x_y\n1_2\n3_4#checked\n5_6\n", "line 3: the rest"},
		"in a field of its own":  {"x_y\n1_2\n3_4_#checked\n5_6\n", "line 3: the rest"},
		"after the first row":    {"1_2 # first one\n3_4\n5_6\n", "line 1: the rest"},
		"after every row":        {"x_y\n1_2 # run 1\n3_4 # the 2 of us\n5_6 # end\n", "line 2: the rest"},
		"colours":                {"k_x_y\n#fff_1_2\n#000_3_4\nred_5_6\n", "^[^\n]*text columns[^\n]*\n$"},
		"hashtags and a comment": {"#go_1_2\n#rust_3_4\n#so much for those\n#zig_5_6\n", "1 in all"},
		"within cells":           {"x_k_y\n1_No#3_2\n3_No#4_4\n5_#5_6\n", "^[^\n]*text columns[^\n]*\n$"},
		"a header":               {"#x_y\n1_2\n3_4\n5_6\n", "^$"},
		"a missing value":        {"x_y\n1_2\n#N/A_4\n3_#N/A\n5_6\n", "^$"},
	} {
		for _, delimiter := range []string{" ", ",", "\t", ";"} {
			t.Run(name+" "+delimiter, func(t *testing.T) {
				assertMeans(t, strings.ReplaceAll(tt.text, "_", delimiter), []float64{3, 4}, tt.note)
			})
		}
	}
}

func TestALastRowThatDoesNotFitIsAFooter(t *testing.T) {
	footers := []string{"Mean = 3.0, SD = 2.6", "n = 3", "Sum of v: 9", "Mean 3.0 SD 2.6", "3 rows in all"}
	for _, footer := range footers {
		t.Run(footer, func(t *testing.T) {
			assertMeans(t, "v p\n1 4\n2 5\n6 9\n"+footer+"\n", []float64{3, 6}, "line 5: .* footer")
		})
	}
	assertMeans(t, "k v\na 1\nb 5\nMean = 3\n", []float64{3}, "footer")
	for _, fault := range []string{"v p\n1 4\n2 5\n6 9 7\n", "k,v\na,1\nb,2\nDoe,Jo,3\n"} {
		_, stderr, _ := command(fault)
		assert.Contains(t, stderr, "line 4: this row has 3 fields")
	}
}

func TestARowWithNumbersInPlaceIsNoCommentOrFooter(t *testing.T) {
	_, stderr, status := command("", "testdata/messy/long-last-row.txt")
	assert.Equal(t, 1, status)
	assert.Contains(t, stderr, "line 5: this row has 5 fields, but the header has 2")

	_, stderr, status = command("", "-stray", "error", "testdata/messy/error-cell-first.csv")
	assert.Equal(t, 1, status)
	assert.Contains(t, stderr, `line 4: column "price": "#Error" is not a number`)

	_, all := summaries(t, "x\n1\n#Error\n5\n", "-stray", "skip")
	assert.EqualValues(t, 1, all[0].Skipped)
}

func TestCapitalsThatMayBeRegionsAreCodes(t *testing.T) {
	for _, text := range []string{"n state\n1 MS\n5 MS\n", "1 US\n2 MS\n6 US\n", "a 1 NS\nb 5 MS\n"} {
		assertMeans(t, text, []float64{3}, "text columns left out")
	}
}
