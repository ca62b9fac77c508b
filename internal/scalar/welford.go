package scalar

import "math"

// Add takes in one value of weight 1 by Welford's step, which is Pébay's merge
// with a single value as the second set.
func (m *Moments) Add(x float64) {
	before := float64(m.Count)
	weighted := math.Float64bits(m.W.Hi) ^ math.Float64bits(before) | math.Float64bits(m.W.Lo)
	if weighted|uint64(m.Count>>53)|uint64(m.Exp.any()) != 0 {
		m.AddWeighted(x, 1) // before + 1 might round
		return
	}
	n := before + 1
	delta := x - m.Mean.Origin - m.Mean.Offset.Hi
	step := float64(delta * (1 / n)) // the division need not wait for the mean
	t := float64(delta * (delta - step))
	old2, old3 := m.M2.Hi, m.M3.Hi

	m2 := m.M2.Add(t)
	m4 := m.M4.Add(float64(step * (float64(step*(float64(t*(float64(before*before)-before+1))+float64(6*old2))) - float64(4*old3))))
	if !ordinarySpread(m2.Hi, delta == 0) || !(m4.Hi <= maxM4) {
		m.AddWeighted(x, 1) // x is the first value, not finite, or extreme
		return
	}
	m.M2, m.M4 = m2, m4
	m.M3 = m.M3.Add(float64(step * (float64(t*(before-1)) - float64(3*old2))))
	m.Count++
	m.W.Hi = n
	if x < m.Min || x > m.Max {
		m.Min, m.Max = min(m.Min, x), max(m.Max, x)
	}
	offset := m.Mean.Offset.Add(step)
	m.Mean.Offset = offset
	if offset.Hi*offset.Hi*(16*n) > m2.Hi {
		m.Mean = m.Mean.moved(0)
	}
}

// AddWeighted takes in one value with a finite weight that is not negative (West).
func (m *Moments) AddWeighted(x, w float64) {
	var one Moments
	if Finite(x) && w > 0 {
		one.Count, one.Min, one.Max = 1, x, x
		one.SetConstant(x, w)
	} else {
		one.Skipped = 1
	}
	m.Merge(&one)
}
