//go:build !amd64 || !gc || purego || noasm

package moments

// Package kernel never selects these in this build. They let dispatch.go compile.

func sampleAVX2([]float64, int, float64) (float64, int)                { panic(notBuilt) }
func squaresAVX2(*sums, []float64, float64)                            { panic(notBuilt) }
func powersAVX2(*sums, []float64, float64)                             { panic(notBuilt) }
func maskedPowersAVX2(*sums, []float64, float64)                       { panic(notBuilt) }
func weightedAVX2(*sums, []float64, []float64, float64)                { panic(notBuilt) }
func productsAVX2(*sums, []float64, []float64, float64, float64)       { panic(notBuilt) }
func maskedProductsAVX2(*sums, []float64, []float64, float64, float64) { panic(notBuilt) }
func widenFloatAVX2([]float64, []float32)                              { panic(notBuilt) }
func widen32AVX2([]float64, []int32, int32)                            { panic(notBuilt) }
func widen64AVX2([]float64, []uint64, uint64, float64)                 { panic(notBuilt) }

func sampleAVX512([]float64, int, float64) (float64, int)                { panic(notBuilt) }
func squaresAVX512(*sums, []float64, float64)                            { panic(notBuilt) }
func powersAVX512(*sums, []float64, float64)                             { panic(notBuilt) }
func maskedPowersAVX512(*sums, []float64, float64)                       { panic(notBuilt) }
func weightedAVX512(*sums, []float64, []float64, float64)                { panic(notBuilt) }
func productsAVX512(*sums, []float64, []float64, float64, float64)       { panic(notBuilt) }
func maskedProductsAVX512(*sums, []float64, []float64, float64, float64) { panic(notBuilt) }
func widenFloatAVX512([]float64, []float32)                              { panic(notBuilt) }
func widen32AVX512([]float64, []int32, int32)                            { panic(notBuilt) }
func widen64AVX512([]float64, []uint64, uint64, float64)                 { panic(notBuilt) }
