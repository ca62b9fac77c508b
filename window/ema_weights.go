package window

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// weights are the constants of one step of an EMA. The zero value is a large step that replaces the past.
type weights struct {
	a     float64 // the weight of the new value
	keep  float64 // the weight of the past, 1 − a, which may be rounded
	aKeep float64 // their product

	// The variance is multiplied by plus − minus, which is 1 − a. See splitKeep.
	plus, minus float64

	// A step turns a correction c into keep²·c + 2·a·keep.
	correctionKept float64 // keep²
	correctionLost float64 // 1 − keep²
	correctionGain float64 // 2·a·keep

	small    bool       // see ema_step.go
	lopsided bool       // see ema_pause.go
	wideA    arith.Wide // a, if the step is lopsided; a float64 may be too small for it
}

// set sets the weights for an a and its 1 − a. The smaller of the two must have all its digits.
func (w *weights) set(a, keep float64) {
	w.a, w.keep, w.aKeep = a, keep, a*keep
	w.plus, w.minus = splitKeep(a, keep)
	w.correctionKept = keep * keep
	w.correctionLost = a * (1 + keep)
	w.correctionGain = 2 * a * keep
	w.small = a < 1.0/renormalizeEvery
	w.lopsided = a > 0 && a < minShare || keep > 0 && keep < minShare
	if w.lopsided {
		w.wideA = arith.WideOf(a)
	}
}

// splitKeep returns two numbers whose difference is 1 − a.
//
// In a constant run the variance is multiplied by 1 − a thousands of times, so any error that is the same at each
// step adds up. There are two such errors:
//
//   - keep may be a rounded 1 − a. The difference of two numbers has the digits that it lacks.
//   - Products with a number that is nearly a simple fraction, such as 0.7, tend to round one way. So plus is moved
//     off keep by an irrational amount, and minus takes that back.
//
// An a with few bits, such as 0.25, has neither fault. Then plus is keep and minus is 0, which keeps simple
// examples exact.
func splitKeep(a, keep float64) (plus, minus float64) {
	plus = keep
	if hasFewBits := float64(float32(a)) == a; !hasFewBits {
		plus += min(a, keep) / math.E
	}
	if a < 0.5 { // a is the exact one of the two
		return plus, (plus - 1) + a
	}
	return plus, plus - keep
}

// setAfter sets the weights for an elapsed time.
func (w *weights) setAfter(elapsed float64, halfLife arith.DoubleDouble) {
	if elapsed == 0 {
		w.set(0, 1)
		return
	}
	g := growthIn(elapsed, halfLife)
	switch keep := arith.Ldexp(arith.DoubleDouble{Hi: 1}.Over(g.DoubleDouble).Float(), -g.exp); {
	case keep < minWeight:
		w.set(1, 0)
	case keep <= 0.5:
		w.set(1-keep, keep)
	default:
		w.set(g.AddExact(-1).Normal().Over(g.DoubleDouble).Float(), keep)
	}
	if w.a < minShare { // 1 − 2^−t is then t·ln 2, to the last bit
		w.lopsided = true
		w.wideA = arith.WideOf(elapsed).Div(halfLife.Wide(0)).Mul(arith.WideOf(math.Ln2))
	}
}
