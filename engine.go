package moments

// The files whose names start with engine turn any input into moments. Nothing in them is exported. These are the
// steps for every length, and for values, weights and pairs. docs/accuracy.md says why each is there.
//
//	1. Cut     the input into blocks, and widen integers and nulls to float64.     engine_series.go
//	2. Sample  a block about its anchor, and so choose a pivot near its mean.      engine_pivot.go
//	3. Sum     the powers of x − pivot.                                            dispatch.go
//	4. Test    the sums. If they are final, go to step 7.                          engine_quick.go
//	5. Mend    them: mask missing items, move a poor pivot, total values that      engine_block.go
//	           cancel, and scale extreme ones. Each takes the block again.
//	6. Pool    the sums of the blocks that can share a pivot.                      engine_segment.go
//	7. Shift   the sums from the pivot to the mean.                                scalar.Moments.SetSums
//	8. Merge   the results by Pébay's formulas.                                    engine_segment.go
//
// For values, steps 2 and 3 are one call of a kernel. An input of one block needs no steps 1, 6 and 8. So for ordinary
// float64 or float32, engine_quick.go is all there is. A later block that joins a pool needs no step 2, and its step 4
// is the pool's test. Up to 15 values take their steps in plain Go, with all of them as the sample (engine_few.go).
// A mean and a variance alone take the same steps with two powers.
//
// 64-bit integers need a base as well (engine_integers.go). Many series are summed side by side (engine_columns.go),
// in batches (engine_batches.go), or after sorting (engine_groups.go).
//
// These words have one meaning each:
//
//	item      a value or a pair, with its weight
//	missing   NaN, ±Inf or null; such an item is skipped, as is one whose weight is zero
//	few       up to 15 values
//	row       8 values, one for each lane of the kernel; a row of a matrix is called that
//	run       up to 16 rows, which are summed before the sums start again
//	block     up to 2048 items, which is what a kernel takes in one call
//	lone      of a block: the only one in its segment
//	segment   up to 32 blocks, which is what one goroutine takes at a time
//	sample    up to 8 rows of a block
//	pivot     the number that is subtracted from the values before their powers are summed
//	anchor    one of the values, from which the pivot is reckoned
//	base      the number that is subtracted from 64-bit integers before they are converted
//	ordinary  of a size at which float64 sums neither overflow nor underflow; the opposite is extreme
