package lanes

import (
	"math/bits"

	"github.com/moments/moments/internal/scalar"
)

// A frame describes some values in each lane, with these rows. The sums of values take two
// words, so that no pivot is needed, and those of a constant are exact. A frame may end early
// if its other rows are not wanted.
const (
	atN = iota
	atX
	atXLo
	atM2
	atM3
	atM4
	atMin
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

// Totals are what a scan has taken in: a frame, followed by what rounding took from its three
// sums of powers or products.
type Totals [FrameRows + 3]Row

// Set makes one lane describe the values in m. It is wrong if they are huge.
func (t *Totals) Set(lane int, m *scalar.Moments) {
	c := cursorAt(&t[0], lane)
	m2, m3, m4 := m.Central()
	c.setFrame(float64(m.Count), m.Total(), m2)
	c.set(atM3, m3)
	c.set(atM4, m4)
	if m.Count > 0 {
		c.setPair(atMin, atMax, scalar.Pair{Hi: m.Min, Lo: m.Max})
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

// Clear makes every lane empty, for a scan that serves the wanted statistics.
func (t *Totals) Clear(want Want) {
	clear(t[:want.FrameLen()])
	clear(t[FrameRows:])
	if want&ranges != 0 {
		for lane := range Count {
			t[atMin][lane], t[atMax][lane] = theConstants.inf, -theConstants.inf
		}
	}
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

	// Of these, one may be wanted, alone. It takes the place of Means among the Results.
	Covariances
	Correlations
	Slopes

	Pairs   = Covariances | Correlations | Slopes
	shapes  = Skewnesses | ExKurtoses
	spreads = Variances | StdDevs | shapes
	ranges  = Mins | Maxes
)

// Index returns where a single statistic lies among the Results.
func (w Want) Index() int {
	if w&Pairs != 0 {
		return 1
	}
	return bits.TrailingZeros(uint(w))
}

// TwoSums reports whether the first two sums of powers serve, without the range.
func (w Want) TwoSums() bool { return w&(shapes|ranges) == 0 }

// FrameLen returns the number of rows that a frame needs.
func (w Want) FrameLen() int {
	switch {
	case w&(ranges|Pairs) != 0:
		return FrameRows
	case w&shapes != 0:
		return atMin
	}
	return atM3
}
