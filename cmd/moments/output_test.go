package main

import (
	"bufio"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

func TestGroupsInEachForm(t *testing.T) {
	const text = "k,x\nb,1\n007,5\nb,3\n"
	stdout, _, _ := command(text, "-by=k")
	assert.Equal(t, `k    column  count  skipped  mean  variance   stddev  skewness  excess_kurtosis  min  max
b    x           2        0     2         2  1.41421       NaN              NaN    1    3
007  x           1        0     5       NaN      NaN       NaN              NaN    5    5
`, stdout)
	stdout, _, _ = command(text, "-by=k", "-csv")
	assert.Equal(t, `k,column,count,skipped,mean,variance,stddev,skewness,excess_kurtosis,min,max
b,x,2,0,2,2,1.4142135623730951,,,1,3
007,x,1,0,5,,,,,5,5
`, stdout)
	stdout, _, _ = command(text, "-by=k", "-json")
	assert.Contains(t, stdout, `{"column":"x","group":{"k":"007"},"count":1,`)
}

func TestNoTextIsAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"plain": "plain", "": "", "a-b": "a-b", "=1+1": "'=1+1", "+1": "'+1", "-5": "'-5", "@x": "'@x", "＝1": "'＝1",
		"\u00a0=1": "'\u00a0=1", "\t=1": `\t=1`, `=A("b",c)`: `"'=A(""b"",c)"`, "a;=1": `"a;'=1"`,
	} {
		assert.Equal(t, want, csvText(text))
	}
	stdout, _, _ := command("=k,@x\n+a,-1\n", "-by=1", "-csv")
	assert.Regexp(t, `^'=k,column,.*\n'\+a,'@x,1,0,-1,`, stdout)
}

func narrow(t *testing.T, by []string, rows ...sheet.Row) string {
	var out strings.Builder
	w := bufio.NewWriter(&out)
	writeNarrowTable(w, report{by, slices.Values(rows), defaultStatistics})
	require.NoError(t, w.Flush())
	for line := range strings.SplitSeq(out.String(), "\n") {
		assert.LessOrEqual(t, displayWidth(line), 80, line)
	}
	return out.String()
}

func TestTerminalTableFits(t *testing.T) {
	key := func(cell string) sheet.Key { return sheet.Key(sheet.AppendCell(nil, []byte(cell))) }
	assert.Equal(t, `column            count  skipped  mean  variance  stddev  skewness
[kind: Adelie]
Body Mass (gram)      3        0     4         4       2         0

column            excess_kurtosis  min  max
[kind: Adelie]
Body Mass (gram)              NaN    2    6
`, narrow(t, []string{"kind"},
		sheet.Row{Key: key("Adelie"), Column: "Body Mass (gram)", State: moments.Of([]int{2, 4, 6})}))

	long := strings.Repeat("重さ", 60) + " (g)"
	wide := moments.Of([]float64{-1.2345678901234567e-300, -1.2345678901234569e-300})
	assert.Contains(t, narrow(t, []string{long}, sheet.Row{Key: key(long), Column: long, State: wide}), "重さ…さ重さ重さ (g)")
}

// For 2 4 4 4 5 5 7 9, M2 is 32, M3 is 42 and M4 is 356.
func TestStatsChoosesAndOrdersInEachForm(t *testing.T) {
	const text = "x\n2\n4\n4\n4\n5\n5\n7\n9\n"
	stdout, _, _ := command(text, "-stats", "sum, pop_stddev,count", "-stats", "stderr,sum")
	assert.Equal(t, "column  sum  pop_stddev  count    stderr\nx        40           2      8  0.755929\n", stdout)
	stdout, _, _ = command(text, "-csv", "-stats", "pop_excess_kurtosis,pop_skewness,pop_variance")
	assert.Equal(t, "column,pop_excess_kurtosis,pop_skewness,pop_variance\nx,-0.21875,0.65625,4\n", stdout)
	stdout, _, _ = command("k,x\na,1\n", "-json", "-by", "k", "-stats", "stddev,mean")
	assert.Equal(t, "[\n  "+`{"column":"x","group":{"k":"a"},"stddev":null,"mean":1}`+"\n]\n", stdout)
}

func TestAnUnknownStatisticIsBadUsage(t *testing.T) {
	for _, list := range []string{"mean,median", "", "mean,"} {
		_, stderr, status := command("1\n", "-stats", list)
		assert.Equal(t, 2, status)
		assert.Regexp(t, `no statistic is called "(median)?"; there are count, .*, pop_excess_kurtosis`, stderr)
	}
}
