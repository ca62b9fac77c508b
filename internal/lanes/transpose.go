package lanes

import "unsafe"

// A Matrix is float64 values in rows that are Stride bytes apart.
type Matrix struct {
	At     unsafe.Pointer
	Stride int
}

func transposeGeneric(dst, src *Matrix, rows, columns int) {
	to, stride := dst.At, dst.Stride
	for r := range rows {
		for c, x := range unsafe.Slice((*float64)(unsafe.Add(src.At, r*src.Stride)), columns) {
			*(*float64)(unsafe.Add(to, c*stride+8*r)) = x
		}
	}
}
