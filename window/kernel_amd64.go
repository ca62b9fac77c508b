//go:build gc && !purego && !noasm

package window

import "github.com/moments/moments/kernel"

// run runs a routine of the kernel in use.
func run(r routine, j *job) {
	switch kernel.Active() {
	case kernel.AVX512:
		runAVX512(r, j)
	case kernel.AVX2:
		runAVX2(r, j)
	default:
		runGeneric(r, j)
	}
}

func transpose(dst, src *matrix, rows, columns int) {
	if kernel.Active() != kernel.Generic && rows >= 4 && columns >= 2 {
		transposeAVX2(dst, src, rows, columns)
	} else {
		transposeGeneric(dst, src, rows, columns)
	}
}

//go:noescape
func runAVX512(r routine, j *job)

//go:noescape
func runAVX2(r routine, j *job)

//go:noescape
func transposeAVX2(dst, src *matrix, rows, columns int)
