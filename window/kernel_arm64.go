//go:build gc && !purego && !noasm

package window

import "github.com/moments/moments/kernel"

// run runs a routine of the kernel in use.
func run(r routine, j *job) {
	if kernel.Active() == kernel.NEON {
		runNEON(r, j)
	} else {
		runGeneric(r, j)
	}
}

func transpose(dst, src *matrix, rows, columns int) { transposeGeneric(dst, src, rows, columns) }

//go:noescape
func runNEON(r routine, j *job)
