package lanes

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// Places holds the totals of eight neighbouring places in the long rows of a Run.
type Places struct {
	Pivot    Row
	Sums     [4]Row // Σd^k, from k = 1
	Min, Max Row
	Count    Row // of the finite values, if gaps are expected
}

var noPlaces = Places{Min: noFrame[atMin], Max: noFrame[atMax]}

// Clear empties the totals.
func (p *Places) Clear() { *p = noPlaces }

// Column adds up the lanes of one column as the block kernels do, for as many columns as there
// are Places. Place k is lane k/len(places) of column k%len(places).
func Column(places []Places, c int) (s1, s2, s3, s4, lo, hi float64, n int) {
	var at [Count]cursor
	lo, hi = theConstants.inf, -theConstants.inf
	for lane := range at {
		k := uint(lane*len(places) + c)
		p := cursorAt(&places[k/Count].Pivot, int(k%Count))
		if at[lane] = p; p.get(5) < lo {
			lo = p.get(5)
		}
		if p.get(6) > hi {
			hi = p.get(6)
		}
	}
	var sums [8]float64
	for _, row := range [...]int{1, 2, 3, 4, 7} {
		sums[row] = ((at[0].get(row) + at[4].get(row)) + (at[2].get(row) + at[6].get(row))) + ((at[1].get(row) + at[5].get(row)) + (at[3].get(row) + at[7].get(row)))
	}
	return sums[1], sums[2], sums[3], sums[4], lo, hi, int(sums[7])
}

// A Run is up to 16 long rows. Each place in them is summed as the block kernels sum a lane.
type Run struct {
	Values *float64
	Pitch  int // bytes from one long row to the next
	Rows   int
	Places *Places
	Len    int // how many Places a long row has

	masked int
}

// Sum adds the run to the totals. Unless gaps are expected, one may make the sums of its place NaN.
func (r *Run) Sum(gaps bool) {
	if r.masked = 0; gaps {
		r.masked = 1
	}
	switch {
	case run(sumColumns, unsafe.Pointer(r)):
	case kernel.HasFMA():
		sumRun[scalar.Fused](r)
	default:
		sumRun[scalar.Unfused](r)
	}
}

func sumRun[R scalar.Rounding](r *Run) {
	places := unsafe.Slice(r.Places, r.Len)
	for place := range r.Len * Count {
		p, lane := &places[place/Count], place%Count
		pivot, lo, hi := p.Pivot[lane], p.Min[lane], p.Max[lane]
		var s1, s2, s3, s4 float64
		n := r.Rows
		for i := range r.Rows {
			x := *(*float64)(unsafe.Add(unsafe.Pointer(r.Values), i*r.Pitch+8*place))
			if r.masked != 0 && !scalar.Finite(x) {
				n--
				continue
			}
			lo, hi = extend(lo, hi, x)
			d := x - pivot
			d2 := d * d
			s1, s2, s3, s4 = s1+d, scalar.Step[R](d, d, s2), scalar.Step[R](d2, d, s3), scalar.Step[R](d2, d2, s4)
		}
		for k, s := range [...]float64{s1, s2, s3, s4} {
			p.Sums[k][lane] += s
		}
		p.Min[lane], p.Max[lane] = lo, hi
		p.Count[lane] += float64(n * r.masked)
	}
}
