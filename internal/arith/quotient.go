package arith

import "math/bits"

// Quotient returns a/b, correctly rounded, for a b that is not zero.
func Quotient(a, b uint64) float64 {
	if a <= 1<<53 && b <= 1<<53 {
		return float64(a) / float64(b)
	}
	// Divide to 63 bits or more, and let the last stand for any remainder.
	aShift, bShift := bits.LeadingZeros64(a), bits.LeadingZeros64(b)
	quotient, remainder := bits.Div64(a<<aShift>>1, a<<aShift<<63, b<<bShift)
	return float64(quotient|min(remainder, 1)) * Pow2(bShift-aShift-63)
}
