package scalar

import "unsafe"

// Inside returns the Moments in a moments.State, or the CoMoments in a moments.Bivariate. Each is a struct of that one
// unexported field. This is the only way in for the other packages, and spares them a copy at every step.
func Inside[M Moments | CoMoments, State any](s *State) *M {
	if unsafe.Sizeof(*s) != unsafe.Sizeof(*new(M)) {
		panic("scalar: the state does not hold such moments")
	}
	return (*M)(unsafe.Pointer(s))
}
