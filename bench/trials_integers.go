package main

import (
	"math/rand/v2"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/widen"
)

// These trials time pixels and audio samples.

func twoTypesTrial(n int) trial { return trial{"two of types", n, twoTypeContenders} }

var rgbaTrial = trial{"rgba", 256 * ki, rgbaContenders}

// 480 samples are 10 ms of sound.
const frameLen = 480

func integerTrials() (all []trial) {
	for _, length := range []int{4, 16, 100} {
		all = append(all, inSlices("bytes in slices of", length, byteContenders))
	}
	return append(all, twoTypesTrial(768), twoTypesTrial(poolLen), rgbaTrial,
		trial{"stereo", 2 * 1000 * frameLen, stereoContenders},
		trial{"mono frames", 100 * frameLen, frameContenders},
		trial{"two of the same memory", 32 * mi, memoryContenders})
}

func integersOfEach[T uint8 | int16](name string, all ...[]T) contender {
	return timing(name, func() {
		for _, xs := range all {
			sink[0], sink[1] = popIntegers(xs)
		}
	})
}

func randomIntegers[T int8 | uint8 | int16 | uint16](n int) []T {
	r := rand.New(rand.NewPCG(29, 30))
	return generate(n, func(int) T { return T(r.Uint32()) })
}

func byteContenders(xs []float64, length int) []contender {
	all := cut(randomIntegers[uint8](len(xs)), length)
	return append([]contender{integersOfEach(integerLoop, all...).reading(1)},
		onEachKernel(popOfEach(popTwo, nil, all...).reading(1))...)
}

func twoTypeContenders(xs []float64) []contender {
	makeData(xs, "random")
	bytes, words := randomIntegers[uint8](len(xs)), randomIntegers[int16](len(xs))
	return append(
		onEachKernel(
			popOfEach("float64", nil, xs),
			popOfEach("float32", nil, asFloat32s(xs)).reading(4),
			popOfEach("uint8", nil, bytes).reading(1),
			popOfEach("int8", nil, widen.Cast[int8](bytes)).reading(1),
			popOfEach("int16", nil, words).reading(2),
			popOfEach("uint16", nil, widen.Cast[uint16](words)).reading(2)),
		integersOfEach(integerLoop, bytes).reading(1),
		integersOfEach(integerLoop+", int16", words).reading(2))
}

// memoryContenders read the bytes of a long slice as integers.
func memoryContenders(xs []float64) []contender {
	makeData(xs, "random")
	return append(plainSums(xs), onEachAssemblyKernel(
		popOfEach("uint8", nil, widen.Cast[uint8](xs)),
		popOfEach("int16", nil, widen.Cast[int16](xs)))...)
}

func channelsOf[T moments.Number](name string, data []T, channels, stride, callLen int) contender {
	states := make([]moments.State, channels)
	return timing(name, func() {
		for piece := range slices.Chunk(data, callLen) {
			clear(states)
			check(moments.AddColumns(states, piece, stride))
		}
	})
}

func rgbaContenders(xs []float64) []contender {
	pix := randomIntegers[uint8](len(xs))
	loop := timing(integerLoop, func() {
		r, _, _, _ := sumRGBA(pix)
		sink[0] = float64(r.sum)
	})
	return append([]contender{loop.reading(1)}, onEachAssemblyKernel(
		channelsOf("4 channels", pix, 4, 4, len(pix)).reading(1),
		channelsOf("3 channels", pix, 3, 4, len(pix)).reading(1))...)
}

func stereoContenders(xs []float64) []contender {
	samples := randomIntegers[int16](len(xs))
	loop := timing(integerLoop, func() {
		for frame := range slices.Chunk(samples, 2*frameLen) {
			left, _ := sumStereo(frame)
			sink[0] = float64(left.sum)
		}
	})
	return append([]contender{loop.reading(2)}, onEachAssemblyKernel(
		channelsOf("one call", samples, 2, 2, len(samples)).reading(2),
		channelsOf("480 rows a call", samples, 2, 2, 2*frameLen).reading(2))...)
}

func frameContenders(xs []float64) []contender {
	samples := randomIntegers[int16](len(xs))
	frames := cut(samples, frameLen)
	dst := moments.Summaries{Mean: make([]float64, len(frames)), Variance: make([]float64, len(frames))}
	return append([]contender{integersOfEach(integerLoop, frames...).reading(2)}, onEachAssemblyKernel(
		popOfEach(popTwo, nil, frames...).reading(2),
		timing("OfRows", func() { check(moments.OfRows(dst, samples, frameLen, frameLen)) }).reading(2))...)
}
