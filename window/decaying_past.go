package window

import (
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// A past is the old values of a Decaying, when their sums are not of ordinary size. Arithmetic on such sums is slow,
// so new values go to a state of their own, and a past does not change until the next rescale. Reading joins the two.
type past struct {
	moments    scalar.Moments // with the weights that they had before the rescale
	correction arith.Wide     // likewise
	fade       arith.Wide     // the factor that brings those weights to the scale of the recent ones

	// Σw and Σw·x on that scale, for the mean. What underflows here is below the last digit of any mean, since the
	// recent values weigh 1 or more.
	weight, total arith.DoubleDouble
}

func newPast(m *scalar.Moments, correction, fade arith.Wide) past {
	p := past{moments: *m}
	if m.Count > 0 { // or else it holds only a count of skipped values, and fade means nothing
		p.correction, p.fade = correction, fade
		p.weight = m.WideWeight().Mul(fade).Plain()
		p.total = m.WideMean().Mul(m.WideWeight(), fade).Plain()
	}
	return p
}

func (p *past) isEmpty() bool {
	return p.moments.Counts == scalar.Counts{}
}

// correctionWith returns what the past adds to the correction of the recent values: its own, and that between the two.
func (p *past) correctionWith(recent *scalar.Moments) arith.Wide {
	between := p.moments.WideWeight().Mul(recent.WideWeight()).Scaled(1)
	return p.correction.Mul(p.fade).Add(between).Mul(p.fade)
}

// A weight of 2^−negligibleBits is lost even in a sum of two words with a weight of 1.
const negligibleBits = 256

// mergeInto adds the past to a copy of the recent values, and returns what that adds to their correction.
func (p *past) mergeInto(recent *scalar.Moments) arith.Wide {
	correction := p.correctionWith(recent)
	raised := recent.MergeFaded(&p.moments, p.fade)
	if raised == 0 {
		return correction
	}
	// M2 fell below the least that a state can hold, and was raised to that. The variance is M2
	// over the correction, so raise the correction too, as far as it stays negligible beside a later value.
	_, exp := correction.Split()
	room := max(0, -exp.Bits()-negligibleBits)
	return correction.Scaled(min(raised, room))
}

// meanWith returns the mean of the past and the recent values. It reports false if there are no recent ones, as after
// loading, or if a total overflows.
func (p *past) meanWith(recent *scalar.Moments) (mean float64, ok bool) {
	total := recent.Total().Plus(p.total).Normal()
	weight := recent.W.Plus(p.weight)
	mean = total.Over(weight).Float() + 0
	return mean, recent.Count > 0 && recent.Exp.W == 0 && arith.Finite(mean)
}

// varianceWith returns the unbiased variance of the past and the recent values, given the correction of the recent
// ones.
func (p *past) varianceWith(recent *scalar.Moments, correction arith.Wide) arith.Wide {
	if recent.Count == 0 {
		return p.moments.Reliability(p.correction)
	}
	return recent.ReliabilityWithFaded(&p.moments, p.fade, correction.Add(p.correctionWith(recent)))
}
