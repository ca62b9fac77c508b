//go:build gc && !purego && !noasm

package kernel

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// detect returns the assembly kernels that this CPU can run, best first.
//
// Both detectors must agree: only x/sys/cpu honours GODEBUG and knows which
// macOS versions corrupt the mask registers. Its switches do not cascade, so
// each kernel also requires the features of the one below it.
func detect() []Kind {
	avx2 := cpuid.CPU.Supports(cpuid.AVX, cpuid.AVX2, cpuid.FMA3) &&
		cpu.X86.HasAVX && cpu.X86.HasAVX2 && cpu.X86.HasFMA
	avx512 := cpuid.CPU.Supports(cpuid.AVX512F) && cpu.X86.HasAVX512F
	switch {
	case avx2 && avx512:
		return []Kind{AVX512, AVX2}
	case avx2:
		return []Kind{AVX2}
	}
	return nil
}
