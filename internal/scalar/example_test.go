package scalar_test

import (
	"fmt"

	"github.com/moments/moments/internal/scalar"
)

func of(xs ...float64) (m scalar.Moments) {
	for _, x := range xs {
		m.Add(x)
	}
	return m
}

// Values come one at a time, or as the moments of another set.
func ExampleMoments_Merge() {
	m, other := of(2, 4, 4, 4), of(5, 5, 7, 9)
	m.Merge(&other)
	fmt.Println(m.Count, m.Average(), m.Variance(scalar.Population))
	// Output: 8 5 4
}

// A kernel gives the sums of the powers of x − pivot. These are for 1, 2 and 6 about the pivot 2.
func ExampleMoments_SetSums() {
	var m scalar.Moments
	m.SetSums(scalar.Counts{Count: 3}, 1, 6, 2, 3, -1+4, 1+16, -1+64, 1+256)
	fmt.Println(m.Average())
	fmt.Println(m.Central())
	// Output:
	// 3
	// 14 18 98
}

// The origin is zero unless the mean is very far from zero, beside the spread.
func ExampleCenter() {
	for _, m := range []scalar.Moments{of(1, 100), of(1e15, 1e15+1), of(7, 7)} {
		fmt.Println(m.Mean.Origin, m.Mean.Sum.Float())
	}
	// Output:
	// 0 101
	// 1e+15 1
	// 7 0
}

// Moments that would overflow carry exponents, so each statistic that a float64 can hold is still right.
func ExampleMoments_Scale() {
	m := of(1, 3)
	m.Scale(600, 0)
	fmt.Println(m.Variance(scalar.Population), m.StdDev(scalar.Population) == 0x1p600)
	// Output: +Inf true
}

func ExampleCoMoments() {
	var m scalar.CoMoments
	for x := range 4 {
		m.Add(float64(x), float64(1+2*x))
	}
	fmt.Println(m.Line())
	// Output: 1 2
}
