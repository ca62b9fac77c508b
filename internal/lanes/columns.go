package lanes

import (
	"math"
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

// Start empties the totals, and gives each place the pivot of its column. There are as many
// columns as Places, and place k is lane k/len(places) of column k%len(places). The pivots
// repeat for a row beyond the last column.
func Start(places []Places, pivots []float64) {
	c := 0
	for i := range places {
		p := &places[i]
		p.Pivot, p.Sums, p.Min, p.Max, p.Count = Row(pivots[c:]), [4]Row{}, noFrame[atMin], noFrame[atMax], Row{}
		for c += Count; c >= len(places); {
			c -= len(places)
		}
	}
}

// A Column is the eight lanes of one.
type Column [Count]cursor

// Find points c at a column among the places.
func (c *Column) Find(places []Places, column int) {
	for lane := range c {
		k := uint(lane*len(places) + column)
		c[lane] = cursorAt(&places[k/Count].Pivot, int(k%Count))
	}
}

// Sum adds up the lanes of Σd^k as the block kernels do.
func (c *Column) Sum(k int) float64 {
	return ((c[0].get(k) + c[4].get(k)) + (c[2].get(k) + c[6].get(k))) + ((c[1].get(k) + c[5].get(k)) + (c[3].get(k) + c[7].get(k)))
}

// Count adds up their counts.
func (c *Column) Count() int {
	return int(c.Sum(int(unsafe.Offsetof(Places{}.Count) / rowBytes)))
}

// Range returns their least and greatest value.
func (c *Column) Range() (lo, hi float64) {
	// As integers these compare without a branch, which would often be mispredicted.
	order := func(bits int64) int64 { return bits ^ int64(uint64(bits>>63)>>1) }
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for _, lane := range c {
		least = min(least, order(*(*int64)(unsafe.Add(lane.p, unsafe.Offsetof(Places{}.Min)))))
		most = max(most, order(*(*int64)(unsafe.Add(lane.p, unsafe.Offsetof(Places{}.Max)))))
	}
	return math.Float64frombits(uint64(order(least))), math.Float64frombits(uint64(order(most)))
}

// A Run is up to 16 long rows. Each place in them is summed as the block kernels sum a lane.
type Run struct {
	Values *float64
	Pitch  int // bytes from one long row to the next
	Ahead  int // how many bytes ahead to prefetch
	Rows   int
	Places *Places
	Len    int // how many Places a long row has

	masked int
}

// Sum adds the run to the totals. Unless gaps are expected, one may make the sums of its place NaN.
func (r *Run) Sum(gaps bool) {
	switch r.masked = flag(gaps); {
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
