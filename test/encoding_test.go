package test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

func TestRoundTrips(t *testing.T) {
	type stored struct {
		States []moments.State
		Pairs  []moments.Bivariate
	}
	var want, fromGob, fromJSON stored
	for i, f := range fixture.Families {
		for _, n := range []int{0, 1, 30} {
			xs := f.Make(n)
			want.States = append(want.States, moments.Of(xs), byAdd(xs), moments.Of(cast[int64](xs)), byAddWeighted(xs, fixture.WeightFamilies[i%len(fixture.WeightFamilies)].Weights(n)))
			want.Pairs = append(want.Pairs, byAddPair(xs, fixture.Families[len(fixture.Families)-1-i].Make(n)))
		}
	}
	var buf bytes.Buffer
	require.NoError(t, gob.NewEncoder(&buf).Encode(want))
	require.NoError(t, gob.NewDecoder(&buf).Decode(&fromGob))
	assert.Equal(t, want, fromGob)

	// A tool that reorders keys and rewrites numbers does no harm.
	var generic any
	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(want)), &generic))
	require.NoError(t, json.Unmarshal(fixture.Must(json.MarshalIndent(generic, "", "\t")), &fromJSON))
	assert.Equal(t, want, fromJSON)
}
