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

//go:noescape
func runAVX512(r routine, job unsafe.Pointer)

//go:noescape
func runAVX2(r routine, job unsafe.Pointer)
