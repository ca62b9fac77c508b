package narrow

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/widen"
)

func checkTwins[T widen.Number](t *testing.T, least, greatest T) {
	r := fixture.Seeded(1)
	for name, xs := range map[string][]T{
		"random":   fixture.Generate(pieceLen+1, func(int) T { return T(r.Uint32()) }),
		"least":    slices.Repeat([]T{least}, pieceLen+1),
		"greatest": slices.Repeat([]T{greatest}, pieceLen+1),
	} {
		for _, n := range []int{0, 1, rowBytes/2 - 1, rowBytes / 2, rowBytes, rowBytes + 1, 3*rowBytes - 1, pieceLen} {
			want1, want2 := SumFew(xs[1:][:n])
			got1, got2 := sumPiece(xs[1:][:n])
			require.Equal(t, []int64{want1, want2}, []int64{got1, got2}, "%d %s values of %T", n, name, least)
		}
	}
}

func TestTwinsGiveTheSumsOfAPlainLoop(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		checkTwins[uint8](t, 0, math.MaxUint8)
		checkTwins[int8](t, math.MinInt8, math.MaxInt8)
		checkTwins[uint16](t, 0, math.MaxUint16)
		checkTwins[int16](t, math.MinInt16, math.MaxInt16)
	})
}

// No machine has room for such slices, so the totals are made up: k values are a, and the rest are b.
func TestTotalsOfTheLongestSlices(t *testing.T) {
	r := fixture.Seeded(2)
	product := func(factors ...int64) *big.Int {
		p := big.NewInt(1)
		for _, f := range factors {
			p.Mul(p, big.NewInt(f))
		}
		return p
	}
	for i := range 2000 {
		n := int64(maxLen>>(i%32)) - r.Int64N(2)*r.Int64N(1000)
		k, a, b := r.Int64N(n)>>r.IntN(48), r.Int64N(1<<16), int64(math.MaxUint16)
		if i%3 == 0 {
			a, b = a+math.MinInt16, math.MinInt16
		}
		s2 := new(big.Int).Add(product(k, a, a), product(n-k, b, b))
		high := new(big.Int).Rsh(s2, 64)
		low := new(big.Int).Sub(s2, new(big.Int).Lsh(high, 64))
		sums := totals{s1: k*a + (n-k)*b, s2Hi: high.Uint64(), s2Lo: low.Uint64()}

		wantMean, _ := big.NewRat(sums.s1, n).Float64()
		wantVariance, _ := new(big.Rat).SetFrac(product(k, n-k, a-b, a-b), product(n, n)).Float64()
		mean, variance := sums.meanVariance(uint64(n))
		require.InDelta(t, wantMean, mean, 0, "trial %d", i)
		require.InDelta(t, wantVariance, variance, 0x1p-51*wantVariance, "trial %d", i)
	}
}

func TestTheSumOfSquaresCarries(t *testing.T) {
	sums := totals{s2Lo: math.MaxUint64}
	sums.add(-1, 3)
	assert.Equal(t, totals{s1: -1, s2Hi: 1, s2Lo: 2}, sums)
}
