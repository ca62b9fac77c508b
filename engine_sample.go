package moments

// A sample is a few evenly spaced rows of a block, whose mean stands in for that of the block. Two kinds of everyday
// data can fool it, and the block then needs a second pass:
//
//   - Smooth data, such as a random walk, fools a sample that leaves out a part of the block. So the block is cut into
//     equal parts, and the rows lie near the middles of those.
//   - Periodic data fools a sample whose stride is nearly a multiple of the period, since every row then meets the same
//     phase. So the stride comes from a list of those that avoid the common periods.
//
// No stride avoids every period. TestSecondPassesAreRare counts how often each kind of data needs a second pass.

// sampleRows is the most rows in a sample. The mean of 64 values is off by about σ/8, so one long block of random data
// in 25 needs a second pass. That costs less than a larger sample would.
const sampleRows = 8

// strides lists the distances between the rows of a sample, in values. Each is at most a quarter longer than the one
// before. Within that limit they were chosen to lie far from the multiples of 12, 24, 60 and 100, and as far as
// possible from those of 7, 10, 16, 32 and 64.
var strides = []int{
	8, 9, 10, 11, 13, 15, 18, 21, 25, 27, 33, 39, 45, 53, 65, 69, 78, 86, 105, 111, 135, 165, 173, 211, 233,
}

// strideByLength holds the longest of the strides that fits a block of each length, and that is at most a tenth longer
// than a part of that block.
var strideByLength = func() (all [blockLen + 1]uint8) {
	chosen := 0
	for n := rowLen; n <= blockLen; n++ {
		rows := min(n/rowLen, sampleRows)
		isAllowed := func(stride int) bool { return (rows-1)*stride+rowLen <= n && 10*rows*stride <= 11*n }
		if n%rowLen == 0 && n <= sampleRows*rowLen { // the sample has gained a row
			chosen = 0
		}
		for chosen+1 < len(strides) && isAllowed(strides[chosen+1]) {
			chosen++
		}
		all[n] = uint8(strides[chosen])
	}
	return all
}()

// sampleOf returns the sample of a block of n observations. It lies in the middle, so that it finds the mean of a ramp.
func sampleOf(n int) rowSet {
	count, stride := min(n/rowLen, sampleRows), int(strideByLength[n])
	return rowSet{(n - rowLen - (count-1)*stride) >> 1, count, stride}
}
