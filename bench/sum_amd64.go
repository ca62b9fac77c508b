//go:build gc && !purego && !noasm

package main

import (
	"slices"

	"github.com/moments/moments/kernel"
)

// Each of these returns the sum of a multiple of 64 values, prefetching that many
// bytes ahead unless ahead is 0.

//go:noescape
func sumAVX512(xs []float64, ahead int) float64

//go:noescape
func sumAVX2(xs []float64, ahead int) float64

// vectorSums returns plain sums that this CPU can run. Which is fastest depends on
// where the data lies.
func vectorSums() (sums []func([]float64) float64) {
	rows := sumAVX2
	switch available := kernel.Available(); {
	case slices.Contains(available, kernel.AVX512):
		rows = sumAVX512
	case !slices.Contains(available, kernel.AVX2):
		return nil
	}
	for _, ahead := range []int{0, 4 * ki, 16 * ki} {
		sums = append(sums, func(xs []float64) (sum float64) {
			n := len(xs) &^ 63
			if n > 0 {
				sum = rows(xs[:n], ahead)
			}
			for _, x := range xs[n:] {
				sum += x
			}
			return sum
		})
	}
	return sums
}
