package kernel

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

var hasFMA = detectFMA()

// HasFMA reports whether Go uses a fused multiply-add instruction on this
// machine. All machines where it does compute the same bits. On the others (386,
// wasm, MIPS, older x86 and ARM CPUs) the generic kernel rounds each product:
// results keep their error bounds but may differ in the last digits.
func HasFMA() bool {
	return hasFMA
}

func detectFMA() bool {
	switch runtime.GOARCH {
	case "amd64":
		return cpu.X86.HasFMA && cpu.X86.HasOSXSAVE
	case "arm":
		return cpu.ARM.HasVFPv4
	case "arm64", "loong64", "ppc64", "ppc64le", "riscv64", "s390x":
		return true
	}
	return false
}
