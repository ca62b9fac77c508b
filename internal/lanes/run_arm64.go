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

//go:noescape
func runNEON(r routine, job unsafe.Pointer)
