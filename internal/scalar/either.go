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

// Scale changes the moments as if the values had been multiplied by 2^x, or the pairs by 2^x and 2^y.
// It does not touch Min and Max.
func (e *Either) Scale(x, y int) {
	if e.Pairs.Count > 0 {
		e.Pairs.Scale(x, y, 0)
	} else if e.Values.Count > 0 {
		e.Values.Scale(x, 0)
	}
}
