package test

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/meanvar"
	"github.com/moments/moments/window"
)

// This file has the one table of all public calls. It serves the digests that compare machines, and the tests of
// missing values. TestEveryExportedCallIsInTheTable fails if a call is not here.

// An input is what a call is given. Its slices have the same length, which is at least 1.
type input[T moments.Number] struct {
	values     []T       // for the calls that take any type
	xs, ys, ws []float64 // for the others; ws are weights
	window     int       // the values in a window or a row, 1 to that length
	population bool
}

// A call runs the exported functions and methods that it names, and returns their results for bitsOfResults.
type call[T moments.Number] struct {
	names   string // with blanks between
	anyType bool   // it reads input.values
	lengths lengths
	run     func(in input[T]) []any
}

// lengths are those of the inputs that a call is given. They reach all of its paths, and keep emulators quick.
type lengths struct{ least, most int }

func upTo(n int) lengths { return lengths{1, n} }

var (
	anyLength  = upTo(math.MaxInt)
	someValues = upTo(135)
	oneLength  = lengths{16, 21} // for a call that takes one value at a time, and whose result is everyMethod
)

func calls[T moments.Number]() []call[T] {
	return []call[T]{
		{"Of", true, anyLength, func(in input[T]) []any { return results(moments.Of(in.values)) }},
		{"OfParallel", true, someValues, func(in input[T]) []any { return results(moments.OfParallel(in.values, 2)) }},
		{"PopMeanVariance", true, anyLength, func(in input[T]) []any {
			return results(moments.PopMeanVariance(in.values))
		}},
		{"OfValid", true, anyLength, callOfValid[T]},
		{"AddColumns", true, upTo(700), callAddColumns[T]},
		{"AddGroups", true, upTo(256), callAddGroups[T]},
		{"OfRows", true, upTo(700), callOfRows[T]},
		{"OfLists", true, upTo(256), callOfLists[T]},
		{"Accumulator.Add Accumulator.AddSlice", true, oneLength, callAccumulator[T]},

		{"MeanVariance", false, anyLength, func(in input[T]) []any { return results(moments.MeanVariance(in.xs)) }},
		{"State.AddSlice", false, anyLength, func(in input[T]) []any { return results(byChunks(in.xs)) }},
		{"State.Add", false, upTo(256), func(in input[T]) []any { return results(byAdd(in.xs)) }},
		{"State.Merge", false, someValues, func(in input[T]) []any { return results(byMerges(in.xs)) }},
		{"OfSeq", false, someValues, func(in input[T]) []any { return results(moments.OfSeq(slices.Values(in.xs))) }},
		{"State.ReadFrom", false, someValues, callReadFrom[T]},
		{"FromCentral FromMeanVariance", false, oneLength, callImports[T]},
		{"OfWeighted", false, anyLength, func(in input[T]) []any { return results(moments.OfWeighted(in.xs, in.ws)) }},
		{"ReliabilityVariance", false, someValues, func(in input[T]) []any {
			return results(moments.ReliabilityVariance(in.xs, in.ws))
		}},
		{"State.AddWeighted State.ScaleWeights", false, someValues, callAddWeighted[T]},

		{"OfPairs", false, anyLength, func(in input[T]) []any { return results(moments.OfPairs(in.xs, in.ys)) }},
		{"OfWeightedPairs", false, anyLength, func(in input[T]) []any {
			return results(moments.OfWeightedPairs(in.xs, in.ys, in.ws))
		}},
		{"Bivariate.Add Bivariate.AddWeighted Bivariate.Merge Bivariate.ScaleWeights",
			false, oneLength, callBivariate[T]},
		{"NewMultivariate Multivariate.AddSeries Multivariate.AddWeightedRows",
			false, upTo(256), callMultivariate[T]},
		{"Multivariate.AddRows Multivariate.AddFloat32Rows Multivariate.Merge Multivariate.ScaleWeights",
			false, oneLength, callMatrixMerge[T]},

		{"meanvar.Of", true, someValues, func(in input[T]) []any { return results(meanvar.Of(in.values)) }},
		{"meanvar.AddRow", true, someValues, callSmallRows[T]},
		{"meanvar.AddGroups meanvar.AddValidGroups", true, upTo(256), callSmallGroups[T]},
		{"meanvar.State.Add meanvar.State.Merge", false, oneLength, callSmallState[T]},

		{"Rolling.Fill", false, upTo(700), callFill[T]},
		{"Rolling.Mean Rolling.Variance Rolling.StdDev Rolling.Skewness Rolling.ExKurtosis " +
			"Rolling.Covariance Rolling.Correlation Rolling.Slope", false, upTo(256), callRolling[T]},
		{"OverTime", false, anyLength, callOverTime[T]},
		{"NewSliding Sliding.Add Sliding.AddState", false, oneLength, callSliding[T]},
		{"NewTimed Timed.Add Timed.AddState Timed.Advance", false, oneLength, callTimed[T]},
		{"NewBucketed Bucketed.Add Bucketed.AddState Bucketed.Advance Bucketed.Merge",
			false, oneLength, callBucketed[T]},
		{"NewDecaying Decaying.Add Decaying.AddAfter", false, oneLength, callDecaying[T]},
		{"NewEMAWithHalfLife EMA.Add EMA.AddAfter", false, oneLength, callEMA[T]},
		{"NewEMA EMA.Fill", false, upTo(256), callEMAFill[T]},
	}
}

func results(all ...any) []any { return all }

func callOfValid[T moments.Number](in input[T]) []any {
	validity := fixture.AppendFloats(nil, fixture.BellAtZero.Make(1+len(in.values)/8)...)
	return results(moments.OfValid(in.values, validity, in.window%8))
}

// The values are the middle column, between themselves in reverse and a constant.
func callAddColumns[T moments.Number](in input[T]) []any {
	var data []T
	for i, x := range in.values {
		data = append(data, in.values[len(in.values)-1-i], x, in.values[0])
	}
	states := make([]moments.State, 3)
	err := moments.AddColumns(states, data, len(states))
	return results(states[0], states[1], states[2], err)
}

// Short inputs go one by one, and long ones are sorted.
func callAddGroups[T moments.Number](in input[T]) []any {
	states := make([]moments.State, 3)
	groups := fixture.Generate(len(in.values), func(i int) int { return i * i % 5 / 2 })
	err := moments.AddGroups(states, in.values, groups)
	return results(states[0], states[1], states[2], err)
}

func callOfRows[T moments.Number](in input[T]) []any {
	dst := newSummaries(len(in.values)/in.window, in.population)
	return results(dst, moments.OfRows(dst, in.values, in.window, in.window))
}

func callOfLists[T moments.Number](in input[T]) []any {
	return results(ofLists(in.population, in.values, in.values[:in.window], nil, in.values[in.window:]))
}

func callAccumulator[T moments.Number](in input[T]) []any {
	var a moments.Accumulator[T]
	a.Add(in.values[0])
	a.AddSlice(in.values)
	return results(everyMethod{&a})
}

func callReadFrom[T moments.Number](in input[T]) []any {
	var s moments.State
	n, err := s.ReadFrom(bytes.NewReader(fixture.Must(binary.Append(nil, binary.LittleEndian, in.xs))))
	return results(s, n, err)
}

func callImports[T moments.Number](in input[T]) []any {
	s := moments.Of(in.xs)
	m2, m3, m4 := s.Central()
	return slices.Concat(
		results(moments.FromCentral(s.Count(), s.Mean(), m2, m3, m4)),
		results(moments.FromMeanVariance(s.Count(), s.Mean(), s.Variance())),
		results(everyMethodOf(s), everyMethodOf(s.Summary())),
	)
}

func callAddWeighted[T moments.Number](in input[T]) []any {
	s := byAddWeighted(in.xs, in.ws)
	err := s.ScaleWeights(0.3)
	return results(s, err)
}

func callBivariate[T moments.Number](in input[T]) []any {
	b := byAddWeightedPair(in.xs, in.ys, in.ws)
	err := b.ScaleWeights(0.3)
	b.Merge(byAddPair(in.xs, in.ys))
	return results(everyMethod{&b}, err)
}

func callMultivariate[T moments.Number](in input[T]) []any {
	return results(ofSeries(nil, in.xs, in.ys), ofSeries(in.ws, in.xs, in.ys))
}

func callMatrixMerge[T moments.Number](in input[T]) []any {
	m, other := fixture.Must(moments.NewMultivariate(2)), fixture.Must(moments.NewMultivariate(2))
	rows := interleave(in.xs, in.ys)
	return results(m.AddRows(rows, 2), other.AddFloat32Rows(fixture.Float32s(rows), 2), other.ScaleWeights(0.3),
		m.Merge(other), everyMethod{m})
}

func callSmallRows[T moments.Number](in input[T]) (all []any) {
	states := make([]meanvar.State, in.window)
	for i := range len(in.values) - in.window + 1 {
		all = append(all, meanvar.AddRow(states, in.values[i:][:in.window]))
	}
	return append(all, states)
}

// There are enough states for SIMD, and few enough groups that some repeat within a vector.
func callSmallGroups[T moments.Number](in input[T]) []any {
	states := make([]meanvar.State, 64)
	groups := fixture.Generate(len(in.values), func(i int) int32 { return int32(i * i % 23) })
	validity := fixture.AppendFloats(nil, fixture.BellAtZero.Make(1+len(in.values)/8)...)
	return results(meanvar.AddGroups(states, in.values, groups),
		meanvar.AddValidGroups(states, in.values, groups, validity, in.window%8), states[:23])
}

func callSmallState[T moments.Number](in input[T]) []any {
	var s meanvar.State
	for _, x := range in.xs {
		s.Add(x)
	}
	s.Merge(meanvar.Of(in.ys))
	return results(everyMethod{&s})
}

func (in input[T]) rolling() window.Rolling {
	return window.Rolling{Size: in.window, MinCount: 1 + in.window/3, Population: in.population}
}

func callFill[T moments.Number](in input[T]) []any {
	dst := newSummaries(len(in.xs), false)
	return results(dst, in.rolling().Fill(dst, in.xs))
}

func callRolling[T moments.Number](in input[T]) (all []any) {
	r := in.rolling()
	for _, method := range []func(dst, xs []float64) error{r.Mean, r.Variance, r.StdDev, r.Skewness, r.ExKurtosis} {
		dst := make([]float64, len(in.xs))
		all = append(all, dst, method(dst, in.xs))
	}
	for _, method := range []func(dst, xs, ys []float64) error{r.Covariance, r.Correlation, r.Slope} {
		dst := make([]float64, len(in.xs))
		all = append(all, dst, method(dst, in.xs, in.ys))
	}
	return all
}

// The times are about 10 apart. The windows end at the last 40 of them. So long ones overlap enough to be made of
// pieces.
func callOverTime[T moments.Number](in input[T]) []any {
	times := fixture.Generate(len(in.xs), func(i int) int64 { return int64(10*i + i*i%7) })
	at := slices.Concat(times[len(times)/2:][:1], times[max(len(times)/2, len(times)-40):])
	dst := newSummaries(len(at), in.population)
	return results(dst, window.OverTime(dst, times, in.xs, at, 10*int64(in.window)))
}

func callSliding[T moments.Number](in input[T]) []any {
	w := fixture.Must(window.NewSliding(min(in.window, 5)))
	for _, x := range in.xs {
		w.Add(x)
	}
	w.AddState(moments.Of(in.ys))
	return results(everyMethod{w})
}

func second(i int) time.Time { return time.Unix(1_700_000_000+int64(i), 0).UTC() }

func callTimed[T moments.Number](in input[T]) []any {
	w := fixture.Must(window.NewTimed(5 * time.Second))
	for i, x := range in.xs {
		fixture.Must(0, w.Add(second(i), x))
	}
	err := w.AddState(second(len(in.xs)), moments.Of(in.ys))
	w.Advance(second(len(in.xs) + 1))
	return results(everyMethod{w}, err)
}

func callBucketed[T moments.Number](in input[T]) []any {
	w := fixture.Must(window.NewBucketed(12*time.Second, 4*time.Second))
	other := fixture.Must(window.NewBucketed(w.Span(), w.Step()))
	for i, x := range in.xs {
		fixture.Must(0, w.Add(second(i), x))
	}
	err := other.AddState(second(len(in.xs)), moments.Of(in.ys))
	other.Advance(second(len(in.xs) + 1))
	return results(err, w.Merge(other), everyMethod{w})
}

func callDecaying[T moments.Number](in input[T]) []any {
	d := fixture.Must(window.NewDecaying(float64(in.window) / 3))
	for i, x := range in.xs {
		d.Add(x)
		fixture.Must(0, d.AddAfter(float64(i)/3, in.ys[i]))
	}
	return results(everyMethod{d})
}

func callEMA[T moments.Number](in input[T]) []any {
	e := fixture.Must(window.NewEMAWithHalfLife(float64(in.window)))
	for i, x := range in.xs {
		e.Add(x)
		fixture.Must(0, e.AddAfter(float64(i*i*i)/3, in.ys[i]))
	}
	return results(everyMethod{e})
}

func callEMAFill[T moments.Number](in input[T]) []any {
	e := fixture.Must(window.NewEMA(0.5 / float64(in.window)))
	dst := newSummaries(len(in.xs), in.population, "Count", "Mean", "Variance", "StdDev")
	return results(dst, e.Fill(dst, in.xs), e)
}
