package stored

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/scalar"
)

// These records have a right checksum, as if a faulty program had written them.
func TestInconsistentRecords(t *testing.T) {
	var s scalar.Moments
	var b scalar.CoMoments
	for _, x := range []float64{2, 4, 4, 4, 5, 5, 7, 9} {
		s.Add(x)
		b.Add(x, 7-2*x)
	}
	for cause, change := range map[string]func(r *stateRecord){
		"count is negative":      func(r *stateRecord) { r.Skipped = -1 },
		"count is zero":          func(r *stateRecord) { r.Count = 0 },
		"single value":           func(r *stateRecord) { r.Count = 1 },
		"weight is not positive": func(r *stateRecord) { r.Weight.Hi = 0 },
		"even powers":            func(r *stateRecord) { r.M2.Hi = -32 },
		"not finite":             func(r *stateRecord) { r.M3.Hi = math.NaN() },
		"not normalized":         func(r *stateRecord) { r.M2.Lo = 1 },
		"m4 is too small":        func(r *stateRecord) { r.M4.Hi = 130 },
		"origin is far":          func(r *stateRecord) { r.Mean.Sum.Hi = 1e20 },
		"not between":            func(r *stateRecord) { r.Mean.Origin = 10 },
		"contradict":             func(r *stateRecord) { r.Min = 11 },
		"spread is too large":    func(r *stateRecord) { r.Min, r.Max = 4, 6 },
		"min or max":             func(r *stateRecord) { r.Max = math.Inf(1) },
		"max are both given":     func(r *stateRecord) { r.RangeUnknown = true },
		"m4 are both given":      func(r *stateRecord) { r.ShapeUnknown = true },
	} {
		m, r := s, stateRecordOf(&s)
		change(&r)
		assert.ErrorContains(t,
			State.FromBinary(State.appendRecord(nil, State.latest(), &r), func(got scalar.Moments) { m = got }), cause)
		assert.Equal(t, s, m)
	}

	for cause, change := range map[string]func(r *bivariateRecord){
		"correlation":   func(r *bivariateRecord) { r.XY.Hi = 65 },
		"not positive":  func(r *bivariateRecord) { r.Weight.Hi = -8 },
		"even powers":   func(r *bivariateRecord) { r.YY.Hi = -8 },
		"origin is far": func(r *bivariateRecord) { r.MeanY.Sum.Hi = 1e20 },
	} {
		m, r := b, bivariateRecordOf(&b)
		change(&r)
		assert.ErrorContains(t, Bivariate.FromBinary(Bivariate.appendRecord(nil, Bivariate.latest(), &r),
			func(got scalar.CoMoments) { m = got }), cause)
		assert.Equal(t, b, m)
	}
}

func TestInconsistentVersion1(t *testing.T) {
	good := bivariateV1{Count: 3, Weight: term{Hi: 3}, XX: term{Hi: 2}, YY: term{Hi: 8}, XY: term{Hi: -4}}
	var m scalar.CoMoments
	assert.NoError(t,
		Bivariate.FromBinary(Bivariate.appendRecord(nil, 1, &good), func(got scalar.CoMoments) { m = got }))
	assert.InDelta(t, -1, m.Correlation(), 0)
	for cause, change := range map[string]func(r *bivariateV1){
		"not the count": func(r *bivariateV1) { r.Count = 4 },
		"origin is far": func(r *bivariateV1) { r.MeanY.Offset.Hi = 100 },
		"not finite":    func(r *bivariateV1) { r.MeanX.Origin = math.Inf(1) },
	} {
		r := good
		change(&r)
		assert.ErrorContains(t,
			Bivariate.FromBinary(Bivariate.appendRecord(nil, 1, &r), func(got scalar.CoMoments) { m = got }), cause)
	}
}
