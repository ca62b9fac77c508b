package scalar

import "math"

var ln2 = Pair{math.Ln2, 2.3190468138462996e-17}

// roots holds 2^(k/64).
var roots = func() (all [64]Pair) {
	root := Pair{Hi: 2}
	for range 6 {
		root = root.Sqrt().Normal()
	}
	all[0].Hi = 1
	for k := 1; k < len(all); k++ {
		all[k] = all[k-1].Times(root).Normal()
	}
	return all
}()

// Exp2 returns 2^t as a Pair near 1 and an exponent, for a t from 0 to 2^24. Its relative
// error is under 2^−58·t, so that a long product of such factors does not drift. Unlike
// math.Exp2, it gives the same bits on every architecture.
func Exp2(t Pair) (Pair, int) {
	k := int(float64(t.Hi*64) + 0.5)
	y := Pair{t.Hi - float64(float64(k)/64), t.Lo}.Normal().Times(ln2)

	// Taylor's series for e^y − 1 − y, where |y| < 2^−7.
	x := y.Hi
	x2 := float64(x * x)
	tail := 1./720 + float64(x*(1./5040))
	tail = (1./24 + float64(x*(1./120))) + float64(x2*tail)
	tail = (1./2 + float64(x*(1./6))) + float64(x2*tail)
	tail = float64(x2 * tail)
	root := roots[k%64]
	return root.Plus(root.Times(Pair{x, y.Lo + tail}.Normal())).Add(0), k / 64
}
