package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/kernel"
)

// MaxColumns is the most columns that ColumnSums has room for.
const MaxColumns = 128

// A joinedRow is eight rows of a matrix, laid end to end. Its element k is lane k/width of column k%width.
// It has a row of lanes to spare, so that several do not compete for the same lines of a cache.
type joinedRow [(MaxColumns + 1) * RowLen]float64

// ColumnSums holds the totals of each element of the joined rows that have been summed.
type ColumnSums struct {
	Pivot          joinedRow
	S1, S2, S3, S4 joinedRow // Σ(x − Pivot)^k
	Count          joinedRow // of the finite values, if missing values are expected
	Min, Max       joinedRow
}

// added returns the totals that are sums.
func (p *ColumnSums) added() [5]*joinedRow {
	return [...]*joinedRow{&p.S1, &p.S2, &p.S3, &p.S4, &p.Count}
}

// Start empties the totals, and gives the pivots of the first lane to the others.
func (p *ColumnSums) Start(width int) {
	n := width * RowLen
	for _, s := range p.added() {
		clear(s[:n])
	}
	p.Min[0], p.Max[0] = math.Inf(1), math.Inf(-1)
	repeat(p.Pivot[:n], width)
	repeat(p.Min[:n], 1)
	repeat(p.Max[:n], 1)
}

// repeat fills xs with copies of its first n values.
func repeat(xs []float64, n int) {
	for n < len(xs) {
		n += copy(xs[n:], xs[:n])
	}
}

// A folding is the job of Fold.
type folding struct {
	sums      *ColumnSums
	laneBytes int
}

// Fold combines the lanes of each column as the block kernels do, and leaves the result in the first: elements 0 to
// width − 1 of each total. It spoils the other lanes.
func (p *ColumnSums) Fold(width int) {
	if run(foldColumns, unsafe.Pointer(&folding{p, 8 * width})) {
		return
	}
	for n := width * RowLen / 2; n >= width; n /= 2 {
		for _, s := range p.added() {
			for i, x := range s[n : 2*n] {
				s[i] += x
			}
		}
		for i := range n {
			p.Min[i], p.Max[i] = min(p.Min[i], p.Min[n+i]), max(p.Max[i], p.Max[n+i])
		}
	}
}

// A Run is up to 16 joined rows. Each element is summed as the block kernels sum a lane.
type Run struct {
	Values *float64
	Pitch  int // bytes from one joined row to the next
	Rows   int
	Sums   *ColumnSums
	First  int // the element to which the first value belongs
	Len    int // of a joined row, in rows of lanes

	// What to prefetch meanwhile: its address, its pitch, and the bytes that it has for a row of lanes.
	Ahead                 uintptr
	AheadPitch, AheadStep int

	masked, firstBytes int
}

// Sum reads the run and the pivots of its elements, and updates their totals, with Count only if missing values are
// expected. If they are not, one leaves S1 of its element not finite, and its other totals meaningless.
func (r *Run) Sum(missing bool) {
	r.masked, r.firstBytes = flag(missing), 8*r.First
	switch {
	case run(sumColumns, unsafe.Pointer(r)):
	case kernel.HasFMA():
		sumRun[arith.Fused](r)
	default:
		sumRun[arith.Unfused](r)
	}
}

func sumRun[R arith.Rounding](r *Run) {
	p := r.Sums
	for offset := range r.Len * RowLen {
		element := r.First + offset
		pivot, lo, hi := p.Pivot[element], p.Min[element], p.Max[element]
		var s1, s2, s3, s4 float64
		n := r.Rows
		for i := range r.Rows {
			x := *(*float64)(unsafe.Add(unsafe.Pointer(r.Values), i*r.Pitch+8*offset))
			if r.masked != 0 && !arith.Finite(x) {
				n--
				continue
			}
			lo, hi = extend(lo, hi, x)
			d := x - pivot
			d2 := d * d
			s1 += d
			s2 = arith.Step[R](d, d, s2)
			s3 = arith.Step[R](d2, d, s3)
			s4 = arith.Step[R](d2, d2, s4)
		}
		p.S1[element] += s1
		p.S2[element] += s2
		p.S3[element] += s3
		p.S4[element] += s4
		p.Min[element], p.Max[element] = lo, hi
		p.Count[element] += float64(n * r.masked)
	}
}
