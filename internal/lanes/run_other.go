//go:build !(amd64 || arm64) || !gc || purego || noasm

package lanes

import "unsafe"

// A build without assembly has one kernel.

func run(routine, unsafe.Pointer) bool { return false }

// Transpose copies so many rows and columns of src to the columns and rows of dst.
func Transpose(dst, src *Matrix, rows, columns int) { transposeGeneric(dst, src, rows, columns) }
