package moments_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"time"

	"github.com/moments/moments"
)

func Example() {
	s := moments.Of([]float64{2, 4, 4, 4, 5, 5, 7, 9, math.NaN()})
	fmt.Println(s.Count(), s.Skipped(), s.Mean(), s.PopVariance())
	fmt.Printf("%.3f %.3f\n", s.Skewness(), s.ExKurtosis())
	// Output:
	// 8 1 5 4
	// 0.818 0.941
}

func ExampleOf_float32() {
	samples := []float32{0.5, 1.5, 2.5}
	fmt.Println(moments.Of(samples).Variance())
	// Output: 1
}

func ExampleOf_durations() {
	s := moments.Of([]time.Duration{10 * time.Millisecond, 12 * time.Millisecond, 14 * time.Millisecond})
	fmt.Println(time.Duration(s.Mean()), "±", time.Duration(s.StdDev()))
	// Output: 12ms ± 2ms
}

func ExampleOf_largeIntegers() {
	// As float64s, these would be three equal values.
	nanoseconds := []int64{1700000000000000001, 1700000000000000002, 1700000000000000003}
	fmt.Println(moments.Of(nanoseconds).Variance())
	// Output: 1
}

func ExampleOfParallel() {
	xs := make([]float64, 1<<20)
	for i := range xs {
		xs[i] = math.Sqrt(float64(i))
	}
	fmt.Println(moments.OfParallel(xs, 0) == moments.Of(xs))
	// Output: true
}

func ExampleOfSeq() {
	die := func(yield func(float64) bool) {
		for face := 1.0; face <= 6 && yield(face); {
			face++
		}
	}
	fmt.Println(moments.OfSeq(die).Mean())
	// Output: 3.5
}

func ExampleOfWeighted() {
	s, err := moments.OfWeighted([]float64{2, 4, 5, 7, 9}, []float64{1, 3, 2, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d values of weight %g: mean %.3f, skewness %.3f\n", s.Count(), s.Weight(), s.Mean(), s.Skewness())
	// Output: 5 values of weight 8: mean 5.000, skewness 0.818
}

func ExampleOfPairs() {
	b, err := moments.OfPairs([]float64{1, 2, 3, 4}, []float64{3, 5, 7, 9})
	if err != nil {
		log.Fatal(err)
	}
	intercept, slope := b.Line()
	fmt.Printf("y = %g + %gx, r = %g\n", intercept, slope, b.Correlation())
	// Output: y = 1 + 2x, r = 1
}

func ExampleOfRows() {
	pixels := []uint8{
		1, 2, 3,
		10, 14, 18,
	}
	rows := moments.Summaries{Mean: make([]float64, 2), StdDev: make([]float64, 2)}
	if err := moments.OfRows(rows, pixels, 3, 3); err != nil {
		log.Fatal(err)
	}
	fmt.Println(rows.Mean, rows.StdDev)
	// Output: [2 14] [1 4]
}

func ExampleOfLists() {
	lists := moments.Summaries{Count: make([]int64, 3), Mean: make([]float64, 3)}
	if err := moments.OfLists(lists, []float64{1, 2, 6, 5}, []int32{0, 3, 3, 4}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(lists.Count, lists.Mean)
	// Output: [3 0 1] [3 NaN 5]
}

func ExampleAddGroups() {
	states := make([]moments.State, 3)
	if err := moments.AddGroups(states, []float64{1, 5, math.NaN(), 3}, []int{2, 0, 2, 2}); err != nil {
		log.Fatal(err)
	}
	for _, s := range states {
		fmt.Println(s.Count(), s.Skipped(), s.Mean())
	}
	// Output:
	// 1 0 5
	// 0 0 NaN
	// 2 1 2
}

func ExampleMultivariate() {
	m, err := moments.NewMultivariate(2)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range [][]float64{{1, 2}, {2, 6}, {7, math.NaN()}, {3, 4}} {
		if err := m.AddRows(row, 2); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(m.Count(), m.Mean(), m.Covariance(), m.Correlation())
	// Output: 3 [2 4] [1 1 1 4] [1 0.5 0.5 1]
}

func ExampleMeanVariance() {
	fmt.Println(moments.MeanVariance([]float64{1e15 + 1, 1e15 + 2, 1e15 + 3}))
	// Output: 1.000000000000002e+15 1
}

func ExamplePopMeanVariance() {
	xs := []float64{1, 2, math.Inf(1)}
	mean, variance, count := moments.PopMeanVariance(xs)
	fmt.Println(mean, variance, len(xs)-count, "skipped")
	fmt.Println(moments.PopMeanVariance([]uint8{0, 255, 255, 0}))
	// Output:
	// 1.5 0.25 1 skipped
	// 127.5 16256.25 4
}

func ExampleFromCentral() {
	s, err := moments.FromCentral(8, 5, 32, 42, 356)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.PopVariance(), s.PopSkewness(), s.Min())
	// Output: 4 0.65625 NaN
}

func ExampleState_Merge() {
	var monday moments.State
	monday.Add(1)
	monday.Add(2)
	tuesday := moments.Of([]float64{3, 4, 5})

	monday.Merge(tuesday)
	fmt.Println(monday.Mean(), monday.Variance())
	// Output: 3 2.5
}

func ExampleState_ReadFrom() {
	var file bytes.Buffer
	if err := binary.Write(&file, binary.LittleEndian, []float64{1, 2, 3}); err != nil {
		log.Fatal(err)
	}
	var s moments.State
	n, err := s.ReadFrom(&file)
	fmt.Println(n, err, s.Mean())
	// Output: 24 <nil> 2
}

func ExampleState_MarshalBinary() {
	s := moments.Of([]float64{1, 2, 3})
	data, _ := s.MarshalBinary()

	var loaded moments.State
	fmt.Println(loaded.UnmarshalBinary(data), loaded == s)
	fmt.Println(loaded.UnmarshalBinary(data[:100]))
	// Output:
	// <nil> true
	// moments: decoding a State: the data is cut short: 100 bytes of 136
}

// The Summary is a named field. If it were embedded, Route would be missing from the JSON.
func ExampleState_Summary() {
	type report struct {
		Route   string
		Latency moments.Summary
	}
	text, err := json.MarshalIndent(report{"/cart", moments.Of([]float64{1, 2, 3}).Summary()}, "", " ")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output:
	// {
	//  "Route": "/cart",
	//  "Latency": {
	//   "count": 3,
	//   "skipped": 0,
	//   "mean": 2,
	//   "variance": 1,
	//   "stddev": 1,
	//   "skewness": 0,
	//   "excess_kurtosis": null,
	//   "min": 1,
	//   "max": 3
	//  }
	// }
}

func ExampleState_String() {
	fmt.Println(moments.Of([]int{2, 4, 4, 4, 5, 5, 7, 9}))
	// Output: count=8 skipped=0 mean=5 stddev=2.13809 skewness=0.818488 excess_kurtosis=0.940625 min=2 max=9
}
