package stored

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/scalar"
)

// Format version 1 is read by turning its records into those of version 2. It holds a
// mean as an offset rather than a sum, and has no unknown shapes and no weighted pairs.

// A centerV1 is the number Origin + Offset.
type centerV1 struct {
	Origin float64 `json:"origin"`
	Offset term    `json:"offset"`
}

func (m *centerV1) fields(c *codec) {
	words(c, &m.Origin)
	m.Offset.fields(c)
}

// upgrade returns m for a state with the given weight and sum of squares, whose other
// terms have the exponents in exps.
func (m *centerV1) upgrade(weight, squares term, exps ...int8) (center, error) {
	w, wExp := weight.parts()
	m2, m2Exp := squares.parts()
	offset, e := m.Offset.parts()
	ordinary := e|wExp|m2Exp == 0 && !slices.ContainsFunc(exps, func(e int8) bool { return e != 0 })
	mean, e, err := check.CenterAt(m.Origin, offset, e, w.Wide(wExp), m2.Wide(m2Exp), ordinary)
	return centerOf(mean, e), err
}

type stateV1 struct {
	Count        int64    `json:"count"`
	Skipped      int64    `json:"skipped"`
	Weight       term     `json:"weight"`
	Mean         centerV1 `json:"mean"`
	M2           term     `json:"m2"`
	M3           term     `json:"m3"`
	M4           term     `json:"m4"`
	Min          float64  `json:"min"`
	Max          float64  `json:"max"`
	RangeUnknown bool     `json:"range_unknown"` // Min and Max are then 0
}

func (r *stateV1) fields(c *codec) {
	words(c, &r.Count, &r.Skipped)
	r.Weight.fields(c)
	r.Mean.fields(c)
	c.terms(&r.M2, &r.M3, &r.M4)
	words(c, &r.Min, &r.Max)
	c.bool(&r.RangeUnknown)
}

func (r *stateV1) restore() (scalar.Moments, error) {
	mean, err := r.Mean.upgrade(r.Weight, r.M2, r.M3.Exp, r.M4.Exp)
	if err != nil {
		return scalar.Moments{}, err
	}
	upgraded := stateRecord{r.Count, r.Skipped, r.Weight, mean, r.M2, r.M3, r.M4, r.Min, r.Max, r.RangeUnknown, false}
	return upgraded.restore()
}

type bivariateV1 struct {
	Count   int64    `json:"count"`
	Skipped int64    `json:"skipped"`
	Weight  term     `json:"weight"`
	MeanX   centerV1 `json:"mean_x"`
	MeanY   centerV1 `json:"mean_y"`
	XX      term     `json:"xx"`
	YY      term     `json:"yy"`
	XY      term     `json:"xy"`
}

func (r *bivariateV1) fields(c *codec) {
	words(c, &r.Count, &r.Skipped)
	r.Weight.fields(c)
	r.MeanX.fields(c)
	r.MeanY.fields(c)
	c.terms(&r.XX, &r.YY, &r.XY)
}

func (r *bivariateV1) restore() (scalar.CoMoments, error) {
	x, xErr := r.MeanX.upgrade(r.Weight, r.XX, r.YY.Exp, r.XY.Exp, r.MeanY.Offset.Exp)
	y, yErr := r.MeanY.upgrade(r.Weight, r.YY, r.XX.Exp, r.XY.Exp, r.MeanX.Offset.Exp)
	if err := cmp.Or(xErr, yErr); err != nil {
		return scalar.CoMoments{}, err
	}
	upgraded := bivariateRecord{r.Count, r.Skipped, r.Weight, x, y, r.XX, r.YY, r.XY}
	m, err := upgraded.restore()
	if n, w := float64(r.Count), m.Weight(); err == nil && (w < n || w > n && r.Count < math.MaxInt64) {
		err = errors.New("the weight is not the count")
	}
	return m, err
}
