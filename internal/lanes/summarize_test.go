package lanes

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/fixture"
)

func TestEachStatisticHasAnEntry(t *testing.T) {
	for k, entry := range Table {
		assert.NotEmpty(t, entry.Name, "statistic %d has no entry in Table", k)
		assert.NotNil(t, entry.formula, "%s has no formula", entry.Name)
		needsIt := Statistic(k) != Count && Statistic(k) < NumOutputs
		assert.Equal(t, needsIt, entry.OfMoments != nil, "OfMoments of %s", entry.Name)
	}
}

// wanted returns the first n rows of each wanted result, and checks that no other was written.
func wanted(t *testing.T, results *Results, want Want, n int, junk float64) (all []float64) {
	for k := range NumStatistics {
		written := n * flag(want.Has(k))
		all = append(all, flat(results.Of[k][:written])...)
		requireJunk(t, flat(results.Of[k][written:]), junk, "a row of "+Table[k].Name)
	}
	return all
}

func junkResults(junk float64) *Results {
	results := new(Results)
	fill(floatsOf(results), junk)
	return results
}

// eachWant yields each statistic below a limit alone, and then some sets.
func eachWant(limit Statistic, sets ...Want) func(func(string, Want) bool) {
	return func(yield func(string, Want) bool) {
		for k := range limit {
			yield(Table[k].Name, k.Want())
		}
		for _, set := range sets {
			yield(fmt.Sprintf("the set %b", set), set)
		}
	}
}

const allOutputs = 1<<NumOutputs - 1

// A statistic that summarize.h lacks, or whose entry does not say what its formula reads, fails here.
func TestMergedSummariesMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for name, want := range eachWant(NumStatistics, allOutputs&^Ranges, Ranges|Count.Want(), Pairs) {
			for i, f := range ordinary {
				n := fixture.InTurn([]int{1, 6, MaxFrames}, i)
				yield(name+" of "+f.Name, func(t *testing.T, junk float64) (all []float64) {
					ys := fixture.Uniform.Make(n * RowLen)
					suffixes, _ := scanned(t, want, f.Make(n*RowLen), ys, junk)
					prefixes, _ := scanned(t, want, f.Weights(n*RowLen), ys, junk)
					for _, minCount := range []int{0, 3} {
						var s Summarizer
						results := junkResults(junk)
						s.Ask(want, (i+minCount)%2 == 0, minCount)
						s.SummarizeMerged(results, suffixes, prefixes, n)
						all = append(all, wanted(t, results, want, n, junk)...)
					}
					return all
				})
			}
		}
	})
}

// summed returns the frames of two panels after Sum and ToMean. They have junk wherever a Summarizer may not read.
func summed(t *testing.T, want Want, xs []float64, expected int, junk float64) (frames []BatchFrame, ok bool) {
	height, sumSpace, frameSpace := len(xs)/RowLen/2, new([3]PivotFrame), new([3]BatchFrame)
	fill(floatsOf(sumSpace), junk)
	fill(floatsOf(frameSpace), junk)
	b := Batch{Values: Rows(withJunk(xs, junk)), Panels: 2, Height: height, Pitch: height}
	frames, ok = ToMean(frameSpace[:], b.Sum(sumSpace[:], want, expected), want)
	requireJunk(t, floatsOf(&sumSpace[2]), junk, "the sums after the last")
	requireJunk(t, floatsOf(&frameSpace[2]), junk, "the frame after the last")
	for i := range frames {
		if want&shapes == 0 {
			frames[i].m3, frames[i].m4 = spread(junk), spread(junk)
		}
		if want&Ranges == 0 {
			frames[i].min, frames[i].max = spread(junk), spread(junk)
		}
	}
	return frames, ok
}

func TestBatchesMatchTheirTwins(t *testing.T) {
	bases := Rows(fixture.Generate(2*RowLen, func(i int) float64 { return float64(i%3-1) * 0x1p52 }))
	requireTwins(t, func(yield func(string, trial)) {
		for name, want := range eachWant(NumOutputs, allOutputs) {
			for i, f := range slices.Concat(ordinary, ordinary) {
				height := fixture.InTurn([]int{1, 2, 7, 2 * runPairs, 2*runPairs + 1, 77, MaxHeight}, i)
				yield(fmt.Sprint(name, " of ", f.Name, ", ", height), func(t *testing.T, junk float64) []float64 {
					xs := f.Make(2 * height * RowLen)
					frames, ok := summed(t, want, xs, fixture.InTurn([]int{height, height / 2, 1}, i), junk)
					if !ok { // a missing value was not expected
						assert.True(t, hasMissing(xs))
						frames, _ = summed(t, want, xs, 0, junk)
					}
					if i%2 == 1 {
						AddBases(frames, bases)
					}
					var s Summarizer
					results := junkResults(junk)
					s.Ask(want, i%3 == 0, 0)
					s.Summarize(results, frames)
					return wanted(t, results, want, len(frames), junk)
				})
			}
		}
	})
}

func TestTwinsOfShiftNoticeAnExtremeSeries(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		cases := map[float64]bool{
			0: true, arith.Tiny: true, arith.Tiny / 2: false, arith.Huge / 2: true, -arith.Huge: false,
		}
		for x, isOrdinary := range cases {
			for series := range 2 * RowLen {
				xs := make([]float64, 2*RowLen)
				xs[series] = x
				_, ok := summed(t, allOutputs, xs, 1, 0)
				assert.Equal(t, isOrdinary, ok, x)
			}
		}
	})
}
