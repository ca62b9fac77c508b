//go:build !arm64 || !gc || purego || noasm

package moments

// Package kernel never selects these in this build. They let dispatch.go compile.

func sampleNEON([]float64, int, float64) (float64, int)                { panic(notBuilt) }
func squaresNEON(*sums, []float64, float64)                            { panic(notBuilt) }
func powersNEON(*sums, []float64, float64)                             { panic(notBuilt) }
func maskedPowersNEON(*sums, []float64, float64)                       { panic(notBuilt) }
func weightedNEON(*sums, []float64, []float64, float64)                { panic(notBuilt) }
func productsNEON(*sums, []float64, []float64, float64, float64)       { panic(notBuilt) }
func maskedProductsNEON(*sums, []float64, []float64, float64, float64) { panic(notBuilt) }
func widenFloatNEON([]float64, []float32)                              { panic(notBuilt) }
func widen32NEON([]float64, []int32, int32)                            { panic(notBuilt) }
func widen64NEON([]float64, []uint64, uint64, float64)                 { panic(notBuilt) }
