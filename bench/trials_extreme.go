package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

// Ordinary programs meet values whose powers underflow or overflow. Each trial here times one call on
// random data, and on these kinds.
var extremeKinds = []struct {
	name  string
	value func(i int, random float64) float64
}{
	{"random", func(_ int, random float64) float64 { return random }},
	{"peaks", func(i int, _ float64) float64 { return math.Exp(-math.Pow(float64(i%4096-2048)/60, 2) / 2) }},
	{"decays", func(i int, _ float64) float64 { return math.Pow(0.9, float64(i%8192)) }},
	{"sentinels", func(i int, random float64) float64 {
		if i%1000 == 999 {
			return math.MaxFloat64
		}
		return random
	}},
}

// An extremeCall prepares one call on some values, and returns it.
type extremeCall struct {
	name    string
	prepare func(xs []float64) func()
}

func extremeCalls() (all []extremeCall) {
	rolling := func(name string, size int, call func(r window.Rolling, dst, xs, ys []float64) error) {
		all = append(all, extremeCall{fmt.Sprint(name, " ", size), func(xs []float64) func() {
			dst, ys := make([]float64, len(xs)), weightsFor(xs)
			return func() { check(call(window.Rolling{Size: size}, dst, xs, ys)) }
		}})
	}
	for _, size := range rollingSizes {
		rolling("StdDev", size, func(r window.Rolling, dst, xs, _ []float64) error { return r.StdDev(dst, xs) })
	}
	rolling("Mean", 300, func(r window.Rolling, dst, xs, _ []float64) error { return r.Mean(dst, xs) })
	rolling("Min", 300, func(r window.Rolling, dst, xs, _ []float64) error {
		return r.Fill(moments.Summaries{Min: dst}, xs)
	})
	rolling("Slope", 300, window.Rolling.Slope)
	rolling("Slope", 20_000, window.Rolling.Slope)
	for _, width := range []int{8, 16, 32, 1024} {
		all = append(all, extremeCall{fmt.Sprint("OfRows ", width), func(xs []float64) func() {
			dst := fourFor(len(xs) / width)
			return func() { check(moments.OfRows(dst, xs, width, width)) }
		}})
	}
	return append(all,
		extremeCall{"OfLists", func(xs []float64) func() {
			offsets := listOffsets(len(xs))
			dst := fourFor(len(offsets) - 1)
			return func() { check(moments.OfLists(dst, xs, offsets)) }
		}},
		extremeCall{"Of", func(xs []float64) func() { return func() { kept = moments.Of(xs) } }},
		extremeCall{"AddColumns", func(xs []float64) func() {
			const columns = 9 // so that the sentinels reach them all
			states := make([]moments.State, columns)
			return func() {
				clear(states)
				check(moments.AddColumns(states, xs[:len(xs)/columns*columns], columns))
			}
		}},
		extremeCall{"AddSeries", func(xs []float64) func() {
			m, columns := must(moments.NewMultivariate(8)), slices.Collect(slices.Chunk(xs, len(xs)/8))
			return func() {
				m.Reset()
				check(m.AddSeries(columns...))
			}
		}},
		extremeCall{"Bucketed", func(xs []float64) func() {
			w := must(window.NewBucketed(time.Minute, time.Second))
			return func() {
				w.Reset()
				for i, x := range xs[:len(xs)/8] {
					check(w.Add(time.UnixMilli(int64(10*i)), x))
				}
			}
		}})
}

func extremeTrials() (all []trial) {
	for _, call := range extremeCalls() {
		all = append(all, trial{"extreme " + call.name, 128 * ki, func(xs []float64) (contenders []contender) {
			for _, kind := range extremeKinds {
				r := rand.New(rand.NewPCG(23, 24))
				values := generate(len(xs), func(i int) float64 { return kind.value(i, offset+r.ExpFloat64()) })
				contenders = append(contenders, timing(kind.name, call.prepare(values)))
			}
			return onEachAssemblyKernel(contenders...)
		}})
	}
	return all
}
