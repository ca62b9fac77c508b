package window

import (
	"unsafe"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
)

// A moments.State is a struct of one unexported field, a scalar.Moments. This package
// works on that field in place, which spares it a copy at every step.

var _ [unsafe.Sizeof(scalar.CoMoments{})]byte = [unsafe.Sizeof(moments.Bivariate{})]byte{}

func inside(s *moments.State) *scalar.Moments {
	return scalar.Inside(s)
}

// insidePairs is the same for a moments.Bivariate.
func insidePairs(b *moments.Bivariate) *scalar.CoMoments {
	return (*scalar.CoMoments)(unsafe.Pointer(b))
}
