//go:build gc && !purego && !noasm

package widen

import "github.com/moments/moments/kernel"

// convert fills dst, a whole number of rows, by a conversion of the kernel in use.
func convert(c conversion, dst []float64, src *Source) {
	if kernel.Active() == kernel.NEON {
		convertNEON(dst, src, c)
	} else {
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func convertNEON(dst []float64, src *Source, c conversion)
