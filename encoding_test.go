package moments

import (
	"embed"
	"encoding"
	"encoding/json"
	"io/fs"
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
//go:embed testdata/v1 testdata/v2 testdata/matrix-v1
var golden embed.FS

func goldenFile(name string) []byte {
	return fixture.Must(golden.ReadFile("testdata/" + name))
}

// loadGolden reads both forms of a state, and checks that the latest version is
// written back as it was.
func loadGolden[T State | Bivariate, P interface {
	*T
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}](t *testing.T, name string) T {
	t.Helper()
	var s, fromJSON T
	require.NoError(t, P(&s).UnmarshalBinary(goldenFile(name+".bin")), name)
	require.NoError(t, json.Unmarshal(goldenFile(name+".json"), &fromJSON), name)
	assert.Equal(t, s, fromJSON, name)
	if strings.HasPrefix(name, "v2/") {
		assert.Equal(t, goldenFile(name+".bin"), fixture.Must(P(&s).MarshalBinary()), name)
		assert.JSONEq(t, string(goldenFile(name+".json")), string(fixture.Must(json.Marshal(s))), name)
	}
	return s
}

func TestGoldenStates(t *testing.T) {
	for names, want := range map[string][]float64{ // count, skipped, weight, mean, deviation, g1, g2, min, max
		"v1/empty v2/empty":       {0, 0, 0, nan, nan, nan, nan, nan, nan},
		"v1/textbook v2/textbook": {8, 1, 8, 5, 2, 0.65625, -0.21875, 2, 9},
		"v1/imported v2/imported": {8, 0, 8, 5, 2, 0.65625, -0.21875, nan, nan},
		"v1/huge v2/huge":         {2, 0, 2, 0, 0x1p640, 0, -2, -0x1p640, 0x1p640},
		"v1/weighted v2/weighted": {2, 0, 1, 1, 0x1p-30, 0x1p30, 0x1p60, 1, 2},
		"v2/shapeless":            {8, 0, 8, 5, 2, nan, nan, nan, nan},
	} {
		for name := range strings.FieldsSeq(names) {
			s := loadGolden[State](t, name)
			got := []float64{float64(s.Count()), float64(s.Skipped()), s.Weight(), s.Mean(), s.PopStdDev(),
				s.PopSkewness(), s.PopExKurtosis(), s.Min(), s.Max()}
			assert.True(t, fixture.Same(want, got), "%s: %v", name, got)
		}
	}
}

func TestGoldenPairs(t *testing.T) {
	for names, want := range map[string][]float64{ // count, skipped, weight, means, covariance, correlation
		"v1/pairs v2/pairs": {3, 1, 3, 2, 3, -2, -1},
		"v2/weighted-pairs": {3, 0, 5, 2, 3, -0.5, -1},
	} {
		for name := range strings.FieldsSeq(names) {
			b := loadGolden[Bivariate](t, name)
			x, y := b.Mean()
			assert.Equal(t, want, []float64{float64(b.Count()), float64(b.Skipped()), b.Weight(),
				x, y, b.Covariance(), b.Correlation()}, name)
		}
	}
}

func TestGoldenMatrix(t *testing.T) {
	data := goldenFile("matrix-v1/three.bin")
	m := fixture.Golden[Multivariate](t, data, goldenFile("matrix-v1/three.json"))
	assert.Equal(t, []any{int64(4), int64(1), []float64{3.5, 4.25, 0}}, []any{m.Count(), m.Skipped(), m.Mean()})
	assert.Equal(t, []float64{5.25, 6.125, 0x1p641, 6.125, 8.1875, 2.75 * 0x1p640}, m.PopCovariance()[:6])
	const column = 127
	for at, cause := range map[int]string{
		12: "skipped rows", 17 + column + 7: "column 1: a count is negative",
		17 + column + 1: "column 1 does not describe", 17 + 3*column + 4 + 6: "columns 0 and 1",
	} {
		assert.ErrorContains(t, m.UnmarshalBinary(fixture.Resealed(data, at, 0x80)), cause)
	}
	assert.Equal(t, data, fixture.Must(m.MarshalBinary()))
}

func assertRefused(t *testing.T, decode func(*State, []byte) error, data []byte, cause string) {
	t.Helper()
	s := Of([]float64{1, 2})
	assert.ErrorContains(t, decode(&s, data), cause, "%q", data)
	assert.Equal(t, Of([]float64{1, 2}), s)
}

func TestDamagedBinary(t *testing.T) {
	testDamagedBinary(t, goldenFile("v1/textbook.bin"))
	testDamagedBinary(t, goldenFile("v2/textbook.bin"))
}

func testDamagedBinary(t *testing.T, good []byte) {
	decode := (*State).UnmarshalBinary
	for n := range good {
		assertRefused(t, decode, good[:n], "cut short")
	}
	for bit := 5 * 8; bit < len(good)*8; bit++ {
		bad := slices.Clone(good)
		bad[bit/8] ^= 1 << (bit % 8)
		assertRefused(t, decode, bad, "altered")
	}
	assertRefused(t, decode, append(slices.Clone(good), 0), "too long")
	assertRefused(t, decode, []byte("MOMS\x03 any shape"), "version 3 is newer")
	assertRefused(t, decode, []byte("MOMS\x00"), "no format version 0")
	assertRefused(t, decode, goldenFile("v2/pairs.bin"), `starts with "MOMB"`)
}

func TestDamagedJSON(t *testing.T) {
	good, decode := strings.TrimSpace(string(goldenFile("v2/textbook.json"))), (*State).UnmarshalJSON
	for n := range good {
		assertRefused(t, decode, []byte(good[:n]), "cut short or not JSON")
	}
	for _, c := range [][3]string{
		{`356`, `357`, "altered"},
		{`"skipped": 1, `, ``, "altered"},
		{`"skipped"`, `"dropped"`, "unknown field"},
		{`"count": 8`, `"count": "8"`, "count"},
		{`"version": 2, "data": {`, `"version": 3, "data": 5, "more": {`, "version 3 is newer"},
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
	for _, file := range fixture.Must(fs.Glob(golden, "testdata/*/*")) {
		f.Add(fixture.Must(golden.ReadFile(file)))
	}
	f.Fuzz(checkDecoders)
}

func TestDecodersOnEdgeNumbers(t *testing.T) {
	fixture.CheckEdgeNumbers(t, golden, checkDecoders)
}

func checkDecoders(t *testing.T, data []byte) {
	// With a repaired checksum, the fuzzer reaches the checks behind it.
	repaired := fixture.Resealed(data, 0)

	var m Multivariate
	if m.UnmarshalJSON(data) != nil && m.UnmarshalBinary(repaired) != nil {
		require.Zero(t, m)
	} else if n := m.Columns(); n > 0 {
		require.NoError(t, fixture.Reload(t, &m, len(data)).Merge(&m))
		require.NoError(t, m.AddRows(fixture.Generate(2*n, func(i int) float64 { return float64(i) }), n))
		require.LessOrEqual(t, math.Abs(m.Correlation()[n-1]), 1.0)
	}

	var s, backS State
	if s.UnmarshalJSON(data) != nil && s.UnmarshalBinary(repaired) != nil {
		require.Zero(t, s)
	}
	require.NoError(t, backS.UnmarshalJSON(fixture.Must(s.MarshalJSON())))
	require.True(t, s == backS)
	s.Merge(Of([]float64{1, 2}))
	s.Add(3)
	require.False(t, math.IsNaN(s.Mean()) || !(s.PopStdDev() >= 0) ||
		math.IsNaN(s.PopExKurtosis()) != s.m.ShapeUnknown, "%v", s)

	var b, backB Bivariate
	if b.UnmarshalJSON(data) != nil && b.UnmarshalBinary(repaired) != nil {
		require.Zero(t, b)
	}
	require.NoError(t, backB.UnmarshalJSON(fixture.Must(b.MarshalJSON())))
	require.True(t, b == backB)
	b.Add(1, 2)
	b.Add(2, 1)
	require.LessOrEqual(t, math.Abs(b.Correlation()), 1.0)
}
