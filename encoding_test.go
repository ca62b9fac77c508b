package moments

import (
	"bytes"
	"embed"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The files were built from docs/format.md, not by this package. They must never
// change: every release has to read them.
//
//go:embed testdata/v1
var golden embed.FS

func goldenFile(name string) []byte {
	return must(golden.ReadFile("testdata/v1/" + name))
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
		assert.True(t, same(want, got), "%s: %v", name, got)
		assert.Equal(t, s, fromJSON)
		assert.Equal(t, goldenFile(name+".bin"), must(s.MarshalBinary()))
		assert.JSONEq(t, string(goldenFile(name+".json")), string(must(json.Marshal(s))))
	}
}

func TestGoldenPairs(t *testing.T) {
	want := must(OfPairs([]float64{1, 2, 3, nan}, []float64{5, 3, 1, 0}))
	var b, fromJSON Bivariate
	require.NoError(t, b.UnmarshalBinary(goldenFile("pairs.bin")))
	require.NoError(t, json.Unmarshal(goldenFile("pairs.json"), &fromJSON))
	assert.Equal(t, []Bivariate{want, want}, []Bivariate{b, fromJSON})
	assert.Equal(t, goldenFile("pairs.bin"), must(want.MarshalBinary()))
	assert.JSONEq(t, string(goldenFile("pairs.json")), string(must(json.Marshal(want))))
}

func TestRoundTrips(t *testing.T) {
	type stored struct {
		States []State
		Pairs  []Bivariate
	}
	var want, fromGob, fromJSON stored
	for i, f := range families {
		for _, n := range []int{0, 1, 30} {
			xs := f.make(n)
			want.States = append(want.States, Of(xs), byAdd(xs), Of(cast[int64](xs)), byAddWeighted(xs, weightFamilies[i%len(weightFamilies)].weights(n)))
			want.Pairs = append(want.Pairs, byAddPair(xs, families[len(families)-1-i].make(n)))
		}
	}
	var buf bytes.Buffer
	require.NoError(t, gob.NewEncoder(&buf).Encode(want))
	require.NoError(t, gob.NewDecoder(&buf).Decode(&fromGob))
	assert.Equal(t, want, fromGob)

	// A tool that reorders keys and rewrites numbers does no harm.
	var generic any
	require.NoError(t, json.Unmarshal(must(json.Marshal(want)), &generic))
	require.NoError(t, json.Unmarshal(must(json.MarshalIndent(generic, "", "\t")), &fromJSON))
	assert.Equal(t, want, fromJSON)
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

// These records have a right checksum, as if a faulty program had written them.
func TestInconsistentRecords(t *testing.T) {
	var s State
	require.NoError(t, s.UnmarshalBinary(goldenFile("textbook.bin")))
	for cause, change := range map[string]func(r *stateRecord){
		"count is negative":      func(r *stateRecord) { r.Skipped = -1 },
		"count is zero":          func(r *stateRecord) { r.Count = 0 },
		"single value":           func(r *stateRecord) { r.Count = 1 },
		"weight is not positive": func(r *stateRecord) { r.Weight.Hi = 0 },
		"even powers":            func(r *stateRecord) { r.M2.Hi = -32 },
		"not finite":             func(r *stateRecord) { r.M3.Hi = nan },
		"not normalized":         func(r *stateRecord) { r.M2.Lo = 1 },
		"m4 is too small":        func(r *stateRecord) { r.M4.Hi = 130 },
		"origin is far":          func(r *stateRecord) { r.Mean.Offset.Hi = 100 },
		"not between":            func(r *stateRecord) { r.Mean.Origin = 10 },
		"contradict":             func(r *stateRecord) { r.Min = 11 },
		"spread is too large":    func(r *stateRecord) { r.Min, r.Max = 4, 6 },
		"min or max":             func(r *stateRecord) { r.Max = inf },
		"given and unknown":      func(r *stateRecord) { r.RangeUnknown = true },
	} {
		r := s.record()
		change(&r)
		assertRefused(t, (*State).UnmarshalBinary, encodeBinary(stateKind, r), cause)
	}

	good := must(OfPairs([]float64{1, 2, 3}, []float64{5, 3, 1}))
	for cause, change := range map[string]func(r *bivariateRecord){
		"correlation":   func(r *bivariateRecord) { r.XY.Hi = 5 },
		"not the count": func(r *bivariateRecord) { r.Count = 4 },
		"even powers":   func(r *bivariateRecord) { r.YY.Hi = -8 },
		"origin is far": func(r *bivariateRecord) { r.MeanY.Offset.Hi = 100 },
	} {
		b, r := good, good.record()
		change(&r)
		assert.ErrorContains(t, b.UnmarshalJSON(must(encodeJSON(bivariateKind, r))), cause)
		assert.Equal(t, good, b)
	}
}

func FuzzDecoders(f *testing.F) {
	for _, file := range must(golden.ReadDir("testdata/v1")) {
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
		require.NoError(t, backS.UnmarshalJSON(must(s.MarshalJSON())))
		require.True(t, s == backS)
		s.Merge(Of([]float64{1, 2}))
		s.Add(3)
		require.False(t, math.IsNaN(s.Mean()) || !(s.PopStdDev() >= 0) || math.IsNaN(s.PopExKurtosis()), "%v", s)

		var b, backB Bivariate
		if b.UnmarshalJSON(data) != nil && b.UnmarshalBinary(repaired) != nil {
			require.Zero(t, b)
		}
		require.NoError(t, backB.UnmarshalJSON(must(b.MarshalJSON())))
		require.True(t, b == backB)
		b.Add(1, 2)
		b.Add(2, 1)
		require.LessOrEqual(t, math.Abs(b.Correlation()), 1.0)
	})
}
