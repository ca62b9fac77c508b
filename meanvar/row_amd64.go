//go:build gc && !purego && !noasm

package meanvar

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/widen"
	"github.com/moments/moments/kernel"
)

// addVectors adds as many whole vectors as a row of float64 or float32 has, and returns how many values that was.
func addVectors[F moments.Number](states *State, row []F) (done int) {
	switch k := kernel.Active(); {
	case k == kernel.AVX512 && widen.IsFloat64[F]():
		return addRow64AVX512(states, widen.Cast[float64](row))
	case k == kernel.AVX512:
		return addRow32AVX512(states, widen.Cast[float32](row))
	case k == kernel.AVX2 && widen.IsFloat64[F]():
		return addRow64AVX2(states, widen.Cast[float64](row))
	case k == kernel.AVX2:
		return addRow32AVX2(states, widen.Cast[float32](row))
	}
	return 0
}

//go:noescape
func addRow64AVX512(states *State, values []float64) (done int)

//go:noescape
func addRow32AVX512(states *State, values []float32) (done int)

//go:noescape
func addRow64AVX2(states *State, values []float64) (done int)

//go:noescape
func addRow32AVX2(states *State, values []float32) (done int)
