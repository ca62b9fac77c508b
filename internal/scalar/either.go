package scalar

// Either holds the moments of values or of pairs, for code that treats both alike. The other
// field stays empty.
type Either struct {
	Values Moments
	Pairs  CoMoments
}

// Merge takes in the values or the pairs of other.
func (e *Either) Merge(other *Either) {
	if other.Pairs.Counts == (Counts{}) {
		e.Values.Merge(&other.Values)
	} else {
		e.Pairs.Merge(&other.Pairs)
	}
}
