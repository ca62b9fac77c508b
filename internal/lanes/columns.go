package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// MaxColumns is the most columns that Places has room for.
const MaxColumns = 128

// A strip has a number for each place, and a row to spare.
type strip [(MaxColumns + 1) * Count]float64

// Places holds the totals of the long rows of a Run. Place k is lane k/width of column k%width.
type Places struct {
	Pivot    strip
	Sums     [4]strip // Σd^k, from k = 1
	Count    strip    // of the finite values, if gaps are expected
	Min, Max strip
}

// Start empties the totals, and gives the pivots of the first lane to the others.
func (p *Places) Start(width int) {
	n := width * Count
	for k := range p.Sums {
		clear(p.Sums[k][:n])
	}
	clear(p.Count[:n])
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
	places    *Places
	laneBytes int
}

// Fold combines the lanes of each column as the block kernels do, and leaves the result in the first.
func (p *Places) Fold(width int) {
	if run(foldColumns, unsafe.Pointer(&folding{p, 8 * width})) {
		return
	}
	for n := width * Count / 2; n >= width; n /= 2 {
		for _, s := range [...]*strip{&p.Sums[0], &p.Sums[1], &p.Sums[2], &p.Sums[3], &p.Count} {
			for i, x := range s[n : 2*n] {
				s[i] += x
			}
		}
		for i := range n {
			p.Min[i], p.Max[i] = min(p.Min[i], p.Min[n+i]), max(p.Max[i], p.Max[n+i])
		}
	}
}

// A Run is up to 16 long rows. Each place in them is summed as the block kernels sum a lane.
type Run struct {
	Values *float64
	Pitch  int // bytes from one long row to the next
	Rows   int
	Places *Places
	First  int // the place of the first value
	Len    int // of a long row, in rows of lanes

	// What to prefetch meanwhile: its address, its pitch, and the bytes that it has for a row of lanes.
	Ahead                 uintptr
	AheadPitch, AheadStep int

	masked, firstBytes int
}

// Sum adds the run to the totals. Unless gaps are expected, one may make the sums of its place NaN.
func (r *Run) Sum(gaps bool) {
	r.masked, r.firstBytes = flag(gaps), 8*r.First
	switch {
	case run(sumColumns, unsafe.Pointer(r)):
	case kernel.HasFMA():
		sumRun[scalar.Fused](r)
	default:
		sumRun[scalar.Unfused](r)
	}
}

func sumRun[R scalar.Rounding](r *Run) {
	p := r.Places
	for offset := range r.Len * Count {
		place := r.First + offset
		pivot, lo, hi := p.Pivot[place], p.Min[place], p.Max[place]
		var s1, s2, s3, s4 float64
		n := r.Rows
		for i := range r.Rows {
			x := *(*float64)(unsafe.Add(unsafe.Pointer(r.Values), i*r.Pitch+8*offset))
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
			p.Sums[k][place] += s
		}
		p.Min[place], p.Max[place] = lo, hi
		p.Count[place] += float64(n * r.masked)
	}
}
