package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func TestRealData(t *testing.T) {
	dir := fixture.PublicData(t)
	data := fixture.Must(os.ReadFile(filepath.Join(dir, "real", "co2-mm-mlo.csv")))
	_, xs, err := read(bytes.NewReader(data))
	require.NoError(t, err)
	require.Greater(t, len(xs), 700)

	fixture.EachKernel(t, func(t *testing.T) {
		var out bytes.Buffer
		require.NoError(t, run(bytes.NewReader(data), &out))
		for i := range xs {
			var month string
			var mean, deviation float64
			fixture.Must(fmt.Fscanln(&out, &month, &mean, &deviation))
			var want exact.Stats // undefined, until a year is there
			if i >= 11 {
				want = exact.Of(xs[i-11 : i+1])
			}
			assert.LessOrEqual(t, max(want.Mean.Error(mean), want.StdDev.Error(deviation)), 2.0, month)
		}
	})
}

func TestBadRowsAreRefused(t *testing.T) {
	assert.ErrorContains(t, run(strings.NewReader("a,b,c\n1,2\n"), io.Discard), "row 2 has no third column")
	assert.ErrorContains(t, run(strings.NewReader("a,b,c\n1,2,x\n"), io.Discard),
		`row 2: strconv.ParseFloat: parsing "x"`)
}
