//go:build (amd64 || arm64) && gc && !purego && !noasm

package narrow

import "github.com/moments/moments/kernel"

// The AVX-512 kernel runs the AVX2 routines.
func hasAssembly() bool { return kernel.Active() != kernel.Generic }

// sumBytes and sumWords return the sum of x^flip and of its square. They read one row or more, and at most
// pieceLen values. The length must be whole rows.

//go:noescape
func sumBytes(xs []uint8, flip uint8) (s1, s2 int64)

//go:noescape
func sumWords(xs []int16, flip int16) (s1, s2 int64)
