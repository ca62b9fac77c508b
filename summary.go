package moments

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/moments/moments/internal/arith"
)

// Summary holds the main statistics of a [State], for reports. Each field is the
// result of the method of the same name, so the estimators are the sample ones.
// It is plain data, and cannot be merged or turned back into a State.
//
// In JSON a NaN or infinite statistic is null, and null reads back as NaN.
type Summary struct {
	Count      int64   `json:"count"`
	Skipped    int64   `json:"skipped"`
	Mean       float64 `json:"mean"`
	Variance   float64 `json:"variance"`
	StdDev     float64 `json:"stddev"`
	Skewness   float64 `json:"skewness"`
	ExKurtosis float64 `json:"excess_kurtosis"`
	Min        float64 `json:"min"`
	Max        float64 `json:"max"`
}

// Summary returns the main statistics.
func (s State) Summary() Summary {
	return Summary{s.Count(), s.Skipped(), s.Mean(), s.Variance(), s.StdDev(),
		s.Skewness(), s.ExKurtosis(), s.Min(), s.Max()}
}

// String returns the main statistics on one line, for people to read. The layout
// may change.
func (s State) String() string {
	return fmt.Sprintf("count=%d skipped=%d mean=%v stddev=%.6g skewness=%.6g excess_kurtosis=%.6g min=%v max=%v",
		s.Count(), s.Skipped(), s.Mean(), s.StdDev(), s.Skewness(), s.ExKurtosis(), s.Min(), s.Max())
}

// String returns the main statistics on one line, for people to read. The layout
// may change.
func (b Bivariate) String() string {
	x, y := b.Mean()
	intercept, slope := b.Line()
	return fmt.Sprintf(
		"count=%d skipped=%d mean_x=%v mean_y=%v covariance=%.6g correlation=%.6g intercept=%.6g slope=%.6g",
		b.Count(), b.Skipped(), x, y, b.Covariance(), b.Correlation(), intercept, slope)
}

// shownMeans is the most means that Multivariate.String shows.
const shownMeans = 4

// String returns the size, the counts and the first few means on one line, for people
// to read. The layout may change.
func (m *Multivariate) String() string {
	if m == nil {
		return "<nil>"
	}
	means, more := m.Mean(), ""
	if len(means) > shownMeans {
		means, more = means[:shownMeans], " ..."
	}
	return fmt.Sprintf("columns=%d count=%d skipped=%d mean=[%s%s]",
		m.Columns(), m.Count(), m.Skipped(), strings.Trim(fmt.Sprint(means), "[]"), more)
}

// MarshalJSON implements [json.Marshaler].
func (s Summary) MarshalJSON() ([]byte, error) {
	return json.Marshal(s.toJSON())
}

// UnmarshalJSON implements [json.Unmarshaler]. After an error s is unchanged.
func (s *Summary) UnmarshalJSON(data []byte) error {
	j := s.toJSON()
	if err := json.Unmarshal(data, &j); err != nil {
		return fmt.Errorf("moments: decoding a Summary: %w", err)
	}
	*s = Summary{
		j.Count, j.Skipped, float64(j.Mean), float64(j.Variance), float64(j.StdDev),
		float64(j.Skewness), float64(j.ExKurtosis), float64(j.Min), float64(j.Max),
	}
	return nil
}

type summaryJSON struct {
	Count      int64    `json:"count"`
	Skipped    int64    `json:"skipped"`
	Mean       nullable `json:"mean"`
	Variance   nullable `json:"variance"`
	StdDev     nullable `json:"stddev"`
	Skewness   nullable `json:"skewness"`
	ExKurtosis nullable `json:"excess_kurtosis"`
	Min        nullable `json:"min"`
	Max        nullable `json:"max"`
}

func (s Summary) toJSON() summaryJSON {
	return summaryJSON{
		s.Count, s.Skipped, nullable(s.Mean), nullable(s.Variance), nullable(s.StdDev),
		nullable(s.Skewness), nullable(s.ExKurtosis), nullable(s.Min), nullable(s.Max),
	}
}

// nullable is a float64 that is null in JSON unless it is finite.
type nullable float64

func (x nullable) MarshalJSON() ([]byte, error) {
	if !arith.Finite(float64(x)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(x))
}

func (x *nullable) UnmarshalJSON(data []byte) error {
	value := math.NaN() // which null leaves alone
	err := json.Unmarshal(data, &value)
	*x = nullable(value)
	return err
}
