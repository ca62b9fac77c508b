//go:build gc && !purego && !noasm

package lanes

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// run runs a routine in assembly, and reports whether the kernel in use has any.
func run(r routine, job unsafe.Pointer) bool {
	switch kernel.Active() {
	case kernel.AVX512:
		runAVX512(r, job)
	case kernel.AVX2:
		runAVX2(r, job)
	default:
		return false
	}
	return true
}

// Transpose copies so many rows and columns of src to the columns and rows of dst.
func Transpose(dst, src *Matrix, rows, columns int) {
	if kernel.Active() != kernel.Generic && rows >= 4 && columns >= 2 {
		transposeAVX2(dst, src, rows, columns)
	} else {
		transposeGeneric(dst, src, rows, columns)
	}
}

//go:noescape
func runAVX512(r routine, job unsafe.Pointer)

//go:noescape
func runAVX2(r routine, job unsafe.Pointer)

//go:noescape
func transposeAVX2(dst, src *Matrix, rows, columns int)
