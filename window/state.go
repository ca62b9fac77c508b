package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
)

// inside returns the moments in a state, to be worked on in place.
func inside(s *moments.State) *scalar.Moments {
	return scalar.Inside[scalar.Moments](s)
}
