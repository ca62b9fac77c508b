package window

import (
	"fmt"
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/stored"
)

// EMA is the recursive exponential moving average, with its variance. The first value sets the mean.
// After that, with d = x − mean and a = alpha:
//
//	mean        ← mean + a·d
//	PopVariance ← (1 − a)·(PopVariance + a·d²)
//
// This is pandas' ewm(adjust=False, ignore_na=True). A value that is NaN or ±Inf changes nothing but
// [EMA.Skipped]. A variance below 2^−1000 may count as 0; docs/accuracy.md gives the bounds on errors.
//
// Make one with [NewEMA] or [NewEMAWithHalfLife], or load one. It has no pointers, so a copy is independent.
type EMA struct {
	state    stored.Average
	weights  weights            // for an elapsed time of 1
	halfLife arith.DoubleDouble // 0 if alpha is 1
}

// NewEMA returns an empty EMA in which each new value has the weight alpha. That must be above 0 and at
// most 1. What pandas calls a span of n is an alpha of 2/(n + 1).
func NewEMA(alpha float64) (*EMA, error) {
	if !(alpha > 0 && alpha <= 1) {
		return nil, fmt.Errorf("window: alpha %v is not above 0 and at most 1", alpha)
	}
	e := new(EMA)
	e.set(stored.Average{Alpha: alpha})
	return e, nil
}

// NewEMAWithHalfLife returns an empty EMA in which the weight of the past halves in the given time. That
// must be positive and finite. Its unit is that of the elapsed time in [EMA.AddAfter].
func NewEMAWithHalfLife(halfLife float64) (*EMA, error) {
	if err := checkHalfLife(halfLife); err != nil {
		return nil, err
	}
	e := new(EMA)
	e.set(stored.Average{HalfLife: halfLife})
	return e, nil
}

// set replaces all of e.
func (e *EMA) set(state stored.Average) {
	*e = EMA{state: state}
	if state.HalfLife > 0 {
		e.halfLife.Hi = state.HalfLife
		e.weights.setAfter(1, e.halfLife)
	} else if state.Alpha > 0 {
		e.halfLife = halfLifeOf(state.Alpha)
		e.weights.set(state.Alpha, 1-state.Alpha)
	}
}

// Add is AddAfter(1, x).
func (e *EMA) Add(x float64) {
	e.add(&e.weights, x)
}

// AddAfter adds x with a = 1 − (1 − alpha)^elapsed, as Polars' ewm_mean_by does. elapsed is the time
// since the last value that was used, since a skipped one does not age the others. After no time at all,
// x is counted but has no weight. After 1000 half-lives the past is forgotten, as if x were the first value.
//
// If elapsed is negative or not finite, it returns an error and changes nothing.
func (e *EMA) AddAfter(elapsed, x float64) error {
	if err := checkElapsed(elapsed); err != nil {
		return err
	}
	w := &e.weights
	if elapsed != 1 {
		w = new(weights)
		w.setAfter(elapsed, e.halfLife)
	}
	e.add(w, x)
	return nil
}

// Fill adds each of xs, and sets element i of dst to the statistics after xs[i]. The results have the
// bits that [EMA.Add] gives, however a series is cut into calls.
//
// It fills Count, Mean, Variance and StdDev, in the population forms if dst says so. Any other slice in
// dst is an error, and so is one that is not as long as xs, or overlaps it. Then nothing changes.
func (e *EMA) Fill(dst moments.Summaries, xs []float64) error {
	var out outputs.Set
	setOutputs(&out, &dst)
	want, err := outputs.Check(&out, len(xs), xs, xs)
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	const known = 1<<lanes.Count | 1<<lanes.Mean | 1<<lanes.Variance | 1<<lanes.StdDev
	if others := want &^ known; others != 0 {
		return fmt.Errorf("window: an EMA cannot fill dst.%s", lanes.Table[others.First()].Name)
	}
	e.fill(&dst, xs)
	return nil
}

// Count returns the number of values used. It stops at math.MaxInt64.
func (e *EMA) Count() int64 { return e.state.Count }

// Skipped returns the number of values left out because they were NaN or ±Inf. It stops at math.MaxInt64.
func (e *EMA) Skipped() int64 { return e.state.Skipped }

// Alpha returns the weight that [EMA.Add] gives a new value. For a half-life h it is 1 − 2^(−1/h).
func (e *EMA) Alpha() float64 { return e.weights.a }

// Mean returns the moving average, or NaN before the first value.
func (e *EMA) Mean() float64 {
	if e.state.Count == 0 {
		return math.NaN()
	}
	return float64(e.state.Mean.Float()*e.unit()) + 0
}

// PopVariance returns the weighted mean of the squared deviations, or NaN before the first value.
func (e *EMA) PopVariance() float64 { return e.variance(true) }

// PopStdDev returns the square root of [EMA.PopVariance]. It is right even where that overflows.
func (e *EMA) PopStdDev() float64 { return e.stdDev(true) }

// Variance returns PopVariance/(1 − Σw²), where the weights w sum to 1. That is the unbiased form, as in
// pandas. It is NaN while one value has all the weight. After a very long or very short pause one value may have nearly
// all of it, and then it is NaN if underflow has lost the digits of the quotient; docs/windows.md says when.
func (e *EMA) Variance() float64 { return e.variance(false) }

// StdDev returns the square root of [EMA.Variance]. It is right even where that overflows.
func (e *EMA) StdDev() float64 { return e.stdDev(false) }

func (e *EMA) variance(population bool) float64 {
	return e.state.Variance.Float() / e.divisor(population) * e.unit() * e.unit()
}

func (e *EMA) stdDev(population bool) float64 {
	variance, divisor := e.state.Variance.Float(), e.divisor(population)
	if divisor < minShare { // the quotient may overflow
		return math.Sqrt(variance) / math.Sqrt(divisor) * e.unit()
	}
	return math.Sqrt(variance/divisor) * e.unit()
}

// Reset makes e empty, and keeps its alpha.
func (e *EMA) Reset() {
	e.state = stored.Average{Alpha: e.state.Alpha, HalfLife: e.state.HalfLife}
}
