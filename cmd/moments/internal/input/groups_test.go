package input_test

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/inputtest"
	"github.com/moments/moments/cmd/moments/internal/saved"
	"github.com/moments/moments/cmd/moments/internal/sheet"
	"github.com/moments/moments/internal/fixture"
)

const grouped = "k,who,x,y\n7,a,1,NA\n007,b,2,NA\n7,a,5,4\n,c,3,6\n"

var byK = input.Options{By: []string{"k"}}

// figures returns the count, skipped and mean of each result.
func figures[T string | []byte](t *testing.T, o input.Options, files ...T) map[string]string {
	t.Helper()
	states, _, err := inputtest.Read(o, files...)
	require.NoError(t, err)
	all := map[string]string{}
	for name, s := range states {
		all[name] = fmt.Sprint(s.Count(), s.Skipped(), s.Mean())
	}
	return all
}

func save(o input.Options, data string) []byte {
	table := input.Table{Options: o}
	var out bytes.Buffer
	fixture.Must(0, table.Read("f", strings.NewReader(data)))
	fixture.Must(0, saved.Write(&out, fixture.Must(table.Finish())))
	return out.Bytes()
}

func TestRowsAreGroupedByTheirKeys(t *testing.T) {
	assert.Equal(t, map[string]string{
		"7/x": "3 0 5", "7/y": "1 1 4", "007/x": "1 0 2", "007/y": "0 1 NaN",
		"/x": "1 0 3", "/y": "1 0 6", `é "8"/x`: "2 0 1.5",
	}, figures(t, byK, grouped, "x;k\n9;7\n1;\"é \"\"8\"\"\"\n2;e\u0301 \"8\"\n"))

	assert.Equal(t, map[string]string{"a/7/x": "2 0 3", "b/007/x": "1 0 2", "c//x": "1 0 3"},
		figures(t, input.Options{By: []string{"who", "1"}, Columns: []string{"x"}}, grouped))

	states, _, err := inputtest.Read(byK, "k,t\na,1700000000000000001\na,1700000000000000003\n")
	require.NoError(t, err)
	assert.InDelta(t, 2, states["a/t"].Variance(), 0)

	_, _, err = inputtest.Read(input.Options{By: []string{"1"}, RawSize: 4}, "abcd")
	assert.ErrorContains(t, err, "-by needs text")
}

func TestSavedFilesMerge(t *testing.T) {
	const more = "k,who,x,y\n8,d,4,1\n7,e,9,oops\n8,f,6,2\n"
	a, b := save(byK, grouped), save(byK, more)
	// Y was dropped in one part.
	want := map[string]string{"7/x": "3 0 5", "007/x": "1 0 2", "/x": "1 0 3", "8/x": "2 0 5"}
	for _, o := range []input.Options{{}, byK, {By: []string{"1"}}} {
		assert.Equal(t, want, figures(t, o, a, b))
		assert.Equal(t, want, figures(t, o, b, []byte(grouped)))
		assert.Equal(t, want, figures(t, o, inputtest.Zipped(string(slices.Concat(a, b)))))
	}
	assert.Equal(t, a, save(input.Options{}, string(a)))

	plain := save(input.Options{Columns: []string{"x"}}, grouped)
	for message, files := range map[string][][]byte{
		`this is not grouped, and cannot be merged with what is grouped by "k"`: {a, plain},
		`this is grouped by "k", and cannot be merged with what is not grouped`: {[]byte(grouped), a},
		`this is grouped by "who", and cannot`: {a,
			save(input.Options{By: []string{"who"}}, grouped)},
	} {
		_, _, err := inputtest.Read(input.Options{}, files...)
		assert.ErrorContains(t, err, message)
	}
	_, _, err := inputtest.Read(byK, plain)
	assert.ErrorContains(t, err, `the saved file is not grouped, but -by gives "k"`)
	_, _, err = inputtest.Read(inputtest.Strict, save(input.Options{}, "x\n$1\n"), save(input.Options{}, "x\n1%\n"))
	assert.ErrorContains(t, err, "is in % here, and in $")
}

func TestDamagedSavedFiles(t *testing.T) {
	good := save(byK, "k,x\na,1\nb,2\n")
	for n := 1; n < len(good); n++ {
		_, _, err := inputtest.Read(input.Options{}, good[:n])
		assert.ErrorContains(t, err, "cut short", n)

		bad := slices.Clone(good)
		bad[n] ^= 1 << (n % 8)
		_, _, err = inputtest.Read(input.Options{}, bad)
		assert.ErrorContains(t, err, "saved file", n)
	}
	_, _, err := inputtest.Read(input.Options{}, saved.Magic+"\x02")
	assert.ErrorContains(t, err, "version 2, which is newer")
	_, _, err = inputtest.Read(input.Options{}, string(good)+"and some more text")
	assert.ErrorContains(t, err, "other data after its end")
}

// counter is rows without end, each with a new key.
type counter struct {
	rows    int
	rest    string
	pending bytes.Buffer
}

func (c *counter) Read(buf []byte) (int, error) {
	for ; c.pending.Len() < len(buf); c.rows++ {
		fmt.Fprint(&c.pending, c.rows, c.rest)
	}
	return c.pending.Read(buf)
}

func TestTooManyGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("takes 300 MiB")
	}
	rows := &counter{rest: strings.Repeat(",1", 20) + "\n"}
	header := strings.NewReader("k" + strings.Repeat(",x", 20) + "\n")
	err := (&input.Table{Options: byK}).Read("f", io.MultiReader(header, rows))
	assert.ErrorContains(t, err, "more than 2000000 states")
	assert.Less(t, rows.rows, sheet.MaxStates/20*11/10)
}
