package moments

// The files whose names start with engine turn any input into moments. Nothing in them is exported.
// Values, weighted values and pairs all go the same way:
//
//	1. Cut the input into blocks, and widen each to float64.       engine_series.go, engine_buffer.go
//	2. Choose a pivot near the mean of a block.                    engine_pivot.go
//	3. Have a kernel sum the powers of x − pivot.                  engine_sums.go
//	4. If the pivot proves to be poor, move it and sum again.      engine_pivot.go
//	5. Pool the sums of the blocks that can share a pivot.         engine_segment.go
//	6. Shift the sums from the pivot to the mean.                  engine_block.go
//	7. Merge the results by Pébay's formulas.                      engine_segment.go
//
// Four kinds of block need more or less than that: a few values (engine_few.go), a short block (engine_short.go),
// one of 64-bit integers (engine_integers.go), and one whose powers overflow or underflow (engine_extreme.go).
// A mean and a variance alone go the same ways with fewer sums (engine_two.go).
// Many series at once are summed side by side (engine_columns.go, engine_rows.go).
//
// These words have one meaning each:
//
//	item      a value or a pair, with its weight
//	missing   NaN, ±Inf or null; such an item is skipped, as is one whose weight is zero
//	row       8 values, one for each lane of the kernel
//	block     up to 2048 items, which is what a kernel takes in one call
//	segment   up to 32 blocks, which is what one goroutine takes at a time
//	pivot     the number that is subtracted from the values before their powers are summed
//	anchor    one of the values, which is the first candidate for the pivot
//	base      the number that is subtracted from 64-bit integers before they are converted
//	ordinary  of a size at which float64 sums neither overflow nor underflow; the opposite is extreme
