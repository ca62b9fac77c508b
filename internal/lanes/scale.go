package lanes

import (
	"slices"

	"github.com/moments/moments/internal/arith"
)

// These functions bring tiny and huge values into range by a power of two. They run on Centring, and so need
// no assembly of their own.

// Ones holds a weight of 1 for each row of a panel. Nothing writes to it.
var Ones = slices.Repeat([]float64{1}, MaxHeight)

// Scale multiplies each lane of a panel of 1 to MaxHeight rows by 2^exps[lane]. The power itself need
// not be within the range of float64.
func Scale(panel []Row, exps *[RowLen]int) {
	c := Centring{Panel: &panel[0], Roots: &Ones[0], Rows: len(panel)}
	for lane, exp := range exps {
		c.Before[lane], c.After[lane] = arith.Pow2(exp/2), arith.Pow2(exp-exp/2)
	}
	c.Run()
}

// ScaleAll is Scale with one exponent for all lanes.
func ScaleAll(panel []Row, exp int) {
	Scale(panel, &[RowLen]int{exp, exp, exp, exp, exp, exp, exp, exp})
}
