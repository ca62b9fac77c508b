//go:build !(amd64 || arm64) || !gc || purego || noasm

package window

// A build without assembly has one kernel.

func run(r routine, j *job) { runGeneric(r, j) }

func transpose(dst, src *matrix, rows, columns int) { transposeGeneric(dst, src, rows, columns) }
