package stored

import (
	"errors"
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// EMA is the kind of that name. Its record is version 1, and frozen.
var EMA = newKind("window", "EMA", "MOME", averageRecordOf)

// An EMA that has met a deviation of MaxPlain or more is kept in units of HugeUnit. In either unit, the
// square of a deviation is below maxVariance.
const (
	MaxPlain    = 0x1p500
	HugeUnit    = 0x1p600
	HugeBits    = 600
	maxVariance = 0x1p1004
)

// Average is the contents of an EMA. The Lo of each DoubleDouble may be as large as its Hi, or larger.
type Average struct {
	Alpha, HalfLife float64 // the one that it was made with, and 0 for the other
	scalar.Counts
	Mean, Variance arith.DoubleDouble // of the population
	Correction     arith.DoubleDouble // 1 − Σw²
	Scaled         bool               // Mean is in units of HugeUnit, and Variance in its square
}

type averageRecord struct {
	Alpha      float64 `json:"alpha"`
	HalfLife   float64 `json:"half_life"`
	Count      int64   `json:"count"`
	Skipped    int64   `json:"skipped"`
	Mean       pair    `json:"mean"`
	Variance   pair    `json:"variance"`
	Correction pair    `json:"cross_weight"`
	Scaled     bool    `json:"scaled"`
}

func (r *averageRecord) fields(c *codec) {
	words(c, &r.Alpha, &r.HalfLife)
	words(c, &r.Count, &r.Skipped)
	r.Mean.fields(c)
	r.Variance.fields(c)
	r.Correction.fields(c)
	c.bool(&r.Scaled)
}

func averageRecordOf(a *Average) averageRecord {
	return averageRecord{
		a.Alpha + 0, a.HalfLife + 0, a.Count, a.Skipped,
		pairOf(a.Mean), pairOf(a.Variance), pairOf(a.Correction), a.Scaled,
	}
}

func (r *averageRecord) restore() (Average, error) {
	a := Average{
		r.Alpha, r.HalfLife, scalar.Counts{Count: r.Count, Skipped: r.Skipped},
		arith.DoubleDouble(r.Mean), arith.DoubleDouble(r.Variance), arith.DoubleDouble(r.Correction), r.Scaled,
	}
	const maxCorrection = 1.01 // which leaves room for rounding
	maxMean := math.MaxFloat64
	if a.Scaled {
		maxMean /= HugeUnit
	}
	within := func(p arith.DoubleDouble, most float64) bool {
		return p.Hi >= 0 && p.Float() >= 0 && max(p.Hi, p.Float()) <= most
	}
	switch {
	case !(a.Alpha >= 0 && a.Alpha <= 1 && a.HalfLife >= 0 && a.HalfLife <= math.MaxFloat64) ||
		min(a.Alpha, a.HalfLife) > 0:
		return a, fmt.Errorf("alpha %v and the half-life %v are out of range, or both are given", a.Alpha, a.HalfLife)
	case a.Count < 0 || a.Skipped < 0:
		return a, errors.New("a count is negative")
	case !(a.Mean.Lo*a.Mean.Lo <= maxVariance), !(max(math.Abs(a.Mean.Hi), math.Abs(a.Mean.Float())) <= maxMean) ||
		a.Count == 0 && r.Mean != pair{}:
		return a, errors.New("the mean is out of range")
	case !within(a.Variance, maxVariance) || !within(a.Correction, maxCorrection):
		return a, errors.New("the variance or the cross weight is out of range")
	case a.Count < 2 && (r.Variance != pair{} || r.Correction != pair{} || a.Scaled):
		return a, errors.New("a single value cannot have a spread")
	}
	return a, nil
}
