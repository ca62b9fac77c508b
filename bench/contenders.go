package main

import (
	"math"

	onlinestats "github.com/dgryski/go-onlinestats"
	"github.com/tphakala/simd/f64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/kernel"
)

// figures are what a contender computes: mean, variance, skewness and kurtosis, or
// the first few of them. A correlation stands alone in the first place.
type figures [4]float64

// A contender is one way of doing a job.
type contender struct {
	name   string
	kernel kernel.Kind
	bytes  int // read for each value
	run    func() figures
	timed  func()        // run, or the part of it that is timed
	want   []exact.Value // the exact figures, in the estimators that run uses
}

func newContender(name string, want []exact.Value, run func() figures) contender {
	return contender{name, kernel.Active(), 8, run, func() { sink = run() }, want}
}

// timing returns a contender whose error is not measured.
func timing(name string, f func()) contender {
	return contender{name: name, kernel: kernel.Active(), bytes: 8, timed: f}
}

func (c contender) on(k kernel.Kind) contender {
	c.name, c.kernel = c.name+"/"+k.String(), k
	return c
}

func (c contender) reading(bytes int) contender {
	c.bytes = bytes
	return c
}

// check panics on an error, which only a fault in this program can cause.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func sampleForms(s exact.Stats) []exact.Value {
	return []exact.Value{s.Mean, s.Variance, s.Skewness, s.ExKurtosis}
}

func populationShape(s exact.Stats) []exact.Value {
	return []exact.Value{s.Mean, s.Variance, s.PopSkewness, s.PopExKurtosis}
}

func figuresOf(s *moments.State) figures {
	return figures{s.Mean(), s.Variance(), s.Skewness(), s.ExKurtosis()}
}

// stateContender times update, which sets a state, and reads the figures afterwards.
func stateContender(name string, want exact.Stats, s *moments.State, update func()) contender {
	c := newContender(name, sampleForms(want), func() figures {
		update()
		return figuresOf(s)
	})
	c.timed = update
	return c
}

func of[T moments.Number](name string, xs []T, want exact.Stats) contender {
	s := new(moments.State)
	return stateContender(name, want, s, func() { *s = moments.Of(xs) })
}

func ofParallel(xs []float64, want exact.Stats) contender {
	s := new(moments.State)
	return stateContender("OfParallel", want, s, func() { *s = moments.OfParallel(xs, 0) })
}

// withStatistics also times reading the four figures, which matters for short slices.
func withStatistics(xs []float64, want exact.Stats) contender {
	return newContender("Of+statistics", sampleForms(want), func() figures {
		s := moments.Of(xs)
		return figuresOf(&s)
	})
}

func meanVariance(xs []float64, want exact.Stats) contender {
	return newContender("MeanVariance", sampleForms(want)[:2], func() figures {
		mean, variance := moments.MeanVariance(xs)
		return figures{mean, variance}
	})
}

func gonum(name string, xs, weights []float64, want exact.Stats) contender {
	return newContender(name, sampleForms(want), func() figures {
		mean, variance := stat.MeanVariance(xs, weights)
		return figures{mean, variance, stat.Skew(xs, weights), stat.ExKurtosis(xs, weights)}
	})
}

const gonumsTwo, tphakala = "gonum MeanVariance", "tphakala"

func gonumMeanVariance(xs []float64, want exact.Stats) contender {
	return newContender(gonumsTwo, sampleForms(want)[:2], func() figures {
		mean, variance := stat.MeanVariance(xs, nil)
		return figures{mean, variance}
	})
}

// peers returns the contenders from other libraries that take a slice.
func peers(xs []float64, want exact.Stats) []contender {
	return []contender{
		gonum("gonum", xs, nil, want),
		gonumMeanVariance(xs, want),
		newContender(tphakala, []exact.Value{{}, want.PopVariance}, func() figures {
			return figures{1: f64.Variance(xs)}
		}),
	}
}

// oneByOne returns the contenders that take one value at a time.
func oneByOne(xs []float64, want exact.Stats) []contender {
	return []contender{
		newContender("onlinestats", populationShape(want), func() figures {
			var r onlinestats.Running
			for _, x := range xs {
				r.Push(x)
			}
			return figures{r.Mean(), r.Var(), r.Skewness(), r.Kurtosis()}
		}),
		newContender("Welford", populationShape(want), func() figures { return welford(xs) }),
		stateAdd("Add", xs, want),
	}
}

// welford is the textbook update through the fourth moment, all in registers.
func welford(xs []float64) figures {
	var n, mean, m2, m3, m4 float64
	for _, x := range xs {
		n++
		delta := x - mean
		step := delta / n
		t := delta * step * (n - 1)
		mean += step
		m4 += t*step*step*(n*n-3*n+3) + 6*step*step*m2 - 4*step*m3
		m3 += t*step*(n-2) - 3*step*m2
		m2 += t
	}
	return figures{mean, m2 / (n - 1), math.Sqrt(n) * m3 / (m2 * math.Sqrt(m2)), n*m4/(m2*m2) - 3}
}

// readLimit names the fastest plain sum in a trial.
const readLimit = "read limit"

func plainSums(xs []float64) (all []contender) {
	for _, sum := range append(vectorSums(), f64.Sum, floats.Sum) {
		all = append(all, newContender(readLimit, nil, func() figures { return figures{sum(xs)} }))
	}
	return all
}
