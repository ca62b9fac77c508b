//go:build !(amd64 || arm64) || !gc || purego || noasm

package narrow

// A build without assembly has one kernel, and never calls these routines.

func hasAssembly() bool { return false }

func sumBytes([]uint8, uint8) (s1, s2 int64) { panic("narrow: no assembly") }

func sumWords([]int16, int16) (s1, s2 int64) { panic("narrow: no assembly") }
