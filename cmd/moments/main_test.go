package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

func command(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func summaries(t *testing.T, stdin string, args ...string) (names []string, all []moments.Summary) {
	t.Helper()
	stdout, stderr, status := command(stdin, append(args, "-json")...)
	require.Zero(t, status, stderr)
	var columns []struct{ Column string }
	require.NoError(t, json.Unmarshal([]byte(stdout), &columns))
	require.NoError(t, json.Unmarshal([]byte(stdout), &all))
	for _, c := range columns {
		names = append(names, c.Column)
	}
	return names, all
}

func TestTheTableShowsDigitsBeyondAnOffset(t *testing.T) {
	const data = "x,重さ,who\n2,1000000000.5,a\n4,NA,b\n4,,c\n4,,d\n5,,e\n5,,f\n7,,g\n9,1000000001.5,h\n"
	stdout, stderr, status := command(data)
	assert.Equal(t, ""+
		`column  count  skipped        mean  variance    stddev  skewness  excess_kurtosis           min           max
x           8        0           5   4.57143   2.13809  0.818488         0.940625             2             9
重さ        2        6  1000000001       0.5  0.707107       NaN              NaN  1000000000.5  1000000001.5
`, stdout)
	assert.Equal(t, "moments: standard input: text columns left out: \"who\"\n", stderr)
	assert.Zero(t, status)
}

func TestJSONHasEveryField(t *testing.T) {
	stdout, _, _ := command("7\nNA\n", "-json")
	assert.JSONEq(t, `[{"column": "value", "count": 1, "skipped": 1, "mean": 7, "variance": null, "stddev": null,
		"skewness": null, "excess_kurtosis": null, "min": 7, "max": 7, "sum": 7}]`, stdout)
}

func TestFilesAndFlags(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.txt")
	require.NoError(t, os.WriteFile(path, []byte("junk\n\xe0:b, c:d\n1,5:10:x\n-9:20:y\n"), 0o600))
	names, all := summaries(t, "junk\nb, c\n60\n",
		path, "-skip=1", "-delimiter=:", "-decimal=,", "-missing=-9", "-encoding=cp1251",
		"-header", `-columns="b, c",а`, "-")
	require.Equal(t, []string{"b, c", "а"}, names)
	assert.Equal(t, []float64{30, 1.5}, []float64{all[0].Mean, all[1].Mean})

	_, all = summaries(t, "\x00\x00\x80\x3f\x00\x00\x00\x40", "-raw", "float32")
	assert.InDelta(t, 1.5, all[0].Mean, 0)
}

func TestErrorsAreOneLine(t *testing.T) {
	for _, tt := range []struct {
		args    string
		status  int
		message string
	}{
		{"", 1, `standard input: line 3: column "x": "oops" is not a number`},
		{"absent.csv", 1, "absent.csv: "},
		{"-- -json", 1, "-json: "},
		{".", 1, ".: "},
		{"-wrong", 2, "not defined: -wrong"},
		{"-kernel sse", 2, "this CPU and build can run"},
		{"-raw int", 2, "float32 or float64"},
		{"-delimiter ab", 2, "want tab, space"},
		{"-decimal ;", 2, "want , or ."},
		{"-encoding morse", 2, "want a name"},
		{"-header=maybe", 2, "want true or false"},
		{"-columns=", 2, "the list is empty"},
		{"-skip -1", 2, "cannot be negative"},
		{"-demo a.csv", 2, "takes no files"},
		{"-stray error", 1, "-stray skip"},
		{"-stray keep", 2, "want drop or error or skip"},
		{"-by z", 1, `no column is called "z", to group by`},
		{"-json -csv", 2, "not both"},
		{"-save -", 2, "want the name of a file"},
		{"-missing oops -save absent/f", 1, "-save absent/f: "},
	} {
		stdout, stderr, status := command("x\n1\noops\n2\n", strings.Fields(tt.args)...)
		assert.Empty(t, stdout, tt.args)
		assert.Equal(t, tt.status, status, tt.args)
		assert.Regexp(t, `^moments: .*\n$`, stderr)
		assert.Contains(t, stderr, tt.message)
	}
}

func TestControlCharactersStayOffTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\u009b\u202e\x7f\U000e0001\n\\z"
	text := `"` + name + `","` + name + "2\"\n" + strings.Repeat("1.5,some longer words\n", 9)
	for _, args := range [][]string{{}, {"-json"}, {"-csv"}, {"-by=2"}, {"-by=2", "-json"}, {"-columns=2"}, {name}} {
		stdout, stderr, _ := command(text, args...)
		assert.Regexp(t, `^[ -~\n]+$`, stdout+stderr)
	}
	names, _ := summaries(t, text)
	assert.Equal(t, []string{name}, names)
}

func TestKernelChoice(t *testing.T) {
	if testing.Short() {
		t.Skip("the demo is slow under emulation")
	}
	defer func(k kernel.Kind) { require.NoError(t, kernel.Use(k)) }(kernel.Active())
	t.Setenv("MOMENTS_KERNEL", "sse")
	_, stderr, _ := command("1")
	assert.Contains(t, stderr, `MOMENTS_KERNEL="sse" is not one of`)

	stdout, stderr, _ := command("", "-demo", "-kernel=generic")
	assert.Regexp(t, `kernel generic, one core: [\d.]+ GB/s`, stdout)
	assert.Empty(t, stderr)

	_, all := summaries(t, "", "-demo")
	assert.InDelta(t, 1e9+1, all[0].Mean, 0.01)
	assert.InDelta(t, 2, all[0].Skewness, 0.05)
	assert.InDelta(t, 6, all[0].ExKurtosis, 0.3)
	assert.InEpsilon(t, 0.01*(1<<23), all[0].Skipped, 0.05)
}

func TestHelpShowsTheUsage(t *testing.T) {
	stdout, _, status := command("", "-h")
	assert.Zero(t, status)
	assert.Contains(t, stdout, "Examples:")
	assert.Contains(t, stdout, "-delimiter character")
}

func TestVersionNamesTheKernel(t *testing.T) {
	stdout, _, status := command("", "-version")
	assert.Zero(t, status)
	assert.Regexp(t, `^moments \S+, go.*, kernel \w+\n$`, stdout)
}

func TestProgressIsShownAndErased(t *testing.T) {
	var terminal bytes.Buffer
	p := &progress{source: bytes.NewReader(make([]byte, 4<<20)), name: "f",
		size: 4 << 20, terminal: &terminal, enabled: true}
	_, err := io.ReadFull(p, make([]byte, 1<<20))
	require.NoError(t, err)
	p.erase()
	assert.Equal(t, "\rf: 1 MiB (25%)\r              \r", terminal.String())
}

// The expected figures are those of exact rational arithmetic on the files.
func TestRealData(t *testing.T) {
	dir := fixture.PublicData(t)
	names, all := summaries(t, "", filepath.Join(dir, "real", "penguins_raw.csv"))
	require.Len(t, names, 7)
	mass := all[4]
	assert.Equal(t, []any{"Body Mass (g)", int64(342), int64(2)}, []any{names[4], mass.Count, mass.Skipped})
	assert.InEpsilonSlice(t, []float64{4201.754385964912, 643131.0773267479, 0.4703293304801228, -0.7192218658321531},
		[]float64{mass.Mean, mass.Variance, mass.Skewness, mass.ExKurtosis}, 1e-14)

	_, stderr, _ := command("", filepath.Join(dir, "real", "co2-mm-mlo.csv"))
	assert.Contains(t, stderr, "co2-mm-mlo.csv: line 2: this row has 7 fields, but the header has 6")
}
