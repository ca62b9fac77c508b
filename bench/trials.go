package main

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/kernel"
)

var sizes = []int{8, 32, 256, ki, 4 * ki, 64 * ki, 512 * ki, mi, 2 * mi, 8 * mi, 32 * mi}

// A trial is a set of contenders that are timed in turns, so that their ratios
// share the machine's noise.
type trial struct {
	data       string
	n          int
	contenders func(xs []float64) []contender // fills xs, which has n values
}

// A trialKey tells a trial from the others, in this run and in saved ones.
type trialKey struct {
	data string
	n    int
}

func (t trial) key() trialKey { return trialKey{t.data, t.n} }

func (k trialKey) String() string { return k.data + "/" + sizeName(k.n) }

// isLong reports whether one call outlasts any sample.
func (t trial) isLong() bool { return t.n >= 8*mi }

func sizeName(n int) string {
	switch {
	case n >= mi && n%mi == 0:
		return fmt.Sprint(n/mi, "Mi")
	case n >= ki && n%ki == 0:
		return fmt.Sprint(n/ki, "Ki")
	}
	return fmt.Sprint(n)
}

func shapeTrial(shape string, n int) trial {
	return trial{shape, n, func(xs []float64) []contender { return shapeContenders(xs, shape) }}
}

func randomTrial(n int) trial { return shapeTrial("random", n) }

func trials() (all []trial) {
	for _, shape := range shapes {
		for _, n := range sizes {
			all = append(all, shapeTrial(shape, n))
		}
	}
	for n := 1; n <= 64; n++ {
		all = append(all, trial{"short", n, shortContenders})
	}
	for _, size := range []int{20, 300, 5000, 128 * ki} {
		all = append(all, rollingTrial(size))
	}
	for _, size := range rollingSizes {
		all = append(all, trial{fmt.Sprint("moving ", size), 128 * ki, func(xs []float64) []contender {
			return movingContenders(xs, size)
		}})
	}
	all = slices.Concat(all, extremeTrials(), callTrials(), slicesTrials(), integerTrials(), fixedCostTrials(),
		overTimeTrials(), meanVarTrials(), everydayTrials())
	for _, n := range kindLengths {
		all = append(all, kindTrials(n)...)
	}
	for _, width := range []int{8, 32, 256} {
		all = append(all, rowsTrial(width))
	}
	for _, columns := range []int{8, 64, 512} {
		all = append(all, matrixTrial(columns))
	}
	return append(all,
		trial{"stored", 1, storedContenders},
		trial{"lists", poolLen, listContenders},
		trial{"lengths", poolLen, lengthContenders},
		trial{"sliding", 256 * ki, slidingContenders},
		trial{"single", poolLen, singleContenders},
		trial{"new goroutine", 300, goroutineContenders},
		trial{"columns", mi, columnContenders},
		trial{"nulls", poolLen, nullContenders},
		trial{"weighted pairs", poolLen, weightedPairContenders},
		trial{"shapes", poolLen, allShapes},
		trial{"types", poolLen, typeContenders},
		trial{"weights", poolLen, weightContenders},
		trial{"pairs", poolLen, pairContenders})
}

func onEachKernel(contenders ...contender) (all []contender) {
	for _, c := range contenders {
		for _, k := range kernel.Available() {
			all = append(all, c.on(k))
		}
	}
	return all
}

// onEachAssemblyKernel leaves out pure Go, unless that is all there is.
func onEachAssemblyKernel(contenders ...contender) []contender {
	return slices.DeleteFunc(onEachKernel(contenders...), func(c contender) bool {
		return c.kernel == kernel.Generic && kernel.Active() != kernel.Generic
	})
}

// The peers do not skip missing values, and their speed does not depend on the data, so they
// run on random data only.
func shapeContenders(xs []float64, shape string) []contender {
	want := makeData(xs, shape)
	all := onEachKernel(of("Of", xs, want), ofParallel(xs, want))
	if shape == "random" {
		all = append(all, onEachKernel(meanVariance(xs, want), withStatistics(xs, want))...)
		all = slices.Concat(all, peers(xs, want), plainSums(xs))
	}
	if shape == "random" && len(xs) <= mi { // they are too slow for memory to matter
		all = append(all, oneByOne(xs, want)...)
	}
	return all
}

// lengthContenders take as many values in one call, and in shorter ones.
func lengthContenders(xs []float64) []contender {
	all := []contender{of("Of", xs, makeData(xs, "random"))}
	for _, n := range []int{256, ki, 4 * ki, 32 * ki} {
		all = append(all, timing(sizeName(n)+" a call", func() {
			for range len(xs) / n {
				kept = moments.Of(xs[:n])
			}
		}))
	}
	return onEachKernel(all...)
}

func allShapes(xs []float64) (all []contender) {
	for _, shape := range shapes {
		own := make([]float64, len(xs))
		all = append(all, onEachKernel(of(shape, own, makeData(own, shape)))...)
	}
	return all
}

func weightContenders(xs []float64) []contender {
	makeData(xs, "random")
	weights := weightsFor(xs)
	want := exact.OfWeighted(xs, weights)
	ours := newContender("OfWeighted", sampleForms(want), func() figures {
		s := must(moments.OfWeighted(xs, weights))
		return figuresOf(&s)
	})
	return append(onEachKernel(ours.reading(16)), gonum("gonum", xs, weights, want).reading(16))
}

func pairContenders(xs []float64) []contender {
	makeData(xs, "random")
	ys := related(xs)
	want := []exact.Value{exact.OfPairs(xs, ys).Correlation}
	ours := newContender("OfPairs", want, func() figures {
		return figures{must(moments.OfPairs(xs, ys)).Correlation()}
	})
	theirs := newContender("gonum", want, func() figures { return figures{stat.Correlation(xs, ys, nil)} })
	return append(onEachKernel(ours.reading(16)), theirs.reading(16))
}

func weightedPairContenders(xs []float64) []contender {
	makeData(xs, "random")
	ys, ws := related(xs), weightsFor(xs)
	want := []exact.Value{exact.OfWeightedPairs(xs, ys, ws).Correlation}
	ours := newContender("OfWeightedPairs", want, func() figures {
		return figures{must(moments.OfWeightedPairs(xs, ys, ws)).Correlation()}
	})
	theirs := newContender("gonum", want, func() figures { return figures{stat.Correlation(xs, ys, ws)} })
	return append(onEachKernel(ours.reading(24)), theirs.reading(24))
}

// shortContenders are timed at every length up to 64, to show any cliff.
func shortContenders(xs []float64) []contender {
	want := makeData(xs, "random")
	return append(onEachKernel(withStatistics(xs, want), meanVariance(xs, want)),
		gonum("gonum", xs, nil, want), gonumMeanVariance(xs, want))
}
