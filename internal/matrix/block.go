package matrix

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// A block is centred on its own means, and each row is multiplied by the root of its weight. The
// block times itself is then its sums of products. The other term of Pébay's merge is a product
// too, so it goes along as one more row.

// scratch is what one panel needs.
type scratch struct {
	sums    [1]lanes.PivotFrame
	columns [lanes.RowLen]scalar.Moments
	column  [blockRows]float64
	roots   [blockRows]float64
}

// tilesAtOnce is the number of panels that stay in the second-level cache while each of the others is
// multiplied by them. It also keeps a call into assembly to some microseconds.
const tilesAtOnce = 8

// flush adds the waiting rows to the sums.
func (s *Stream) flush() {
	space, roots, rows, excess := s.scratch, lanes.Ones, len(s.weights), 0
	if s.weighted {
		roots = space.roots[:]
		for i, w := range s.weights {
			roots[i] = math.Sqrt(w)
		}
	}
	for k := range s.sums.panels() {
		s.summarize(space, k)
		if k == 0 {
			excess = excessOf(&s.sums.Columns[0], &space.columns[0])
		}
		var c lanes.Centring
		c.Panel, c.Roots, c.Rows = &s.panel(k)[0], &roots[0], rows
		for lane := range min(lanes.RowLen, s.Columns()-k*lanes.RowLen) {
			column, block := k*lanes.RowLen+lane, &space.columns[lane]
			s.panel(k)[rows][lane] = s.sums.mergeColumn(column, block)
			setCentring(&c, lane, block, unit(&s.sums.Columns[column]))
		}
		c.Run()
	}
	for right := 0; right < s.sums.panels(); right += tilesAtOnce {
		end := min(right+tilesAtOnce, s.sums.panels())
		for left := range end {
			from := max(left, right)
			var p lanes.Products
			p.Left, p.Right, p.PanelRows, p.Rows = &s.panel(left)[0], &s.panel(from)[0], panelRows, rows+1
			p.Tiles, p.Len = s.sums.tile(left, from), end-from
			p.Add()
		}
	}
	s.sums.shrink(excess)
	s.weights, s.weighted = s.weights[:0], false
}

// summarize sets the moments of each column in a panel. Without weights they are summed side by
// side, as rows are. With weights, or if they are extreme, they go to the engine.
func (s *Stream) summarize(space *scratch, k int) {
	panel, ws := s.panel(k)[:len(s.weights)], s.weights
	if !s.weighted {
		b := lanes.Batch{Values: panel, Panels: 1, Height: len(panel)}
		b.Sum(space.sums[:], lanes.Variance.Want(), len(panel))
		ws = nil
	}
	for lane := range min(lanes.RowLen, s.Columns()-k*lanes.RowLen) {
		m := &space.columns[lane]
		if ws != nil || !setMoments(m, &space.sums[0], lane) {
			for i := range panel {
				space.column[i] = panel[i][lane]
			}
			*m = s.engine(space.column[:len(panel)], ws)
		}
		m.ForgetShape()
	}
}

// setMoments sets m from the first two sums in a lane. It reports false if they are not of ordinary size.
func setMoments(m *scalar.Moments, f *lanes.PivotFrame, lane int) bool {
	counts := scalar.Counts{Count: int64(f.N[lane])}
	m.SetSums(counts, f.Min[lane], f.Max[lane], f.Pivot[lane], f.N[lane], f.S1[lane], f.S2[lane], 0, 0)
	return !arith.IsExtreme(f.Largest(lane)) && m.IsOrdinary(f.S2[lane] == 0)
}

// maxScaleBits keeps the factor that scales a column of subnormal values within the range of float64.
const maxScaleBits = 1000

// setCentring readies one lane of c for a column with the moments m, whose deviations are wanted in
// units of 2^unit. For a constant column it leaves zeros. An extreme column is scaled first. The root of any weight,
// which lies between 2^−537 and 2^512, can then multiply its deviations, and nothing that counts underflows.
func setCentring(c *lanes.Centring, lane int, m *scalar.Moments, unit int) {
	if m.M2.Hi == 0 {
		return
	}
	exp := 0
	if m.Exp != (scalar.Exps{}) {
		exp = min(-arith.ExponentOf(max(-m.Min, m.Max)), maxScaleBits)
	}
	c.Pivot[lane], c.Offset[lane] = scaledMean(m, exp)
	c.Before[lane], c.After[lane] = arith.Ldexp(1, exp), arith.Ldexp(1, -exp-unit)
}

// scaledMean returns the mean times 2^exp in two words, the second of which is at most a deviation or half an ulp.
func scaledMean(m *scalar.Moments, exp int) (hi, lo float64) {
	if sum := m.Mean.Sum.Float(); m.Exp == (scalar.Exps{}) && sum*sum <= m.W.Hi*m.M2.Hi {
		return m.Mean.Origin, sum / m.W.Hi
	}
	c, w := m.Mean.Wide(m.Exp.Mean), m.WideWeight()
	hi = c.Mean(w).Scaled(exp).Float()
	return hi, c.About(arith.WideOf(hi).Scaled(-exp), w).Div(w).Scaled(exp).Float()
}
