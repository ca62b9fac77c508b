package outputs

import "unsafe"

// A region is some memory.
type region struct{ start, end uintptr }

func regionOf[T any](xs []T) region {
	start := uintptr(unsafe.Pointer(unsafe.SliceData(xs)))
	return region{start, start + uintptr(len(xs))*unsafe.Sizeof(*new(T))}
}

func (r region) overlaps(other region) bool {
	return max(r.start, other.start) < min(r.end, other.end)
}

// Overlap reports whether two slices share memory.
func Overlap(a, b []float64) bool { return regionOf(a).overlaps(regionOf(b)) }
