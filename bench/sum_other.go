//go:build !amd64 || !gc || purego || noasm

package main

// vectorSums adds nothing here: the read limit is the faster of the peers' sums.
func vectorSums() []func([]float64) float64 {
	return nil
}
