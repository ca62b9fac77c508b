package moments

import "github.com/moments/moments/internal/scalar"

// State summarizes a set of values in 128 bytes. In the formulas of its methods,
// n is [State.Weight] and Mk is Σ w·(x − mean)^k, where w is 1 unless a weight was
// given.
//
// The zero value is empty and ready to use. A State has no pointers: it may be
// copied, and compared with ==. Any number of goroutines may read one, but the
// methods with pointer receivers need exclusive access. To work in parallel, give
// each goroutine its own and [State.Merge] them.
//
// Before you encode or log one, see "Storing and logging" in the package's documentation.
type State struct {
	m scalar.Moments
}

// Add adds one value by Welford's update. NaN and ±Inf are skipped. For many
// values, [State.AddSlice] and an [Accumulator] are far faster.
func (s *State) Add(x float64) { s.m.Add(x) }

// AddSlice adds the values in xs. It is s.Merge(Of(xs)), which costs as much as
// about seven calls of [State.Add] however few the values are.
func (s *State) AddSlice(xs []float64) {
	other := Of(xs)
	s.m.Merge(&other.m)
}

// Merge adds the values that other summarizes, by Pébay's formulas. Either state
// may be empty or weighted. The error bounds hold for any order of merges, and
// a.Merge(b) and b.Merge(a) give the same bits.
func (s *State) Merge(other State) { s.m.Merge(&other.m) }
