package main

import (
	"math"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/window"
)

const textbookName = "textbook"

// textbook is Welford's update through the fourth moment, as a library would offer it.
type textbook struct{ n, mean, m2, m3, m4 float64 }

//go:noinline
func (s *textbook) add(x float64) {
	s.n++
	n, delta := s.n, x-s.mean
	step := delta / n
	t := delta * step * (n - 1)
	s.mean += step
	s.m4 += t*step*step*(n*n-3*n+3) + 6*step*step*s.m2 - 4*step*s.m3
	s.m3 += t*step*(n-2) - 3*step*s.m2
	s.m2 += t
}

func textbookContender(xs []float64, want exact.Stats) contender {
	return newContender(textbookName, populationShape(want), func() figures {
		var s textbook
		for _, x := range xs {
			s.add(x)
		}
		return figures{s.mean, s.m2 / (s.n - 1), math.Sqrt(s.n) * s.m3 / (s.m2 * math.Sqrt(s.m2)),
			s.n*s.m4/(s.m2*s.m2) - 3}
	})
}

func stateAdd(name string, xs []float64, want exact.Stats) contender {
	return newContender(name, sampleForms(want), func() figures {
		var s moments.State
		for _, x := range xs {
			s.Add(x)
		}
		return figuresOf(&s)
	})
}

// singleContenders take one value at a time.
func singleContenders(xs []float64) []contender {
	want := makeData(xs, "random")
	ys, weights := related(xs), weightsFor(xs)
	a, buckets := new(moments.Accumulator[float64]), must(window.NewBucketed(5*time.Minute, time.Second))
	times := generate(len(xs), func(i int) time.Time {
		return time.UnixMilli(1.7e12 + int64(i) - int64(10*weights[i]))
	})
	return append(
		onEachKernel(newContender("Accumulator.Add", sampleForms(want), func() figures {
			a.Reset()
			for _, x := range xs {
				a.Add(x)
			}
			s := a.State()
			return figuresOf(&s)
		})),
		textbookContender(xs, want),
		stateAdd("State.Add", xs, want),
		newContender("AddWeighted", sampleForms(exact.OfWeighted(xs, weights)), func() figures {
			var s moments.State
			for i, x := range xs {
				check(s.AddWeighted(x, weights[i]))
			}
			return figuresOf(&s)
		}),
		newContender("Bivariate.Add", []exact.Value{exact.OfPairs(xs, ys).Correlation}, func() figures {
			var b moments.Bivariate
			for i, x := range xs {
				b.Add(x, ys[i])
			}
			return figures{b.Correlation()}
		}),
		newContender("Decaying.Add", nil, func() figures {
			d := must(window.NewDecaying(1000))
			for _, x := range xs {
				d.Add(x)
			}
			return figures{1: d.Variance()}
		}),
		timing("Decaying, zeros", func() {
			d := must(window.NewDecaying(10))
			d.Add(1)
			for range xs {
				d.Add(0)
			}
		}),
		timing("Decaying, uneven", func() {
			d := must(window.NewDecaying(1000))
			for i, x := range xs {
				check(d.AddAfter(weights[i], x))
			}
		}),
		timing("Add after import", func() {
			kept = must(moments.FromMeanVariance(1000, offset, 1))
			for _, x := range xs {
				kept.Add(x)
			}
		}),
		newContender("Bucketed.Add", sampleForms(want), func() figures {
			buckets.Reset()
			for i, x := range xs {
				check(buckets.Add(times[i], x))
			}
			s := buckets.State()
			return figuresOf(&s)
		}),
	)
}

// goroutineContenders make one call in a new goroutine, whose stack may have to grow.
func goroutineContenders(xs []float64) []contender {
	makeData(xs, "random")
	float32s := asFloat32s(xs)
	done := make(chan float64)
	spawn := func(name string, f func() float64) contender {
		return newContender(name, nil, func() figures {
			go func() { done <- f() }()
			return figures{<-done}
		})
	}
	return []contender{
		spawn("no call", func() float64 { return 0 }),
		spawn("float64", func() float64 { return moments.Of(xs).Mean() }),
		spawn("float32", func() float64 { return moments.Of(float32s).Mean() }).reading(4),
	}
}
