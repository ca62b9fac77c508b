package kernel

var hasFMA = detectFMA()

// HasFMA reports whether Go uses a fused multiply-add instruction on this
// machine. All machines where it does compute the same bits. On the others (386,
// wasm, MIPS, GOARM=5, older x86 and ARM CPUs) the generic kernel rounds each product:
// results keep their error bounds but may differ in the last digits.
func HasFMA() bool {
	return hasFMA
}
