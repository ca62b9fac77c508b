//go:build gc && !purego && !noasm

package widen

import "github.com/moments/moments/kernel"

// convert fills dst, a whole number of rows, by a conversion of the kernel in use.
func convert(c conversion, dst []float64, src *source) {
	switch kernel.Active() {
	case kernel.NEON:
		switch c {
		case widenFloat:
			widenFloatNEON(dst, src)
		case widenInt8:
			widenInt8NEON(dst, src)
		case widenUint8:
			widenUint8NEON(dst, src)
		case widenInt16:
			widenInt16NEON(dst, src)
		case widenUint16:
			widenUint16NEON(dst, src)
		case widenInt32:
			widenInt32NEON(dst, src)
		case widenUint32:
			widenUint32NEON(dst, src)
		case widen64:
			widen64NEON(dst, src)
		case hideNulls:
			hideNullsNEON(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func widenFloatNEON(dst []float64, src *source)

//go:noescape
func widenInt8NEON(dst []float64, src *source)

//go:noescape
func widenUint8NEON(dst []float64, src *source)

//go:noescape
func widenInt16NEON(dst []float64, src *source)

//go:noescape
func widenUint16NEON(dst []float64, src *source)

//go:noescape
func widenInt32NEON(dst []float64, src *source)

//go:noescape
func widenUint32NEON(dst []float64, src *source)

//go:noescape
func widen64NEON(dst []float64, src *source)

//go:noescape
func hideNullsNEON(dst []float64, src *source)
