// Package kernel lists, reports and chooses the instruction set for all the SIMD routines of packages moments,
// meanvar and window.
//
// The fastest kernel that the CPU can run is chosen at start-up, and every
// kernel returns the same bits, so most programs never need this package. It is
// for benchmarks, tests and diagnostics.
//
// The environment variable MOMENTS_KERNEL picks a kernel by name at start-up. A
// name that is unknown or unavailable leaves the best kernel in use; compare it
// with [Active] to find out. GODEBUG=cpu.avx2=off and GODEBUG=cpu.avx512f=off
// make kernels unavailable. The build tags purego and noasm, and compilers other
// than gc, leave only [Generic].
//
// Every function is safe for concurrent use.
package kernel

import (
	"fmt"
	"os"
	"slices"
	"sync/atomic"
)

// Kind identifies a kernel. Later releases may add kinds.
type Kind int

// The kernels.
const (
	Generic Kind = iota // pure Go; always available
	AVX2                // amd64 with AVX2 and FMA
	AVX512              // amd64 with AVX2, FMA and AVX-512 F
	NEON                // arm64
)

var names = [...]string{Generic: "generic", AVX2: "avx2", AVX512: "avx512", NEON: "neon"}

// String returns the name that MOMENTS_KERNEL accepts: generic, avx2, avx512 or
// neon. Any other value prints as Kind(n).
func (k Kind) String() string {
	if k < 0 || int(k) >= len(names) {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return names[k]
}

var (
	available = append(detect(), Generic)
	active    atomic.Int32
)

func init() {
	active.Store(int32(choose(os.Getenv("MOMENTS_KERNEL"))))
}

// choose returns the available kernel with the given name, or else the best.
func choose(name string) Kind {
	for _, k := range available {
		if k.String() == name {
			return k
		}
	}
	return available[0]
}

// Available returns the kernels that this CPU and build can run, best first.
// The last is always [Generic]. The caller owns the slice.
func Available() []Kind {
	return slices.Clone(available)
}

// Active returns the kernel in use.
func Active() Kind {
	return Kind(active.Load())
}

// Use makes k the kernel of the whole process. If k is not among [Available],
// Use returns an error and changes nothing. Computations in progress switch to
// k, which does not alter their results.
func Use(k Kind) error {
	if !slices.Contains(available, k) {
		return fmt.Errorf("kernel: %v is not available; this CPU and build can run %v", k, available)
	}
	active.Store(int32(k))
	return nil
}
