//go:build gc && !purego && !noasm

package lanes

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// run runs a routine in assembly, and reports whether the kernel in use has any.
func run(r routine, job unsafe.Pointer) bool {
	if kernel.Active() != kernel.NEON {
		return false
	}
	runNEON(r, job)
	return true
}

// Transpose copies so many rows and columns of src to the columns and rows of dst.
func Transpose(dst, src *Matrix, rows, columns int) { transposeGeneric(dst, src, rows, columns) }

//go:noescape
func runNEON(r routine, job unsafe.Pointer)
