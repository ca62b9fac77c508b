package scalar

// A Tally is a compensated total, for a mean that sums about a pivot cannot give.
type Tally struct {
	Origin float64
	sum, w Pair
}

// Add takes a value of weight 1.
func (t *Tally) Add(x float64) {
	t.sum = t.sum.Total(x - t.Origin)
	t.w.Hi++
}

// AddWeighted takes a value with a weight.
func (t *Tally) AddWeighted(x, w float64) {
	t.sum, t.w = t.sum.plus(twoProduct(w, x-t.Origin)), t.w.Total(w)
}

// Cancels reports whether n values with the given total, weight and M2 have a mean under
// 2^−19·√n standard deviations. That is so whenever it is under 2^−20 of their range.
func Cancels(total, n, w, m2 float64) bool {
	return total*total < 0x1p-38*n*w*m2
}

func (c *Center) cancels(n int64, w, m2 Pair) bool {
	return Cancels(float64(c.Origin*w.Hi)+c.Sum.Hi, float64(n), w.Hi, m2.Hi)
}

// Cancels reports whether the values cancel, as the function does. Of values that are
// not of ordinary size, it reports that only if they have no weights.
func (m *Moments) Cancels(unweighted bool) bool {
	if m.Exp.any() == 0 {
		return m.Mean.cancels(m.Count, m.W, m.M2)
	}
	a := m.wide()
	mean := a.mean.mean(a.w)
	return unweighted && mean.Mul(mean).less(a.m2.Scaled(-38))
}

// Cancels reports whether the first halves or the second are ordinary, and cancel.
func (m *CoMoments) Cancels(half int) bool {
	if half == 0 {
		return m.Exp.any() == 0 && m.X.cancels(m.Count, m.W, m.XX)
	}
	return m.Exp.any() == 0 && m.Y.cancels(m.Count, m.W, m.YY)
}

// SetMean takes the weight and the mean from a tally of the same values, unless it
// overflowed.
func (m *Moments) SetMean(t Tally) {
	switch sum := t.sum.Normal(); {
	case !Finite(sum.Float()):
	case m.Exp.any() == 0:
		m.W, m.Mean = t.weight(m.W), Center{t.Origin, sum}
	default:
		a := m.wide()
		a.mean = wideCenter{WideOf(t.Origin), sum.Wide(0)}
		m.setWide(a)
	}
}

// SetMean is [Moments.SetMean] for the first halves or the second, which must be ordinary.
func (m *CoMoments) SetMean(half int, t Tally) {
	m.W = t.weight(m.W)
	*[...]*Center{&m.X, &m.Y}[half] = Center{t.Origin, t.sum.Normal()}
}

// weight returns the tally's, unless that is just beyond ordinary size where w is not.
func (t *Tally) weight(w Pair) Pair {
	if exact := t.w.Normal(); ordinaryWeight(exact.Hi) {
		return exact
	}
	return w
}
