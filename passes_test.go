package moments

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/everyday"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

// countPasses returns how many passes over a block f makes.
func countPasses(f func()) (passes int) {
	testHookPass = func(int) { passes++ }
	defer func() { testHookPass = nil }()
	f()
	return passes
}

// shareOfSecondPasses takes slices of a series at every length from least to most. It returns the mean over those
// lengths of the extra passes for each block.
func shareOfSecondPasses(series []float64, least, most int) float64 {
	r, total := fixture.Seeded(47), 0.0
	for n := least; n <= most; n++ {
		blocks := (n + blockLen - rowLen) / blockLen // less than a row is not given to a kernel
		slices := 1 + 512/n                          // short slices are cheap, and their ranges have few lengths
		for range slices {
			xs := series[r.IntN(len(series)-n):][:n]
			extra := countPasses(func() { MeanVariance(xs) }) - blocks
			total += float64(extra) / float64(blocks*slices)
		}
	}
	return total / float64(most-least+1)
}

// The lengths are also taken in ranges, so that a fault at some of them cannot hide among the others.
var rangeEnds = []int{fewLen, 64, 128, 192, 256, 512, 1024, 1536, blockLen}

// A second pass about float64s the time for its block. So a share of 9% keeps 0.92 of the speed, and 25% keeps 0.8.
//
// The second block of an input always tries the pivot of the first. If the data drifts that is one pass in vain, which
// is a share of a half for two blocks. Later blocks know of the drift.
func TestSecondPassesAreRare(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow under emulation")
	}
	defer fixture.Use(t, kernel.Generic)()
	for _, c := range []struct {
		kind everyday.Kind

		// The most blocks that may need a second pass: over all lengths of one block, in any range of those, and over
		// all lengths of two blocks.
		overall, ranged, ofTwo float64
	}{
		{everyday.Random, 0.06, 0.09, 0.06},
		{everyday.Large, 0.06, 0.09, 0.06},
		{everyday.Walk, 0.09, 0.12, 0.5},
		{everyday.Ramp, 0.01, 0.01, 0.5},
		{everyday.Counter, 0.01, 0.01, 0.5},
		{everyday.Sparse, 0.09, 0.12, 0.09},
		{everyday.Flags, 0.09, 0.12, 0.09},
		{everyday.Sine(7), 0.09, 0.25, 0.09},
		{everyday.Sine(12), 0.09, 0.25, 0.09},
		{everyday.Sine(24), 0.09, 0.25, 0.09},
		{everyday.Sine(60), 0.09, 0.25, 0.09},
		{everyday.Sine(100), 0.09, 0.25, 0.09},
		{everyday.Sine(365), 0.09, 0.25, 0.09},
		{everyday.Sawtooth(24), 0.09, 0.25, 0.09},
		{everyday.Sawtooth(60), 0.09, 0.25, 0.09},
	} {
		t.Run(c.kind.Name, func(t *testing.T) {
			series := c.kind.Make(16 * blockLen)
			assert.LessOrEqual(t, shareOfSecondPasses(series, fewLen+1, blockLen), c.overall)
			for i, end := range rangeEnds[1:] {
				share := shareOfSecondPasses(series, rangeEnds[i]+1, end)
				assert.LessOrEqual(t, share, c.ranged, "up to %d values", end)
			}
			assert.LessOrEqual(t, shareOfSecondPasses(series, blockLen+1, 2*blockLen), c.ofTwo)
		})
	}
}

func TestALongDriftWastesOnePass(t *testing.T) {
	defer fixture.Use(t, kernel.Generic)()
	xs := everyday.Ramp.Make(segmentLen)
	assert.Equal(t, segmentBlocks+1, countPasses(func() { Of(xs) }))
}

func TestASampleSpreadsOverItsBlock(t *testing.T) {
	for n := rowLen; n <= blockLen; n++ {
		sample := sampleOf(n)
		after := n - (sample.first + (sample.count-1)*sample.stride + rowLen)
		require.GreaterOrEqual(t, sample.stride, rowLen, "the rows overlap at %d", n)
		require.GreaterOrEqual(t, sample.first, 0, n)
		require.Contains(t, []int{sample.first, sample.first + 1}, after, "it is off centre at %d", n)
		require.LessOrEqual(t, sample.first, max(n/8, rowLen/2), "it leaves out too much at %d", n)
	}
}
