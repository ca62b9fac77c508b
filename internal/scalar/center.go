package scalar

import "math"

// Center is a mean held as Origin + Offset, where Origin is a float64 so close to
// the mean that Offset is at most about a standard deviation.
//
// Two words are not enough. When values are a few ulps apart, the second word
// is as large as their spread, and its rounding errors add up with every step.
type Center struct {
	Origin float64
	Offset Pair
}

// Float rounds the mean to a float64, given the exponent of Offset.
func (c Center) Float(e Exp) float64 {
	return c.Origin + Ldexp(c.Offset.Hi, e.Bits())
}

// to returns d − c.
func (c Center) to(d Center) float64 {
	offset := d.Offset.plus(Pair{-c.Offset.Hi, -c.Offset.Lo})
	return (d.Origin - c.Origin) + offset.Hi + offset.Lo
}

// moved returns c + step, with as much of the mean in Origin as will fit.
func (c Center) moved(step float64) Center {
	offset := c.Offset.Add(step)
	origin := twoSum(c.Origin, offset.Hi)
	return Center{origin.Hi, twoSum(origin.Lo, offset.Lo)}
}

// before orders Centers by their bits, to break ties.
func (c Center) before(d Center) bool {
	switch {
	case c.Origin != d.Origin:
		return c.Origin < d.Origin
	case c.Offset.Hi != d.Offset.Hi:
		return c.Offset.Hi < d.Offset.Hi
	}
	return c.Offset.Lo < d.Offset.Lo
}

// wideCenter is a Center of any magnitude.
type wideCenter struct{ origin, offset Wide }

func (c Center) wide(e Exp) wideCenter {
	return wideCenter{WideOf(c.Origin), c.Offset.Wide(e)}
}

func (c wideCenter) to(d wideCenter) Wide {
	return d.origin.Sub(c.origin).Add(d.offset.Sub(c.offset))
}

func (c wideCenter) moved(step Wide) wideCenter {
	return wideCenter{c.origin, c.offset.Add(step)}
}

func (c wideCenter) before(d wideCenter) bool {
	if c.origin != d.origin {
		return c.origin.less(d.origin)
	}
	return c.offset.less(d.offset)
}

func (c wideCenter) scaled(exp int) wideCenter {
	return wideCenter{c.origin.scaled(exp), c.offset.scaled(exp)}
}

// split returns the float64 nearest to the mean, and the rest.
func (c wideCenter) split() (origin float64, offset Wide) {
	origin = c.origin.Add(c.offset).Float()
	origin = max(-math.MaxFloat64, min(origin, math.MaxFloat64))
	return origin, c.origin.Sub(WideOf(origin)).Add(c.offset)
}

func (c wideCenter) times(k Wide) wideCenter {
	return wideCenter{c.origin.Mul(k), c.offset.Mul(k)}
}
