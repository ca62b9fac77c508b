package scalar

import "math"

// Counts tallies the values that were used and those that were left out.
type Counts struct{ Count, Skipped int64 }

// plus adds two tallies. They stop at math.MaxInt64.
func (c Counts) plus(d Counts) Counts {
	return Counts{saturate(c.Count + d.Count), saturate(c.Skipped + d.Skipped)}
}

func saturate(sum int64) int64 {
	if sum < 0 {
		return math.MaxInt64
	}
	return sum
}

// Moments describes a set of weighted values. It never holds a NaN, so == works.
// When Count is zero, so is every field but Skipped.
//
// It takes one of two forms. If W, M2 and M4 are of ordinary size, Exp is zero.
// Otherwise each Pair is near 1 and Exp holds its exponent.
type Moments struct {
	Counts
	Min, Max   float64 // −Inf and +Inf if unknown
	W          Pair    // Σw
	Mean       Center
	M2, M3, M4 Pair // Σw·(x − mean)^k
	Exp        Exps
}

// Exps holds the exponents of the Pairs in a Moments.
type Exps struct{ W, Mean, M2, M3, M4 Exp }

// any is not zero if any exponent is not. Testing it takes one branch, and == five.
func (e *Exps) any() Exp {
	return e.W | e.Mean | e.M2 | e.M3 | e.M4
}

// The limits of ordinary size. Within them, nothing that overflows in a merge
// goes unnoticed, and whatever underflows is far below the last digit.
const (
	minW, maxW   = 0x1p-100, 0x1p100
	minM2, maxM2 = 0x1p-300, 0x1p300
	maxM4        = 0x1p600
)

func ordinaryWeight(w float64) bool {
	return w >= minW && w <= maxW
}

// ordinarySpread reports whether m2 is of ordinary size. Zero may be the result
// of underflow, so it passes only if the values are known to be constant.
func ordinarySpread(m2 float64, constant bool) bool {
	return m2 >= minM2 && m2 <= maxM2 || m2 == 0 && constant
}

func ordinary(w, m2, m4 float64, constant bool) bool {
	return ordinaryWeight(w) && ordinarySpread(m2, constant) && m4 <= maxM4
}

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool {
	return x-x == 0
}

// SetConstant makes the moments those of the value x with total weight w. Like
// SetSums it leaves Counts, Min and Max to the caller.
func (m *Moments) SetConstant(x, w float64) {
	m.SetCentral(w, x, 0, 0, 0)
}

// SetCentral sets the moments to the given finite figures.
func (m *Moments) SetCentral(w, mean, m2, m3, m4 float64) {
	m.W, m.Mean, m.Exp = Pair{Hi: w}, Center{Origin: mean}, Exps{}
	m.M2, m.M3, m.M4 = Pair{Hi: m2}, Pair{Hi: m3}, Pair{Hi: m4}
	if !ordinary(w, m2, m4, true) {
		m.setWide(m.wide())
	}
}

// SetSums sets the moments from sk = Σw·(x − pivot)^k, for a pivot near the mean.
// It reports false, and leaves them invalid, unless they are of ordinary size.
func (m *Moments) SetSums(pivot, w, s1, s2, s3, s4 float64) bool {
	d := s1 / w
	t := float64(d * s1)
	m2 := s2 - t
	m3 := s3 - float64(d*(float64(3*m2)+t))
	m4 := s4 - float64(d*(float64(4*m3)+float64(d*(float64(6*m2)+t))))
	m.W, m.Mean, m.Exp = Pair{Hi: w}, Center{pivot, Pair{Hi: d}}, Exps{}
	m.M2, m.M3, m.M4 = Pair{Hi: m2}, Pair{Hi: m3}, Pair{Hi: m4}
	return ordinary(w, m2, m4, false)
}

// Shift adds by to the mean, which must be in the ordinary form.
func (m *Moments) Shift(by float64) {
	origin := twoSum(by, m.Mean.Origin)
	offset := m.Mean.Offset.plus(Pair{Hi: origin.Lo})
	m.Mean = Center{origin.Hi, twoSum(offset.Hi, offset.Lo)}
}

// Scale changes the moments as if every value had been multiplied by 2^x and
// every weight by 2^w. It does not touch Min and Max.
func (m *Moments) Scale(x, w int) {
	a := m.wide()
	m.setWide(wideMoments{
		w:    a.w.scaled(w),
		mean: a.mean.scaled(x),
		m2:   a.m2.scaled(w + 2*x),
		m3:   a.m3.scaled(w + 3*x),
		m4:   a.m4.scaled(w + 4*x),
	})
}

// wideMoments is the working form of moments that are not of ordinary size.
type wideMoments struct {
	w          Wide
	mean       wideCenter
	m2, m3, m4 Wide
}

func (m *Moments) wide() wideMoments {
	e := m.Exp
	return wideMoments{m.W.Wide(e.W), m.Mean.wide(e.Mean), m.M2.Wide(e.M2), m.M3.Wide(e.M3), m.M4.Wide(e.M4)}
}

func (m *Moments) setWide(a wideMoments) {
	origin, offset := a.mean.split()
	p := packer{ordinary(a.w.Float(), a.m2.Float(), a.m4.Float(), a.m2.Hi == 0), excess(a.w)}
	m.Mean.Origin = origin
	m.Mean.Offset, m.Exp.Mean = p.offset(offset)
	m.W, m.Exp.W = p.sum(a.w)
	m.M2, m.Exp.M2 = p.sum(a.m2)
	m.M3, m.Exp.M3 = p.sum(a.m3)
	m.M4, m.Exp.M4 = p.sum(a.m4)
}

// maxWeightExp caps the total weight at 2^2048, so that no Exp overflows. Only
// merging a state with itself a thousand times gets there.
const maxWeightExp = 2048

// excess returns the number of bits by which w exceeds the cap.
func excess(w Wide) int {
	return max(0, w.exp-maxWeightExp)
}

// A packer turns the Wides of one state into Pairs and exponents.
type packer struct {
	ordinary bool // the exponents are to be zero
	excess   int  // every sum is to be divided by 2^excess
}

func (p packer) offset(a Wide) (Pair, Exp) {
	if p.ordinary {
		return a.over(0), 0
	}
	return a.split()
}

func (p packer) sum(a Wide) (Pair, Exp) {
	return p.offset(a.scaled(-p.excess))
}
