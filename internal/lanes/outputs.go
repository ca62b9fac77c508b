package lanes

import (
	"fmt"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Outputs is a moments.Summaries, with its slices in an array so that a Statistic can index them.
// Slices[Count] is the memory of Count, which holds int64 values.
type Outputs struct {
	Slices     [NumOutputs][]float64
	Population bool
}

// OutputsOf views a moments.Summaries, whose package this one cannot import, as Outputs.
// TestEachFieldOfSummariesIsInTheTable checks that the two agree field by field.
func OutputsOf[Summaries any](s *Summaries) *Outputs {
	if unsafe.Sizeof(*s) != unsafe.Sizeof(Outputs{}) {
		panic("lanes: Summaries and Table do not have the same statistics")
	}
	return (*Outputs)(unsafe.Pointer(s))
}

// Counts returns Slices[Count] with its true type.
func (o *Outputs) Counts() []int64 {
	return *(*[]int64)(unsafe.Pointer(&o.Slices[Count]))
}

// ConvertCounts turns counts that were stored as float64, like the other statistics, into int64 where they lie.
func ConvertCounts(counts []float64) {
	converted := unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(counts))), len(counts))
	for i, n := range counts {
		converted[i] = int64(n)
	}
}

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
	var spans [NumOutputs]Span
	for k, dst := range &o.Slices {
		spans[k] = SpanOf(dst)
	}
	for k := range NumOutputs {
		if o.Slices[k] == nil {
			continue
		}
		span, name := spans[k], Table[k].Name
		if length := len(o.Slices[k]); length != n {
			return 0, fmt.Errorf("unequal lengths: dst.%s has room for %d results, and there are %d", name, length, n)
		}
		if span.Overlaps(inputs[0]) || span.Overlaps(inputs[1]) {
			return 0, fmt.Errorf("dst.%s overlaps an input", name)
		}
		for earlier := want; earlier != 0; earlier = earlier.Rest() {
			if span.Overlaps(spans[earlier.First()]) {
				return 0, fmt.Errorf("dst.%s overlaps dst.%s", name, Table[earlier.First()].Name)
			}
		}
		want |= k.Want()
	}
	return want, nil
}

// Set fills element i from moments of any size.
func (o *Outputs) Set(i int, m *scalar.Moments) {
	form := scalar.Sample
	if o.Population {
		form = scalar.Population
	}
	for k, dst := range &o.Slices {
		if dst != nil {
			dst[i] = Table[k].ofMoments(*m, form)
		}
	}
	if counts := o.Slices[Count]; counts != nil {
		ConvertCounts(counts[i : i+1])
	}
}
