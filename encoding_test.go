package moments

import (
	"embed"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// The files were built from docs/format.md, not by this package. They must never
// change: every release has to read them.
//
//go:embed testdata/v1
var golden embed.FS

func goldenFile(name string) []byte {
	return fixture.Must(golden.ReadFile("testdata/v1/" + name))
}

func TestGoldenStates(t *testing.T) {
	for name, want := range map[string][]float64{ // count, skipped, weight, mean, deviation, g1, g2, min, max
		"empty":    {0, 0, 0, nan, nan, nan, nan, nan, nan},
		"textbook": {8, 1, 8, 5, 2, 0.65625, -0.21875, 2, 9},
		"imported": {8, 0, 8, 5, 2, 0.65625, -0.21875, nan, nan},
		"huge":     {2, 0, 2, 0, 0x1p640, 0, -2, -0x1p640, 0x1p640},
		"weighted": {2, 0, 1, 1, 0x1p-30, 0x1p30, 0x1p60, 1, 2},
	} {
		var s, fromJSON State
		require.NoError(t, s.UnmarshalBinary(goldenFile(name+".bin")))
		require.NoError(t, json.Unmarshal(goldenFile(name+".json"), &fromJSON))
		got := []float64{float64(s.Count()), float64(s.Skipped()), s.Weight(), s.Mean(), s.PopStdDev(), s.PopSkewness(), s.PopExKurtosis(), s.Min(), s.Max()}
		assert.True(t, fixture.Same(want, got), "%s: %v", name, got)
		assert.Equal(t, s, fromJSON)
		assert.Equal(t, goldenFile(name+".bin"), fixture.Must(s.MarshalBinary()))
		assert.JSONEq(t, string(goldenFile(name+".json")), string(fixture.Must(json.Marshal(s))))
	}
}

func TestGoldenPairs(t *testing.T) {
	want := fixture.Must(OfPairs([]float64{1, 2, 3, nan}, []float64{5, 3, 1, 0}))
	var b, fromJSON Bivariate
	require.NoError(t, b.UnmarshalBinary(goldenFile("pairs.bin")))
	require.NoError(t, json.Unmarshal(goldenFile("pairs.json"), &fromJSON))
	assert.Equal(t, []Bivariate{want, want}, []Bivariate{b, fromJSON})
	assert.Equal(t, goldenFile("pairs.bin"), fixture.Must(want.MarshalBinary()))
	assert.JSONEq(t, string(goldenFile("pairs.json")), string(fixture.Must(json.Marshal(want))))
}

func assertRefused(t *testing.T, decode func(*State, []byte) error, data []byte, cause string) {
	t.Helper()
	s := Of([]float64{1, 2})
	assert.ErrorContains(t, decode(&s, data), cause, "%q", data)
	assert.Equal(t, Of([]float64{1, 2}), s)
}

func TestDamagedBinary(t *testing.T) {
	good, decode := goldenFile("textbook.bin"), (*State).UnmarshalBinary
	for n := range good {
		assertRefused(t, decode, good[:n], "cut short")
	}
	for bit := 5 * 8; bit < len(good)*8; bit++ {
		bad := slices.Clone(good)
		bad[bit/8] ^= 1 << (bit % 8)
		assertRefused(t, decode, bad, "altered")
	}
	assertRefused(t, decode, append(slices.Clone(good), 0), "too long")
	assertRefused(t, decode, []byte("MOMS\x02 any shape"), "version 2 is newer")
	assertRefused(t, decode, []byte("MOMS\x00"), "no format version 0")
	assertRefused(t, decode, goldenFile("pairs.bin"), `starts with "MOMB"`)
}

func TestDamagedJSON(t *testing.T) {
	good, decode := strings.TrimSpace(string(goldenFile("textbook.json"))), (*State).UnmarshalJSON
	for n := range good {
		assertRefused(t, decode, []byte(good[:n]), "cut short or not JSON")
	}
	for _, c := range [][3]string{
		{`356`, `357`, "altered"},
		{`"skipped": 1, `, ``, "altered"},
		{`"skipped"`, `"dropped"`, "unknown field"},
		{`"count": 8`, `"count": "8"`, "count"},
		{`"version": 1, "data": {`, `"version": 2, "data": 5, "more": {`, "version 2 is newer"},
		{`"State"`, `"Bivariate"`, `kind is "Bivariate"`},
		{good, `{}`, `kind is ""`},
	} {
		assertRefused(t, decode, []byte(strings.Replace(good, c[0], c[1], 1)), c[2])
	}
	s := Of([]float64{1})
	require.NoError(t, s.UnmarshalJSON([]byte("null")))
	assert.Equal(t, Of([]float64{1}), s)
}

func FuzzDecoders(f *testing.F) {
	for _, file := range fixture.Must(golden.ReadDir("testdata/v1")) {
		f.Add(goldenFile(file.Name()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		// With a repaired checksum, the fuzzer reaches the checks behind it.
		start := data[:max(0, len(data)-4)]
		repaired := binary.LittleEndian.AppendUint32(slices.Clone(start), crc32.ChecksumIEEE(start))

		var s, backS State
		if s.UnmarshalJSON(data) != nil && s.UnmarshalBinary(repaired) != nil {
			require.Zero(t, s)
		}
		require.NoError(t, backS.UnmarshalJSON(fixture.Must(s.MarshalJSON())))
		require.True(t, s == backS)
		s.Merge(Of([]float64{1, 2}))
		s.Add(3)
		require.False(t, math.IsNaN(s.Mean()) || !(s.PopStdDev() >= 0) || math.IsNaN(s.PopExKurtosis()), "%v", s)

		var b, backB Bivariate
		if b.UnmarshalJSON(data) != nil && b.UnmarshalBinary(repaired) != nil {
			require.Zero(t, b)
		}
		require.NoError(t, backB.UnmarshalJSON(fixture.Must(b.MarshalJSON())))
		require.True(t, b == backB)
		b.Add(1, 2)
		b.Add(2, 1)
		require.LessOrEqual(t, math.Abs(b.Correlation()), 1.0)
	})
}
