package column

import (
	"math"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// TimeUnits are those of Go's durations.
var TimeUnits = []string{"ns", "us", "ms", "s", "m", "h"}

// Nanoseconds returns the length of a unit of time, or 0 for any other unit.
func Nanoseconds(unit string) float64 {
	return [...]float64{0, 1, 1e3, 1e6, 1e9, 60e9, 3600e9}[1+slices.Index(TimeUnits, unit)]
}

// ExcludesBare reports whether numbers without a unit cannot be taken to be in this one.
func ExcludesBare(unit string) bool { return unit == "%" || Nanoseconds(unit) > 0 }

// Convert returns x·from/to, for units that are whole multiples of a smallest one. If x is a whole
// number of those but for its own rounding, as 1.1 s is of nanoseconds, it rounds only once.
func Convert(x, from, to float64) float64 {
	const twoRoundings = 0x1p-51 // of x and of this product, with as much to spare
	smallest := float64(x * from)
	if from == to || !arith.Finite(smallest) {
		return x * (from / to)
	}
	if whole := math.Round(smallest); math.Abs(whole-smallest) <= twoRoundings*math.Abs(smallest) {
		smallest = whole
	}
	return smallest / to
}

// ConvertState changes a state as if Convert had been applied to each of its values.
func ConvertState(s *moments.State, from, to float64) {
	m := scalar.Inside[scalar.Moments](s)
	if m.Count == 0 {
		return
	}
	a, k := m.Wide(), arith.WideOf(from).Div(arith.WideOf(to))
	a.Mean = scalar.WideCenter{Origin: a.Mean.Origin.Mul(k), Sum: a.Mean.Sum.Mul(k)}
	a.M2, a.M3, a.M4 = a.M2.Mul(k, k), a.M3.Mul(k, k, k), a.M4.Mul(k, k, k, k)
	m.Min, m.Max = Convert(m.Min, from, to), Convert(m.Max, from, to)
	if a.M2.Hi == 0 && arith.Finite(m.Min) {
		a.Mean = scalar.WideCenter{Origin: arith.WideOf(m.Min)}
	}
	m.SetWide(a)
}
