package lanes

import (
	"math"
	"math/bits"

	"github.com/moments/moments/internal/scalar"
)

// A frame describes some values in each lane, with these rows. The sum of the values takes two
// words, so that no pivot is needed, and that of a constant is exact. A frame ends early if its
// later rows are not wanted.
const (
	atN = iota
	atX
	atXLo
	atM2
	atM3
	atM4
	atMin // only a Batch has the range beside the sums
	atMax

	FrameRows // the most that there are
)

// A frame of pairs has these in place of the last four.
const (
	atY = atM3 + iota
	atYLo
	atYY
	atXY
)

// A frame for nothing but Ranges has these after the count.
const (
	atLeast = atX + iota
	atGreatest
)

// Totals are what a scan has taken in: a frame, followed by what rounding took from its three
// sums of powers or products.
type Totals [FrameRows + 3]Row

// The totals of no values, which nothing writes to.
var (
	noTotals Totals
	noRanges = Totals{atLeast: spread(math.Inf(1)), atGreatest: spread(math.Inf(-1))}
)

func spread(x float64) Row { return Row{x, x, x, x, x, x, x, x} }

// Empty returns the totals of no values, for a scan that serves the wanted statistics.
func Empty(want Want) *Totals {
	if want&Ranges != 0 {
		return &noRanges
	}
	return &noTotals
}

// Set makes an empty lane describe the values in m. It is wrong if they are huge, unless only Ranges are wanted.
func (t *Totals) Set(lane int, m *scalar.Moments, want Want) {
	c := cursorAt(&t[0], lane)
	switch {
	case m.Count == 0:
	case want&Ranges != 0:
		c.set(atN, float64(m.Count))
		c.set(atLeast, m.Min)
		c.set(atGreatest, m.Max)
	default:
		m2, m3, m4 := m.Central()
		c.setFrame(float64(m.Count), m.Total(), m2)
		c.set(atM3, m3)
		c.set(atM4, m4)
	}
}

// SetPairs is Set for pairs.
func (t *Totals) SetPairs(lane int, m *scalar.CoMoments) {
	c := cursorAt(&t[0], lane)
	x, y := m.Totals()
	xx, yy, xy := m.Central()
	c.set(atN, float64(m.Count))
	c.setPair(atX, atXLo, x)
	c.setPair(atY, atYLo, y)
	c.set(atM2, xx)
	c.set(atYY, yy)
	c.set(atXY, xy)
}

// Want is a set of statistics.
type Want int

// The statistics of values, in the order of the fields of moments.Summaries.
const (
	Counts Want = 1 << iota
	Means
	Variances
	StdDevs
	Skewnesses
	ExKurtoses
	Mins
	Maxes
	Sums

	// Of these, one may be wanted, alone. It takes the place of Means among the Results.
	Covariances
	Correlations
	Slopes

	// The groups of statistics that need the same work.
	Pairs   = Covariances | Correlations | Slopes
	Ranges  = Mins | Maxes
	Linear  = Counts | Means | Sums
	shapes  = Skewnesses | ExKurtoses
	spreads = Variances | StdDevs | shapes
)

// Powers tells how each of the Results scales. If the values are multiplied by c, then Results[k] is
// multiplied by c^Powers[k]. The range is never computed from scaled values, so it has 0 here.
var Powers = [len(Results{})]int{0, 1, 2, 1, 0, 0, 0, 0, 1}

// Index returns where a single statistic lies among the Results.
func (w Want) Index() int {
	if w&Pairs != 0 {
		return 1
	}
	return bits.TrailingZeros(uint(w))
}

// TwoSums reports whether the first two sums of powers serve, without the range.
func (w Want) TwoSums() bool { return w&(shapes|Ranges) == 0 }

// FrameLen returns the number of rows in the frames of a scan.
func (w Want) FrameLen() int {
	switch {
	case w&Pairs != 0:
		return FrameRows
	case w&shapes != 0:
		return atMin
	case w&spreads != 0:
		return atM3
	}
	return atM2
}
