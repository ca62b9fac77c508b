//go:build gc && !purego && !noasm

package widen

import "github.com/moments/moments/kernel"

// convert fills dst, a whole number of rows, by a conversion of the kernel in use.
func convert(c conversion, dst []float64, src *Source) {
	switch kernel.Active() {
	case kernel.AVX512:
		convertAVX512(dst, src, c)
	case kernel.AVX2:
		convertAVX2(dst, src, c)
	default:
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func convertAVX512(dst []float64, src *Source, c conversion)

//go:noescape
func convertAVX2(dst []float64, src *Source, c conversion)
