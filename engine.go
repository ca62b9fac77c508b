package moments

// The files whose names start with engine turn any input into moments. Nothing in them is exported.
//
// Start with engine_route.go, which decides the path of each slice. Most slices take the fast path of engine_fast.go:
// one call of a kernel, and one test of its sums. docs/accuracy.md describes the steps of the method, and says why each
// is there.
//
//	engine_route.go      which input takes which path
//	engine_few.go        up to 15 values, in plain Go
//	engine_fast.go       one block of float64 or float32 whose sums pass the test
//	engine_general.go    any other block: it is summed again until its sums are accurate
//	engine_series.go     cuts an input into blocks, and converts integers and nulls to float64
//	engine_segment.go    adds up the sums of blocks that share a pivot, and merges the rest
//
//	engine_sample.go     which values of a block are looked at first
//	engine_pivot.go      how the pivot is chosen from those, and tested
//	engine_sums.go       calls the right kernel for a block, through dispatch.go
//	engine_buffer.go     the stack memory for converted values
//	engine_extreme.go    values whose powers overflow or underflow
//	engine_integers.go   64-bit integers that a float64 cannot hold
//	engine_weights.go    refuses bad weights
//
//	engine_add.go        adds values to states that are not empty
//	engine_columns.go    AddColumns
//	engine_groups.go     AddGroups
//	engine_rows.go       the long series of OfRows and OfLists; package batch has the rest
//
// These are the terms of the method:
//
//	row       8 values, one for each lane of the kernel
//	run       up to 16 rows, which are summed before the sums start again
//	block     up to 2048 observations, which is what a kernel takes in one call
//	segment   up to 32 blocks, which is what one goroutine takes at a time
//	sample    up to 8 rows of a block, whose mean stands in for that of the block
//	pivot     the number that is subtracted from the values before their powers are summed
//	anchor    one of the values, from which the pivot is measured
