package lanes

import (
	"fmt"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Outputs is a moments.Summaries, with its slices in an array so that they can be indexed like Results.
// The first is the memory of Count, which holds int64 values.
type Outputs struct {
	Slices     [len(Results{})][]float64
	Population bool
}

// OutputsOf views a moments.Summaries, whose package this one cannot import, as Outputs.
func OutputsOf[Summaries any](s *Summaries) *Outputs {
	if unsafe.Sizeof(*s) != unsafe.Sizeof(Outputs{}) {
		panic("lanes: not a Summaries")
	}
	return (*Outputs)(unsafe.Pointer(s))
}

// Counts returns the first slice with its true type.
func (o *Outputs) Counts() []int64 {
	return *(*[]int64)(unsafe.Pointer(&o.Slices[0]))
}

// Names holds the name of each field of a moments.Summaries.
var Names = [...]string{"Count", "Mean", "Variance", "StdDev", "Skewness", "ExKurtosis", "Min", "Max", "Sum"}

// A Span is some memory.
type Span struct{ start, end uintptr }

// SpanOf returns the memory of a slice.
func SpanOf[T any](xs []T) Span {
	start := uintptr(unsafe.Pointer(unsafe.SliceData(xs)))
	return Span{start, start + uintptr(len(xs))*unsafe.Sizeof(*new(T))}
}

// Overlaps reports whether two spans share memory.
func (s Span) Overlaps(t Span) bool {
	return max(s.start, t.start) < min(s.end, t.end)
}

// Check returns the statistics that are wanted. It is an error unless their slices have n
// elements, and memory of their own.
func Check[T, U any](o *Outputs, n int, data []T, more []U) (want Want, err error) {
	// A stack may move at a call, so all the addresses are taken first.
	inputs := [...]Span{SpanOf(data), SpanOf(more)}
	var spans [len(o.Slices)]Span
	for k, dst := range &o.Slices {
		spans[k] = SpanOf(dst)
	}
	for k, span := range spans {
		if span.start == 0 {
			continue
		}
		if length := int(span.end-span.start) / 8; length != n {
			return 0, fmt.Errorf("unequal lengths: dst.%s has room for %d results, and there are %d",
				Names[k], length, n)
		}
		if span.Overlaps(inputs[0]) || span.Overlaps(inputs[1]) {
			return 0, fmt.Errorf("dst.%s overlaps an input", Names[k])
		}
		for j := range k {
			if span.Overlaps(spans[j]) {
				return 0, fmt.Errorf("dst.%s overlaps dst.%s", Names[k], Names[j])
			}
		}
		want |= 1 << k
	}
	return want, nil
}

// Set fills element i from moments of any size.
func (o *Outputs) Set(i int, m *scalar.Moments) {
	form := scalar.Sample
	if o.Population {
		form = scalar.Population
	}
	lo, hi := m.Range()
	all := [len(o.Slices)]float64{
		0, m.Average(), m.Variance(form), m.StdDev(form), m.Skewness(form), m.ExKurtosis(form), lo, hi, m.Sum(),
	}
	for k, dst := range &o.Slices {
		if dst != nil {
			dst[i] = all[k]
		}
	}
	if o.Counts() != nil {
		o.Counts()[i] = m.Count
	}
}

// Flat returns the first n values of a statistic, lane by lane and then row by row.
func (p *Results) Flat(k, n int) []float64 {
	return unsafe.Slice(&p[k][0][0], RunRows*Count)[:n]
}
