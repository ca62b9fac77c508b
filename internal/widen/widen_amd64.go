//go:build gc && !purego && !noasm

package widen

import "github.com/moments/moments/kernel"

// convert fills dst, a whole number of rows, by a conversion of the kernel in use.
func convert(c conversion, dst []float64, src *source) {
	switch kernel.Active() {
	case kernel.AVX512:
		switch c {
		case widenFloat:
			widenFloatAVX512(dst, src)
		case widenInt8:
			widenInt8AVX512(dst, src)
		case widenUint8:
			widenUint8AVX512(dst, src)
		case widenInt16:
			widenInt16AVX512(dst, src)
		case widenUint16:
			widenUint16AVX512(dst, src)
		case widenInt32:
			widenInt32AVX512(dst, src)
		case widenUint32:
			widenUint32AVX512(dst, src)
		case widen64:
			widen64AVX512(dst, src)
		case hideNulls:
			hideNullsAVX512(dst, src)
		}
	case kernel.AVX2:
		switch c {
		case widenFloat:
			widenFloatAVX2(dst, src)
		case widenInt8:
			widenInt8AVX2(dst, src)
		case widenUint8:
			widenUint8AVX2(dst, src)
		case widenInt16:
			widenInt16AVX2(dst, src)
		case widenUint16:
			widenUint16AVX2(dst, src)
		case widenInt32:
			widenInt32AVX2(dst, src)
		case widenUint32:
			widenUint32AVX2(dst, src)
		case widen64:
			widen64AVX2(dst, src)
		case hideNulls:
			hideNullsAVX2(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func widenFloatAVX512(dst []float64, src *source)

//go:noescape
func widenInt8AVX512(dst []float64, src *source)

//go:noescape
func widenUint8AVX512(dst []float64, src *source)

//go:noescape
func widenInt16AVX512(dst []float64, src *source)

//go:noescape
func widenUint16AVX512(dst []float64, src *source)

//go:noescape
func widenInt32AVX512(dst []float64, src *source)

//go:noescape
func widenUint32AVX512(dst []float64, src *source)

//go:noescape
func widen64AVX512(dst []float64, src *source)

//go:noescape
func hideNullsAVX512(dst []float64, src *source)

//go:noescape
func widenFloatAVX2(dst []float64, src *source)

//go:noescape
func widenInt8AVX2(dst []float64, src *source)

//go:noescape
func widenUint8AVX2(dst []float64, src *source)

//go:noescape
func widenInt16AVX2(dst []float64, src *source)

//go:noescape
func widenUint16AVX2(dst []float64, src *source)

//go:noescape
func widenInt32AVX2(dst []float64, src *source)

//go:noescape
func widenUint32AVX2(dst []float64, src *source)

//go:noescape
func widen64AVX2(dst []float64, src *source)

//go:noescape
func hideNullsAVX2(dst []float64, src *source)
