package lanes

import (
	"math"
	"slices"
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// These routines take a second look at a block whose sums do not tell enough. They use xs[i] if
// both it and partners[i] are finite. Plain values are their own partners. They read len(xs) values of
// each slice, and write none.

type recheckJob struct {
	hi, lo, missing Row
	xs, partners    unsafe.Pointer // there are no partners if nothing is missing
	ws              *Row
	isFloat32       int // the values are float32
	rows            int
	weightStep      int // in bytes
	pivot           float64
}

// Total returns the compensated sum of the values (Neumaier). It is faster if the caller knows
// that no value is missing. Values of float32 must be their own partners.
func Total[F float32 | float64](xs, partners []F, missing bool) (sum arith.DoubleDouble) {
	whole := len(xs) &^ (RowLen - 1)
	if whole > 0 {
		var j recheckJob
		j.xs, j.rows, j.isFloat32 = unsafe.Pointer(&xs[0]), len(xs)/RowLen, flag(unsafe.Sizeof(xs[0]) == 4)
		if missing {
			j.partners = unsafe.Pointer(&partners[0])
		}
		if !run(total, unsafe.Pointer(&j)) {
			totalOfLanes(&j, xs[:whole], partners[:whole])
		}
		two := func(lane int) arith.DoubleDouble {
			return arith.DoubleDouble{Hi: j.hi[lane], Lo: j.lo[lane] + j.lo[lane+4]}.AddExact(j.hi[lane+4])
		}
		sum = two(0).Plus(two(2)).Plus(two(1).Plus(two(3)))
	}
	for i := whole; i < len(xs); i++ {
		if x, y := float64(xs[i]), float64(partners[i]); x-x == y-y {
			sum = sum.AddExact(x)
		}
	}
	return sum.Normal()
}

func totalOfLanes[F float32 | float64](j *recheckJob, xs, partners []F) {
	partners = partners[:len(xs)]
	for lane := range uint(RowLen) {
		var sum arith.DoubleDouble
		for i := lane; i < uint(len(xs)); i += RowLen {
			if x, y := float64(xs[i]), float64(partners[i]); x-x == y-y {
				sum = sum.AddExact(x)
			}
		}
		j.hi[lane], j.lo[lane] = sum.Hi, sum.Lo
	}
}

// Differs reports whether any value is not the pivot. If ws is not nil, only those with a
// positive weight count. It is faster if the caller knows that every value counts.
func Differs(xs, partners, ws []float64, pivot float64, missing bool) bool {
	done := 0
	if len(xs) >= RowLen {
		var j recheckJob
		j.xs, j.rows = unsafe.Pointer(&xs[0]), len(xs)/RowLen
		j.pivot, j.ws = pivot, (*Row)(Ones)
		if missing {
			j.partners = unsafe.Pointer(&partners[0])
		}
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
		j.xs, j.rows = unsafe.Pointer(&xs[0]), len(xs)/RowLen
		if run(inspect, unsafe.Pointer(&j)) {
			xs = xs[j.rows*RowLen:]
			hasTiny, hasHuge, hasMissing = anyBits(&j.hi), slices.Max(j.lo[:]) >= arith.Huge, anyBits(&j.missing)
		}
	}
	// Magnitudes are in the order of their bits, and the sign is shifted out.
	least, limit := math.Float64bits(arith.Tiny)<<1, math.Float64bits(arith.Huge)<<1
	for i := range xs {
		switch size := arith.BitsAt(&xs[i]) << 1; {
		case size-least < limit-least:
		case !arith.Finite(xs[i]):
			hasMissing = true
		case size >= limit:
			hasHuge = true
		case size > 0:
			hasTiny = true
		}
	}
	return hasTiny, hasHuge, hasMissing
}
