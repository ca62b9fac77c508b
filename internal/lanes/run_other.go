//go:build !(amd64 || arm64) || !gc || purego || noasm

package lanes

import "unsafe"

// A build without assembly has one kernel.

func run(routine, unsafe.Pointer) bool { return false }
