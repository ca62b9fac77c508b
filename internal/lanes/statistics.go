package lanes

import (
	"math/bits"

	"github.com/moments/moments/internal/scalar"
)

// A Statistic is one output. It is the index of Table and of Results, in Go and in assembly.
type Statistic int

// The statistics.
const (
	// Those of values are the slices of moments.Summaries.
	Count Statistic = iota
	Mean
	Variance
	StdDev
	Skewness
	ExKurtosis
	Min
	Max
	Sum

	// Those of pairs follow.
	Covariance
	Correlation
	Slope

	NumStatistics
	NumOutputs = Covariance // how many are of values
)

// An Entry is all that is known about a statistic outside its formula in summarize.h.
type Entry struct {
	Name string

	// If the values are multiplied by c, the statistic is multiplied by c^Power. For pairs, that is when
	// x is, and YPower is for y. Min and Max come from the values as they are, even if the sums
	// come from scaled ones. So they must not be scaled back, and have the Power 0.
	Power, YPower int

	reads  part // of a description, beside the count
	fewest int  // the values that its sample form needs, if that is more than one

	// formula is in formulas.go.
	formula func(out *Row, of *description, sample float64)

	// OfMoments serves a series that was summed by Of, and not in the lanes. Count and the statistics of pairs have
	// none.
	OfMoments func(m scalar.Moments, f scalar.Form) float64
}

// Table has an entry for each statistic.
var Table = [NumStatistics]Entry{
	Count: {Name: "Count", formula: count},
	Mean: {
		Name: "Mean", Power: 1, reads: sumPart, formula: mean,
		OfMoments: func(m scalar.Moments, _ scalar.Form) float64 { return m.Average() },
	},
	Variance: {
		Name: "Variance", Power: 2, reads: squaresPart, fewest: 2, formula: variance,
		OfMoments: func(m scalar.Moments, f scalar.Form) float64 { return m.Variance(f) },
	},
	StdDev: {
		Name: "StdDev", Power: 1, reads: squaresPart, fewest: 2, formula: stdDev,
		OfMoments: func(m scalar.Moments, f scalar.Form) float64 { return m.StdDev(f) },
	},
	Skewness: {
		Name: "Skewness", reads: powersPart, fewest: 3, formula: skewness,
		OfMoments: func(m scalar.Moments, f scalar.Form) float64 { return m.Skewness(f) },
	},
	ExKurtosis: {
		Name: "ExKurtosis", reads: powersPart, fewest: 4, formula: exKurtosis,
		OfMoments: func(m scalar.Moments, f scalar.Form) float64 { return m.ExKurtosis(f) },
	},
	Min: {
		Name: "Min", reads: rangePart, formula: least,
		OfMoments: func(m scalar.Moments, _ scalar.Form) float64 {
			lo, _ := m.Range()
			return lo
		},
	},
	Max: {
		Name: "Max", reads: rangePart, formula: greatest,
		OfMoments: func(m scalar.Moments, _ scalar.Form) float64 {
			_, hi := m.Range()
			return hi
		},
	},
	Sum: {
		Name: "Sum", Power: 1, reads: sumPart, formula: sum,
		OfMoments: func(m scalar.Moments, _ scalar.Form) float64 { return m.Sum() },
	},

	Covariance:  {Name: "Covariance", Power: 1, YPower: 1, reads: pairsPart, fewest: 2, formula: covariance},
	Correlation: {Name: "Correlation", reads: pairsPart, fewest: 2, formula: correlation},
	Slope:       {Name: "Slope", Power: -1, YPower: 1, reads: pairsPart, fewest: 2, formula: slope},
}

// Want is a set of statistics. Bit k stands for Statistic k.
type Want int

// Want returns the set of k alone.
func (k Statistic) Want() Want { return 1 << k }

// Has reports whether k is in w.
func (w Want) Has(k Statistic) bool { return w&k.Want() != 0 }

// First returns the first statistic in w, which must not be empty.
func (w Want) First() Statistic { return Statistic(bits.TrailingZeros(uint(w))) }

// Rest returns w without its first statistic.
func (w Want) Rest() Want { return w & (w - 1) }

// The sets of statistics that need the same work.
var (
	Ranges = reading(rangePart)
	Pairs  = reading(pairsPart)
	Linear = (NumStatistics.Want() - 1) &^ reading(^sumPart) // those that read no more than the count and the sum

	sums    = reading(sumPart)
	spreads = reading(squaresPart)
	shapes  = reading(powersPart)
)

// reading returns the statistics that read any of some parts.
func reading(p part) (w Want) {
	for k := range NumStatistics {
		if Table[k].reads&p != 0 {
			w |= k.Want()
		}
	}
	return w
}

// TwoSums reports whether the first two sums of powers serve, without the range.
func (w Want) TwoSums() bool { return w&(shapes|Ranges) == 0 }

// ByScan divides the statistics of values between two scans. The range has a scan of its own, which suits values of
// any size. Count goes with the others, unless there are none.
func (w Want) ByScan() (ranges, others Want) {
	if w&Ranges != 0 && w&^Ranges == Count.Want() {
		return w, 0
	}
	return w & Ranges, w &^ Ranges
}

// frameType returns the type that serves one of the sets from ByScan, or some statistics of pairs.
func (w Want) frameType() frameType {
	switch {
	case w&Ranges != 0:
		return rangeFrames
	case w&Pairs != 0:
		return pairFrames
	case w&shapes != 0:
		return powerFrames
	case w&spreads != 0:
		return squareFrames
	}
	return sumFrames
}

// FrameRows returns the length of the frames of a scan for w.
func (w Want) FrameRows() int { return frameRows[w.frameType()] }
