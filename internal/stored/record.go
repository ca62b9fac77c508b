package stored

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/scalar"
)

// The kinds of state.
var (
	State     = newKind("moments", "State", "MOMS", stateRecordOf, blank[scalar.Moments, stateV1])
	Bivariate = newKind("moments", "Bivariate", "MOMB", bivariateRecordOf, blank[scalar.CoMoments, bivariateV1])

	// An Accumulator is stored as its State.
	Accumulator = Kind[scalar.Moments]{State.pkg, State.name, State.magic, State.record, State.versions, true}
)

// The records here are format version 2. Their fields, types and order are frozen:
// both stored forms follow from them. Adding 0 stores −0 as 0, so equal states
// have equal encodings and tools that rewrite JSON do not break the checksum.

// A term is the number (Hi + Lo)·2^(64·Exp).
type term struct {
	Hi  float64 `json:"hi"`
	Lo  float64 `json:"lo"`
	Exp int8    `json:"exp64"`
}

func (t *term) fields(c *codec) {
	if c.reading {
		words(c, &t.Hi, &t.Lo)
		c.int8(&t.Exp)
		return
	}
	// Most of a state is terms, and one update of c.data is quicker than three.
	data := binary.LittleEndian.AppendUint64(c.data, math.Float64bits(t.Hi))
	data = binary.LittleEndian.AppendUint64(data, math.Float64bits(t.Lo))
	data = append(data, byte(t.Exp))
	c.data = data
}

// terms takes fields that are terms.
func (c *codec) terms(terms ...*term) {
	for _, t := range terms {
		t.fields(c)
	}
}

func termOf(p arith.DoubleDouble, e arith.Exp) term {
	return term{p.Hi + 0, p.Lo + 0, int8(e)}
}

func (t *term) parts() (arith.DoubleDouble, arith.Exp) {
	return arith.DoubleDouble{Hi: t.Hi, Lo: t.Lo}, arith.Exp(t.Exp)
}

func wideTerm(w arith.Wide) term {
	return termOf(w.Split())
}

// wide returns t, or an error unless it is in the form that wideTerm gives.
func (t *term) wide() (arith.Wide, error) {
	return check.Join(t.parts())
}

// A center is the number Origin + Sum/weight.
type center struct {
	Origin float64 `json:"origin"`
	Sum    term    `json:"sum"`
}

func (m *center) fields(c *codec) {
	words(c, &m.Origin)
	m.Sum.fields(c)
}

func centerOf(c scalar.Center, e arith.Exp) center {
	return center{c.Origin + 0, termOf(c.Sum, e)}
}

func (m *center) parts() (scalar.Center, arith.Exp) {
	sum, e := m.Sum.parts()
	return scalar.Center{Origin: m.Origin, Sum: sum}, e
}

type stateRecord struct {
	Count        int64   `json:"count"`
	Skipped      int64   `json:"skipped"`
	Weight       term    `json:"weight"`
	Mean         center  `json:"mean"`
	M2           term    `json:"m2"`
	M3           term    `json:"m3"`
	M4           term    `json:"m4"`
	Min          float64 `json:"min"`
	Max          float64 `json:"max"`
	RangeUnknown bool    `json:"range_unknown"` // Min and Max are then 0
	ShapeUnknown bool    `json:"shape_unknown"` // M3 and M4 are then 0
}

func (r *stateRecord) fields(c *codec) {
	words(c, &r.Count, &r.Skipped)
	r.Weight.fields(c)
	r.Mean.fields(c)
	c.terms(&r.M2, &r.M3, &r.M4)
	words(c, &r.Min, &r.Max)
	c.bool(&r.RangeUnknown)
	c.bool(&r.ShapeUnknown)
}

func stateRecordOf(m *scalar.Moments) (r stateRecord) {
	r.Count, r.Skipped = m.Count, m.Skipped
	r.Weight = termOf(m.W, m.Exp.W)
	r.Mean = centerOf(m.Mean, m.Exp.Mean)
	r.M2, r.M3, r.M4 = termOf(m.M2, m.Exp.M2), termOf(m.M3, m.Exp.M3), termOf(m.M4, m.Exp.M4)
	r.RangeUnknown, r.ShapeUnknown = !arith.Finite(m.Min), m.ShapeUnknown
	if !r.RangeUnknown {
		r.Min, r.Max = m.Min+0, m.Max+0
	}
	return r
}

func (r *stateRecord) restore() (m scalar.Moments, err error) {
	m.Count, m.Skipped, m.Min, m.Max, m.ShapeUnknown = r.Count, r.Skipped, r.Min, r.Max, r.ShapeUnknown
	m.W, m.Exp.W = r.Weight.parts()
	m.Mean, m.Exp.Mean = r.Mean.parts()
	m.M2, m.Exp.M2 = r.M2.parts()
	m.M3, m.Exp.M3 = r.M3.parts()
	m.M4, m.Exp.M4 = r.M4.parts()
	switch {
	case !arith.Finite(r.Min) || !arith.Finite(r.Max):
		return m, errors.New("min or max is not finite")
	case r.RangeUnknown && (r.Min != 0 || r.Max != 0):
		return m, errors.New("min and max are both given and unknown")
	case r.RangeUnknown:
		m.Min, m.Max = math.Inf(-1), math.Inf(1)
	}
	return m, check.Moments(&m)
}

type bivariateRecord struct {
	Count   int64  `json:"count"`
	Skipped int64  `json:"skipped"`
	Weight  term   `json:"weight"`
	MeanX   center `json:"mean_x"`
	MeanY   center `json:"mean_y"`
	XX      term   `json:"xx"`
	YY      term   `json:"yy"`
	XY      term   `json:"xy"`
}

func (r *bivariateRecord) fields(c *codec) {
	words(c, &r.Count, &r.Skipped)
	r.Weight.fields(c)
	r.MeanX.fields(c)
	r.MeanY.fields(c)
	c.terms(&r.XX, &r.YY, &r.XY)
}

func bivariateRecordOf(m *scalar.CoMoments) bivariateRecord {
	e := m.Exp
	return bivariateRecord{
		Count: m.Count, Skipped: m.Skipped,
		Weight: termOf(m.W, e.W), MeanX: centerOf(m.X, e.X), MeanY: centerOf(m.Y, e.Y),
		XX: termOf(m.XX, e.XX), YY: termOf(m.YY, e.YY), XY: termOf(m.XY, e.XY),
	}
}

func (r *bivariateRecord) restore() (m scalar.CoMoments, err error) {
	m.Count, m.Skipped = r.Count, r.Skipped
	m.W, m.Exp.W = r.Weight.parts()
	m.X, m.Exp.X = r.MeanX.parts()
	m.Y, m.Exp.Y = r.MeanY.parts()
	m.XX, m.Exp.XX = r.XX.parts()
	m.YY, m.Exp.YY = r.YY.parts()
	m.XY, m.Exp.XY = r.XY.parts()
	return m, check.CoMoments(&m)
}
