package stored

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
)

// MeanVar is the kind of a meanvar.State. Its record is version 1, and frozen. Its magic has three bytes, so that its
// binary form has 40.
var MeanVar = newKind("meanvar", "MeanVar", "MMV", meanVarRecordOf).refusingEmpty()

// MeanVarWords is the contents of a meanvar.State.
type MeanVarWords struct{ Count, Mean, Rest, M2 float64 }

type meanVarRecord struct {
	Count float64  `json:"count"`
	Mean  anyFloat `json:"mean"`
	Rest  anyFloat `json:"rest"`
	M2    anyFloat `json:"m2"`
}

func (r *meanVarRecord) fields(c *codec) {
	words(c, &r.Count)
	words(c, &r.Mean, &r.Rest, &r.M2)
}

func meanVarRecordOf(w *MeanVarWords) meanVarRecord {
	return meanVarRecord{w.Count, anyFloatOf(w.Mean), anyFloatOf(w.Rest), anyFloatOf(w.M2)}
}

const (
	// MaxMeanVarCount is where the count stops. It is math.MaxInt64, as near as a float64 comes.
	MaxMeanVarCount = 0x1p63

	// The rest of a mean is at most 1.5 times its last digit. This is 16 ε, as for the Lo of any other sum.
	maxRestShare = 0x1p-48
)

func (r *meanVarRecord) restore() (MeanVarWords, error) {
	w := MeanVarWords{r.Count + 0, float64(r.Mean) + 0, float64(r.Rest) + 0, float64(r.M2) + 0} // which turns −0 into 0
	hasMean := arith.Finite(w.Mean) && arith.Finite(w.Rest)
	switch {
	case !(w.Count >= 0 && w.Count <= MaxMeanVarCount) || w.Count != math.Floor(w.Count):
		return w, fmt.Errorf("the count %v is not a whole number from 0 to 2^63", w.Count)
	case w.Count == 0 && w != MeanVarWords{}:
		return w, errors.New("the count is zero but the moments are not")
	case w.M2 < 0:
		return w, errors.New("m2 is negative")
	case w.Count == 1 && w.M2 != 0:
		return w, errors.New("a single value cannot have a spread")
	case hasMean && math.Abs(w.Rest) > maxRestShare*math.Abs(w.Mean):
		return w, errors.New("the rest is too large for the mean")
	case !hasMean && (!math.IsNaN(w.Mean+w.Rest) || arith.Finite(w.M2)):
		return w, errors.New("the mean is not finite, but the other words show no overflow")
	}
	return w, nil
}

// An anyFloat is a float64 that may have overflowed. JSON has no such numbers, so there it is then one of the strings
// "+Inf", "-Inf" and "NaN".
type anyFloat float64

// storedNaN stands for every NaN, since the sign of one that arithmetic makes differs between machines.
var storedNaN = anyFloat(math.Float64frombits(0x7ff8 << 48))

func anyFloatOf(x float64) anyFloat {
	if math.IsNaN(x) {
		return storedNaN
	}
	return anyFloat(x + 0)
}

func (x anyFloat) MarshalJSON() ([]byte, error) {
	if arith.Finite(float64(x)) {
		return json.Marshal(float64(x))
	}
	return json.Marshal(fmt.Sprint(float64(x)))
}

func (x *anyFloat) UnmarshalJSON(data []byte) error {
	switch string(data) {
	case `"NaN"`:
		*x = storedNaN
	case `"+Inf"`:
		*x = anyFloat(math.Inf(1))
	case `"-Inf"`:
		*x = anyFloat(math.Inf(-1))
	default:
		return json.Unmarshal(data, (*float64)(x))
	}
	return nil
}
