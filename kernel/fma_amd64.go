//go:build !amd64.v3

package kernel

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// detectFMA follows the runtime, which needs AVX for FMA but lets only the switch
// GODEBUG=cpu.fma=off forbid it. cpuid ignores GODEBUG.
func detectFMA() bool {
	return cpu.X86.HasFMA && (cpu.X86.HasAVX || cpuid.CPU.Supports(cpuid.AVX))
}
