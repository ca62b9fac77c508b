package widen

const (
	// ExactBelow is the magnitude below which a float64 holds every integer.
	ExactBelow = 1 << 53

	// ExactTotal is the sum of magnitudes below which the total of whole numbers must be exact. docs/accuracy.md
	// promises that as its first rule.
	ExactTotal = 0x1p50
)

// AreExact reports whether the integers in a range were converted exactly.
func AreExact(least, greatest float64) bool { return -ExactBelow < least && greatest < ExactBelow }
