package lanes

import (
	"math"
	"slices"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// These routines take a second look at a block whose sums do not tell enough. They use xs[i] if
// both it and partners[i] are finite. Plain values are their own partners. They read len(xs) values of
// each slice, and write none.

type recheckJob struct {
	hi, lo, missing  Row
	xs, partners, ws *Row
	rows             int
	weightStep       int // in bytes
	pivot            float64
}

// Total returns the compensated sum of the values (Neumaier). It is faster if the caller knows
// that no value is missing.
func Total(xs, partners []float64, missing bool) (sum scalar.Pair) {
	whole := len(xs) &^ (RowLen - 1)
	if whole > 0 {
		var j recheckJob
		j.xs, j.rows = (*Row)(xs), len(xs)/RowLen
		if missing {
			j.partners = (*Row)(partners)
		}
		if !run(total, unsafe.Pointer(&j)) {
			j.total(Rows(xs), Rows(partners))
		}
		two := func(lane int) scalar.Pair {
			return scalar.Pair{Hi: j.hi[lane], Lo: j.lo[lane] + j.lo[lane+4]}.AddExact(j.hi[lane+4])
		}
		sum = two(0).Plus(two(2)).Plus(two(1).Plus(two(3)))
	}
	for i := whole; i < len(xs); i++ {
		if xs[i]-xs[i] == partners[i]-partners[i] {
			sum = sum.AddExact(xs[i])
		}
	}
	return sum.Normal()
}

func (j *recheckJob) total(xs, partners []Row) {
	partners = partners[:len(xs)]
	for lane := range RowLen {
		var sum scalar.Pair
		for i := range xs {
			if x, y := xs[i][lane], partners[i][lane]; x-x == y-y {
				sum = sum.AddExact(x)
			}
		}
		j.hi[lane], j.lo[lane] = sum.Hi, sum.Lo
	}
}

// Differs reports whether any value is not the pivot. If ws is not nil, only those with a
// positive weight count.
func Differs(xs, partners, ws []float64, pivot float64) bool {
	done := 0
	if len(xs) >= RowLen {
		var j recheckJob
		j.xs, j.partners, j.rows = (*Row)(xs), (*Row)(partners), len(xs)/RowLen
		j.pivot, j.ws = pivot, (*Row)(Ones)
		if ws != nil {
			j.ws, j.weightStep = (*Row)(ws), rowBytes
		}
		if run(differs, unsafe.Pointer(&j)) {
			done = j.rows * RowLen
			if anyBits(&j.hi) {
				return true
			}
		}
	}
	for i := done; i < len(xs); i++ {
		if x, y := xs[i], partners[i]; x != pivot && x-x == y-y && (ws == nil || ws[i] > 0) {
			return true
		}
	}
	return false
}

// Inspect reports whether any finite value is tiny, whether any is huge, and whether any value is missing.
func Inspect(xs []float64) (hasTiny, hasHuge, hasMissing bool) {
	if len(xs) >= RowLen {
		var j recheckJob
		j.xs, j.rows = (*Row)(xs), len(xs)/RowLen
		if run(inspect, unsafe.Pointer(&j)) {
			xs = xs[j.rows*RowLen:]
			hasTiny, hasHuge, hasMissing = anyBits(&j.hi), slices.Max(j.lo[:]) >= Huge, anyBits(&j.missing)
		}
	}
	// Magnitudes are in the order of their bits, and the sign is shifted out.
	least, limit := math.Float64bits(tiny)<<1, math.Float64bits(Huge)<<1
	for i := range xs {
		switch size := scalar.BitsAt(&xs[i]) << 1; {
		case size-least < limit-least:
		case !scalar.Finite(xs[i]):
			hasMissing = true
		case size >= limit:
			hasHuge = true
		case size > 0:
			hasTiny = true
		}
	}
	return hasTiny, hasHuge, hasMissing
}
