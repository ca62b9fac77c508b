package meanvar

import (
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// The golden files were written from docs/format.md, and not by this package.
var golden = map[string]State{
	"empty":      {},
	"textbook":   Of([]int{2, 4, 4, 4, 5, 5, 7, 9}),
	"offset":     byAdd(1<<53, 1<<53+2),
	"wide":       byAdd(0, 0x1p1001),
	"overflowed": byAdd(math.MaxFloat64, -math.MaxFloat64),
}

func readGolden(name string) []byte { return fixture.Must(os.ReadFile("testdata/v1/" + name)) }

func TestGoldenFiles(t *testing.T) {
	for name, want := range golden {
		t.Run(name, func(t *testing.T) {
			data, text := readGolden(name+".bin"), readGolden(name+".json")
			var fromBinary, fromJSON State
			require.NoError(t, fromBinary.UnmarshalBinary(data))
			require.NoError(t, json.Unmarshal(text, &fromJSON))
			assert.Equal(t, bitsOf(want, want), bitsOf(fromBinary, fromJSON))
			assert.Len(t, data, 40)
			assert.Equal(t, append([]byte("kept"), data...), fixture.Must(want.AppendBinary([]byte("kept"))))
			assert.JSONEq(t, string(text), string(fixture.Must(json.Marshal(want))))
			assert.Equal(t, bitsOf(want), bitsOf(*fixture.Reload(t, &want, 1)), "gob")
		})
	}
}

func TestDamageIsRefusedWithItsCause(t *testing.T) {
	data, text := readGolden("textbook.bin"), string(readGolden("textbook.json"))
	s := byAdd(1, 2)
	for n := range data {
		assert.ErrorContains(t, s.UnmarshalBinary(data[:n]), "cut short")
		bad := slices.Clone(data)
		bad[n] ^= 1 << (n % 8)
		assert.Error(t, s.UnmarshalBinary(bad), "byte %d", n)
	}
	assert.ErrorContains(t, s.UnmarshalBinary(append(slices.Clone(data), 0)), "too long")
	assert.ErrorContains(t, s.UnmarshalBinary(fixture.Resealed(data, 3, 2)), "version 2 is newer")
	assert.ErrorContains(t, s.UnmarshalBinary(fixture.Must(moments.State{}.MarshalBinary())), `not "MMV"`)
	for bad, cause := range map[string]string{
		text[:30]: "cut short",
		"{}":      "the kind is",
		strings.Replace(text, `"m2": 32`, `"m2": 33`, 1):         "altered",
		strings.Replace(text, `"m2": 32`, `"m2": "many"`, 1):     "cannot unmarshal string",
		strings.Replace(text, `"m2"`, `"m3"`, 1):                 "unknown field",
		strings.Replace(text, `"version": 1`, `"version": 2`, 1): "version 2 is newer",
		string(fixture.Must(json.Marshal(moments.Of([]int{})))):  "meanvar: decoding",
	} {
		assert.ErrorContains(t, s.UnmarshalJSON([]byte(bad)), cause)
	}
	assert.NoError(t, s.UnmarshalJSON([]byte("null")))
	assert.Equal(t, byAdd(1, 2), s)
}

func TestImpossibleWordsAreRefused(t *testing.T) {
	for _, c := range []struct {
		words [4]float64
		cause string
	}{
		{[4]float64{-1, 0, 0, 0}, "the count -1 is not a whole number"},
		{[4]float64{2.5, 0, 0, 0}, "the count 2.5 is not a whole number"},
		{[4]float64{nan, 0, 0, 0}, "the count NaN"},
		{[4]float64{1e19, 0, 0, 0}, "the count 1e+19"},
		{[4]float64{0, 1, 0, 0}, "the count is zero"},
		{[4]float64{2, 1, 0, -1}, "m2 is negative"},
		{[4]float64{1, 1, 0, 1}, "a single value"},
		{[4]float64{2, 1, 1e-9, 1}, "the rest is too large"},
		{[4]float64{2, nan, nan, 1}, "no overflow"},
		{[4]float64{2, inf, 0, inf}, "no overflow"},
	} {
		words := fixture.Must(binary.Append(nil, binary.LittleEndian, c.words))
		s := byAdd(1, 2)
		assert.ErrorContains(t, s.UnmarshalBinary(fixture.Resealed(readGolden("empty.bin"), 4, words...)), c.cause)
		assert.Equal(t, byAdd(1, 2), s)
	}
}

// Whatever loads must go on working: it can be added to, merged, converted and stored again.
func FuzzDecoder(f *testing.F) {
	for name := range golden {
		f.Add(readGolden(name+".bin"), 1.5)
		f.Add(readGolden(name+".json"), -1e308)
	}
	f.Fuzz(func(t *testing.T, data []byte, x float64) {
		var s State
		if s.UnmarshalJSON(data) != nil && s.UnmarshalBinary(fixture.Resealed(data, 0)) != nil {
			require.Equal(t, State{}, s)
			return
		}
		added, merged := s, byAdd(x, 1)
		added.Add(x)
		merged.Merge(s)
		for form, s := range []State{s, added, merged} {
			require.False(t, s.PopVariance() < 0)
			require.Equal(t, bitsOf(s), bitsOf(*fixture.Reload(t, &s, form)))
			if full, err := s.Moments(); err == nil {
				require.Equal(t, s.Count(), fixture.Reload(t, &full, 0).Count())
			}
		}
	})
}
