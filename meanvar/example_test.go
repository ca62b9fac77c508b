package meanvar_test

import (
	"fmt"
	"log"
	"math"

	"github.com/moments/moments/meanvar"
)

// The variance keeps its digits beside a large mean.
func ExampleState() {
	var s meanvar.State
	for _, x := range []float64{1e12 + 1, 1e12 + 2, math.NaN(), 1e12 + 3} {
		s.Add(x)
	}
	fmt.Println(s.Count(), s.Mean(), s.Variance())
	// Output: 3 1.000000000002e+12 1
}

// This is SELECT avg(price), stddev(price) GROUP BY shop.
func ExampleAddGroups() {
	prices := []float64{1, 10, 3, 30, 5}
	shops := []int32{0, 1, 0, 1, 0}
	states := make([]meanvar.State, 2)
	if err := meanvar.AddGroups(states, prices, shops); err != nil {
		log.Fatal(err)
	}
	fmt.Println(states[0])
	fmt.Println(states[1])
	// Output:
	// count=3 mean=3 stddev=2
	// count=2 mean=20 stddev=14.1421
}

// The second value is null, so its group is not looked at.
func ExampleAddValidGroups() {
	states := make([]meanvar.State, 1)
	if err := meanvar.AddValidGroups(states, []int64{4, 99, 6}, []int32{0, -1, 0}, []byte{0b101}, 0); err != nil {
		log.Fatal(err)
	}
	fmt.Println(states[0])
	// Output: count=2 mean=5 stddev=1.41421
}

// Each feature of a vector has a state of its own.
func ExampleAddRow() {
	features := make([]meanvar.State, 2)
	for _, vector := range [][]float32{{1, 100}, {2, 300}, {3, 500}} {
		if err := meanvar.AddRow(features, vector); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(features[0].StdDev(), features[1].StdDev())
	// Output: 1 200
}

// One worker stores its state, and another loads it and merges it with its own.
func ExampleState_Merge() {
	spilled, err := meanvar.Of([]float64{2, 4, 4, 4}).AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	var loaded meanvar.State
	if err := loaded.UnmarshalBinary(spilled); err != nil {
		log.Fatal(err)
	}
	total := meanvar.Of([]float64{5, 5, 7, 9})
	total.Merge(loaded)
	fmt.Println(len(spilled), total.Mean(), total.PopStdDev())
	// Output: 40 5 2
}
