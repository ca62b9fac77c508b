package widen

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

func TestConversionsMatchTheirTwins(t *testing.T) {
	r := fixture.Seeded(1)
	bits := fixture.Generate(fixture.BlockLen, func(int) uint64 { return r.Uint64() >> (r.IntN(2) * r.IntN(64)) })
	fixture.EachKernel(t, func(t *testing.T) {
		for n := lanes; n <= len(bits); n += lanes * (1 + n/200) {
			for c := range conversions {
				for variant := range uint64(2) {
					src := Source{
						At: unsafe.Pointer(&bits[len(bits)-n]), flip: variant << 63,
						base:  float64(bits[n-1] >> 32 << 32),
						Valid: Cast[byte](bits), Offset: uint(variant) * uint(1+n/lanes%7),
					}
					want, got := make([]float64, n), make([]float64, n)
					convertGeneric(c, want, &src)
					convert(c, got, &src)
					require.True(t, fixture.Same(want, got), "conversion %d of %d values", c, n)
				}
			}
		}
	})
}
