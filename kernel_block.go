package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// This file declares what a kernel's routines take and give. The assembly finds the fields by their names.

const (
	rowLen   = lanes.RowLen
	runRows  = 16
	runLen   = runRows * rowLen
	blockLen = 16 * runLen
)

type row = lanes.Row

// float is the types that a kernel reads without help.
type float interface{ float32 | float64 }

// A rowSet is evenly spaced rows. The first and the stride are counted in observations.
type rowSet struct{ first, count, stride int }

// A routine for values takes its arguments and gives its results by value. Go keeps a struct of up to four words in
// registers, and so these are two. A larger one would be cleared in memory, which makes a call on 20 values 1.5 times
// as slow.
type (
	// squareSums are what every routine finds for a variable. engine_pivot.go explains the rounder.
	squareSums struct {
		pivot, rounder float64
		s1, s2         float64 // Σd and Σd², for d = value − pivot
	}

	// shapeSums are what four powers add to those.
	shapeSums struct {
		s3, s4   float64 // Σd³ and Σd⁴
		min, max float64 // of the values that were used
	}
)

// A block is up to blockLen observations of any kind, and the routine that sums them.
//
// Where speed matters, a block is filled field by field, and not from a literal. Go copies a literal in wide loads,
// which must wait for the narrow stores just before them, and then the CPU cannot overlap one block with the next.
type block struct {
	xs       []float64
	float32s []float32 // in place of xs
	ys       []float64 // the second halves of pairs, or nil
	ws       []float64 // the weights, or nil
	routine  routine
	rows     rowSet // what a routine for weights or pairs reads: either a sample, or every whole row
}

// sums is all that is known of a block. Every term has its weight. A routine for weights or pairs finds its pivots
// here, and sets the sums that it has.
type sums struct {
	x, y      variable // y is for the second halves of pairs
	shapeSums          // of x, unless the observations are pairs
	xy        float64  // the sum of the products of the two differences
	w         float64  // Σw
	n         int      // how many observations were used; a routine without masks need not set it

	leastWeight float64 // only from the routine weighted, without masks
}

// A variable is the values, or one half of the pairs.
type variable struct {
	squareSums
	anchor float64
}

// A routine is a way of summing a block: one of the kinds below, with any flags that it takes.
type routine uint8

// The flags.
const (
	// A routine with masks leaves out the observations that have a value that is not finite, or a weight that is not
	// positive. One without is faster, and gives the same bits if there are no such observations; sums.complete tells
	// if there were.
	masked routine = 1 << iota

	// The values are float32, and are converted as they are loaded. Only powers and squares take this flag.
	isFloat32

	kindStep
)

// The kinds.
const (
	powers           = iota * kindStep // four powers and the range
	squares                            // two powers
	weighted                           // the weight, four weighted powers and the range
	products                           // five sums over pairs
	weightedProducts                   // six sums over weighted pairs; it always has masks
)

func (r routine) flags() routine { return r & (masked | isFloat32) }

func (r routine) kind() routine { return r &^ (masked | isFloat32) }

// takesValues reports whether r is for values without weights.
func (r routine) takesValues() bool { return r < weighted }

func (r routine) takesPairs() bool { return r >= products }

// widthOf returns the flag for values of a floating-point type.
func widthOf[T Number]() routine {
	if widen.IsFloat64[T]() {
		return 0
	}
	return isFloat32
}

// spareBytes is how far sumValid may read past the bits of a block.
const spareBytes = 3
