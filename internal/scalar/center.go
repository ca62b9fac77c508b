package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// Center is a mean held as Origin + Sum/W, where Sum is Σw·(x − Origin). A mean that is moved step by step rounds at
// each step, but a sum of whole numbers stays exact.
//
// Any origin gives the same mean in exact arithmetic. Three needs decide which one is used:
//
//   - Zero is the best origin for the total. Each x − 0 is exact, so values that cancel lose no digits.
//   - The origin must not be too far from the mean. Steps and merges need the distance of a value from the mean, to 53
//     bits of the standard deviation σ. Sum has 106 bits, so an origin that is 2^k σ away leaves 106 − k of them. A k
//     of up to 32 leaves 20 to spare.
//   - A constant must have a Sum of exactly zero, whatever the weights. Its σ is 0, so the second need already makes
//     its origin the constant itself.
//
// So the rule is: the origin is zero if that is within 2^30 σ of the mean, and otherwise it is the mean. An origin is
// left where it is until it is 2^32 σ away, and the gap between the two limits keeps it from moving back and forth.
//
// Three functions apply the rule. joined does so after a merge in float64, but does not trouble to move to zero while
// the two origins have an exact difference. settle does so after any arithmetic with unlimited exponents. SetTotal
// takes a total about zero, if the rule allows that origin.
type Center struct {
	Origin float64
	Sum    arith.DoubleDouble // its Lo may be large
}

// These are the squares of the two limits on the distance of an origin, in standard deviations.
const (
	zeroWithin = 0x1p60
	farBeyond  = 0x1p64
)

// Mean returns the mean for the total weight w. It is correctly rounded if the sum
// is exact.
func (c *Center) Mean(w arith.DoubleDouble) float64 {
	if c.Sum == (arith.DoubleDouble{}) {
		return c.Origin
	}
	return c.about(0, w).Normal().Over(w).Float()
}

// near reports whether x is within a factor of two of the origin, so that their
// difference is exact (Sterbenz). Every x is near an origin of zero.
func (c *Center) near(x float64) bool {
	bits := arith.BitsAt(&c.Origin)
	return (math.Float64bits(x)-bits+1<<52)>>53 == 0 || bits<<1 == 0
}

// about returns the sum about another origin.
func (c *Center) about(origin float64, w arith.DoubleDouble) arith.DoubleDouble {
	if origin == c.Origin {
		return c.Sum
	}
	return arith.TwoSum(c.Origin, -origin).Times(w).Plus(c.Sum)
}

// wDelta returns w·δ, where δ is x − mean, for d = x − Origin and a total weight w that has no Lo.
func (c *Center) wDelta(d, w float64) float64 {
	return arith.MulAdd(w, d, -c.Sum.Hi) - c.Sum.Lo
}

// join returns Wa·Wb·δ, where δ is mean_b − mean_a, and the sum of both sets about a's origin.
func join(a, b *Center, wa, wb arith.DoubleDouble) (weightedDelta float64, sum arith.DoubleDouble) {
	sb := b.about(a.Origin, wb)
	p, q := sb.Times(wa), a.Sum.Times(wb)
	return (p.Hi - q.Hi) + (p.Lo - q.Lo), a.Sum.Plus(sb).Normal()
}

// A constant that is a 64-bit integer lies a whole number of at most 2^11 from its origin. So two
// different ones are at least 2^−11 of that distance apart, and rounding parts equal ones by about
// 2^−52 of it. constantTolerance lies well between the two.
const constantTolerance = 0x1p-40

// sameConstant reports whether c and d are the same constant, given the weighted δ from join and the weight of d.
func (c *Center) sameConstant(d *Center, weightedDelta, wd float64) bool {
	return c.Origin == d.Origin && math.Abs(weightedDelta) <= constantTolerance*math.Abs(c.Sum.Hi)*wd
}

// joined returns the center of both sets, given the sum from join, and their weight
// and M2.
func joined(a, b *Center, wa, wb, sum, w arith.DoubleDouble, m2 float64) Center {
	if !a.near(b.Origin) && a.Origin*a.Origin*w.Hi <= zeroWithin*m2 {
		return Center{0, a.about(0, wa).Plus(b.about(0, wb)).Normal()}
	}
	c := Center{a.Origin, sum}
	if far(sum.Hi, w.Hi, m2) {
		mean := c.average(0, w, 0)
		c = Center{mean, c.about(mean, w).Normal()}
	}
	return c
}

func far(sum, w, m2 float64) bool {
	return sum*sum > farBeyond*m2*w
}

// before orders Centers by their bits, to break ties.
func (c *Center) before(d *Center) bool {
	return c.Origin < d.Origin || c.Origin == d.Origin && c.Sum.Less(d.Sum)
}

// WideCenter is a Center of any magnitude.
type WideCenter struct{ Origin, Sum arith.Wide }

// Wide returns c, given the exponent of its sum.
func (c *Center) Wide(e arith.Exp) WideCenter {
	return WideCenter{arith.WideOf(c.Origin), c.Sum.Wide(e)}
}

// About returns the sum about another origin, for the total weight w.
func (c WideCenter) About(origin, w arith.Wide) arith.Wide {
	return c.Origin.Sub(origin).Mul(w).Add(c.Sum)
}

// Mean returns the mean for the total weight w.
func (c WideCenter) Mean(w arith.Wide) arith.Wide {
	return c.About(arith.Wide{}, w).Div(w)
}

// join returns mean_d − mean_c, and the center of both sets.
func (c WideCenter) join(d WideCenter, wc, wd arith.Wide) (delta arith.Wide, both WideCenter) {
	sum := d.About(c.Origin, wd)
	return sum.Mul(wc).Sub(c.Sum.Mul(wd)).Div(wc.Mul(wd)), WideCenter{c.Origin, c.Sum.Add(sum)}
}

func (c WideCenter) sameConstant(d WideCenter, delta, wc arith.Wide) bool {
	return c.Origin == d.Origin && c.Sum.Hi != 0 && math.Abs(delta.Mul(wc).Div(c.Sum).Float()) <= constantTolerance
}

func (c WideCenter) before(d WideCenter) bool {
	if c.Origin != d.Origin {
		return c.Origin.Less(d.Origin)
	}
	return c.Sum.Less(d.Sum)
}

// scaled returns the center of values times 2^x, with weights times k.
func (c WideCenter) scaled(x int, k arith.Wide) WideCenter {
	return WideCenter{c.Origin.Scaled(x), c.Sum.Scaled(x).Mul(k)}
}

// settle returns an origin that a float64 can hold, and the sum about it.
func (c WideCenter) settle(w, m2 arith.Wide) (origin float64, sum arith.Wide) {
	if mean := c.Mean(w); m2.Mul(arith.WideOf(zeroWithin)).Less(mean.Mul(mean, w)) {
		origin = max(-math.MaxFloat64, min(mean.Float(), math.MaxFloat64))
	}
	return origin, c.About(arith.WideOf(origin), w)
}
