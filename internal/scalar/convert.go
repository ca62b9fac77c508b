package scalar

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// Inside returns the Moments in a moments.State, which is a struct of that one field.
func Inside[State any](s *State) *Moments {
	if unsafe.Sizeof(*s) != unsafe.Sizeof(Moments{}) {
		panic("scalar: not a State")
	}
	return (*Moments)(unsafe.Pointer(s))
}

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

// Convert changes the moments as if the function had been applied to every value.
func (m *Moments) Convert(from, to float64) {
	if m.Count == 0 {
		return
	}
	a, k := m.wide(), arith.WideOf(from).Div(arith.WideOf(to))
	b := wideMoments{a.w, wideCenter{a.mean.origin.Mul(k), a.mean.sum.Mul(k)},
		a.m2.Mul(k, k), a.m3.Mul(k, k, k), a.m4.Mul(k, k, k, k)}
	m.Min, m.Max = Convert(m.Min, from, to), Convert(m.Max, from, to)
	if a.m2.Hi == 0 && arith.Finite(m.Min) {
		b.mean = wideCenter{origin: arith.WideOf(m.Min)}
	}
	m.setWide(b)
}
