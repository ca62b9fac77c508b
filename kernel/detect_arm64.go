//go:build gc && !purego && !noasm

package kernel

// detect asks the CPU nothing: NEON is part of arm64, and reading the ID
// registers traps on some systems.
func detect() []Kind {
	return []Kind{NEON}
}
