//go:build !(amd64 || arm64) || !gc || purego || noasm

package moments

import "github.com/moments/moments/kernel"

// A build without assembly has one kernel.

func sumOn(_ kernel.Kind, r routine, s *sums, b *block) {
	sumGeneric(r, s, b)
}

func convertAndSumOn(kernel.Kind, *sums, *source) bool { return false }
