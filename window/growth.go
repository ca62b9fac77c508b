package window

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/stored"
)

// This file turns elapsed times and half-lives into factors, for Decaying and EMA.

func checkHalfLife(halfLife float64) error {
	if !(halfLife > 0 && halfLife <= math.MaxFloat64) {
		return fmt.Errorf("window: the half-life %v is not positive and finite", halfLife)
	}
	return nil
}

func checkElapsed(elapsed float64) error {
	if !(elapsed >= 0 && elapsed <= math.MaxFloat64) {
		return fmt.Errorf("window: the elapsed time %v is negative or not finite", elapsed)
	}
	return nil
}

// A growth is the number DoubleDouble·2^exp. In its normal form, exp is 0 unless the number is beyond maxNow.
type growth struct {
	arith.DoubleDouble
	exp int
}

// A total weight of ordinary size is at most 2^100, so maxNow leaves room for 2^36 recent values.
const (
	nowBits = 64
	maxNow  = 1 << nowBits
)

// Beyond maxPlainHalfLife or its inverse, the low word of a division by the half-life could leave the
// range of float64, which ends near 2^±1022.
const maxPlainHalfLife = 0x1p900

// growthIn returns 2^(elapsed/halfLife). It stops at 2^MaxHalfLives.
func growthIn(elapsed float64, halfLife arith.DoubleDouble) growth {
	t := arith.DoubleDouble{Hi: elapsed}.Over(halfLife)
	if !(halfLife.Hi > 1/maxPlainHalfLife && halfLife.Hi < maxPlainHalfLife) {
		_, exp := math.Frexp(halfLife.Hi)
		t = arith.DoubleDouble{Hi: math.Ldexp(elapsed, -exp)}.Over(halfLife.Scaled(-exp))
	}
	if !(t.Hi < stored.MaxHalfLives) {
		t = arith.DoubleDouble{Hi: stored.MaxHalfLives}
	}
	factor, exp := exp2(t)
	if exp >= nowBits-1 {
		return growth{factor, exp}.normal()
	}
	power := arith.Pow2(exp)
	return growth{DoubleDouble: arith.DoubleDouble{Hi: factor.Hi * power, Lo: factor.Lo * power}}
}

// normal returns g in its normal form. It stops at 2^MaxHalfLives.
func (g growth) normal() growth {
	if g.exp == 0 && g.Hi <= maxNow {
		return g
	}
	_, exp := math.Frexp(g.Hi)
	shift := g.exp
	g.exp += exp
	if g.exp > nowBits {
		shift, g.exp = -exp, min(g.exp, stored.MaxHalfLives)
	} else {
		g.exp = 0
	}
	return growth{g.Scaled(shift), g.exp}
}

// inverse returns 1/g, for g as it is rounded when it serves as a weight.
func (g growth) inverse() arith.Wide {
	return arith.WideOf(1).Div(arith.WideOf(g.Hi).Scaled(g.exp))
}
