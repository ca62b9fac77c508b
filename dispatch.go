package moments

import "github.com/moments/moments/kernel"

// Every routine is reached through one of the functions here, and then through a
// switch for each back end. The calls are direct, because a call through a function
// value would move the caller's slice to the heap.
//
// Assembly cannot be pre-empted. It gets one block at a time, and the prologues of
// the switches are where a goroutine stops for the collector.

// sum runs a routine of the kernel in use on the whole rows of b.
func sum(r routine, s *sums, b *block) {
	sumOn(kernel.Active(), r, s, b)
}

// convertAndSum gives the sums of powers that a whole block would once widened, and
// reports whether the kernel in use has a way to. A NaN or ±Inf that is no null makes
// them NaN.
func convertAndSum(s *sums, src *source) bool {
	return convertAndSumOn(kernel.Active(), s, src)
}
