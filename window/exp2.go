package window

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

var ln2 = arith.DoubleDouble{Hi: math.Ln2, Lo: 2.3190468138462996e-17}

// roots holds 2^(k/64).
var roots = func() (all [64]arith.DoubleDouble) {
	root := arith.DoubleDouble{Hi: 2}
	for range 6 {
		root = root.Sqrt().Normal()
	}
	all[0].Hi = 1
	for k := 1; k < len(all); k++ {
		all[k] = all[k-1].Times(root).Normal()
	}
	return all
}()

// exp2 returns 2^t as a DoubleDouble near 1 and an exponent, for a t from 0 to 2^24. Its relative
// error is under 2^−58·t, so that a long product of such factors does not drift. Unlike
// math.Exp2, it gives the same bits on every architecture.
func exp2(t arith.DoubleDouble) (arith.DoubleDouble, int) {
	k := int(float64(t.Hi*64) + 0.5)
	y := arith.DoubleDouble{Hi: t.Hi - float64(float64(k)/64), Lo: t.Lo}.Normal().Times(ln2)

	// Taylor's series for e^y − 1 − y, where |y| < 2^−7.
	x := y.Hi
	x2 := float64(x * x)
	tail := 1./720 + float64(x*(1./5040))
	tail = (1./24 + float64(x*(1./120))) + float64(x2*tail)
	tail = (1./2 + float64(x*(1./6))) + float64(x2*tail)
	tail = float64(x2 * tail)
	root := roots[k%64]
	return root.Plus(root.Times(arith.DoubleDouble{Hi: x, Lo: y.Lo + tail}.Normal())).Add(0), k / 64
}

// halfLifeOf returns the number of steps in which a factor of 1 − alpha for each makes a half. That is
// −ln 2/ln(1 − alpha), or 0 for an alpha of 1. Unlike math.Log, it gives the same bits on every architecture.
func halfLifeOf(alpha float64) arith.DoubleDouble {
	if alpha == 1 {
		return arith.DoubleDouble{}
	}
	const minAlpha = 0x1p-900 // below which the result would be too large for MulAdd on some machines
	keep, halvings := arith.TwoSum(1, -max(alpha, minAlpha)), 0.0
	for keep.Hi < 0.5 {
		keep = keep.Scaled(1)
		halvings++
	}

	// −ln(keep) is 2·(z + z³/3 + z⁵/5 + …) for z = (1 − keep)/(1 + keep). That is at most 1/3, so 24
	// terms give 76 bits.
	z := arith.TwoSum(1-keep.Hi, -keep.Lo).Over(keep.AddExact(1).Normal()).Normal()
	log, power := ln2.Times(arith.DoubleDouble{Hi: halvings}), z.Scaled(1)
	for k := range 24 {
		log = log.Plus(power.Over(arith.DoubleDouble{Hi: float64(2*k + 1)})).Normal()
		power = power.Times(z).Times(z)
	}
	return ln2.Over(log).Normal()
}
