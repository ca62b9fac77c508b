package check

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/scalar"
)

// True moments are changed by factors on both sides of every limit.
func TestTheQuickChecksAcceptOnlyWhatTheWideOnesDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	change := func(fields ...*float64) {
		factors := []float64{0, -1, 1 + r.NormFloat64()/100, 1 + r.NormFloat64()*1e-15, math.Ldexp(1, r.IntN(120)-60),
			math.Ldexp(1, r.IntN(2000)-1000), math.NaN(), math.Inf(1)}
		*fields[r.IntN(len(fields))] *= factors[r.IntN(len(factors))]
	}
	const trials = 20_000
	accepted := 0
	for range trials {
		var m scalar.Moments
		var pairs scalar.CoMoments
		offset, scale := []float64{0, 1, 1e15}[r.IntN(3)], math.Ldexp(1, r.IntN(200)-100)
		for range 1 + r.IntN(4) {
			x := (offset + float64(r.IntN(3))) * scale
			m.Add(x)
			pairs.Add(x, x+float64(r.IntN(2)))
		}
		require.True(t, clearlyValid(&m) && clearlyValidPairs(&pairs), "%+v, %+v", m, pairs)
		change(&m.W.Hi, &m.Mean.Origin, &m.Mean.Sum.Hi, &m.Mean.Sum.Lo, &m.M2.Hi, &m.M3.Hi, &m.M4.Hi, &m.Min, &m.Max)
		change(&pairs.W.Hi, &pairs.X.Origin, &pairs.Y.Sum.Hi, &pairs.XX.Hi, &pairs.YY.Hi, &pairs.XY.Hi)
		if Moments(&m) == nil {
			accepted++
			require.NoError(t, checkWide(&m), "%+v", m)
		}
		if CoMoments(&pairs) == nil {
			require.NoError(t, checkWidePairs(&pairs), "%+v", pairs)
		}
	}
	assert.InDelta(t, trials/2, accepted, trials/3)
}
