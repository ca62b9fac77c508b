package recipes

import (
	"image"
	"math"

	"github.com/moments/moments"
)

func ofGray(m *image.Gray) (mean, variance float64) {
	mean, variance, _ = moments.PopMeanVariance(packed(m.Pix, m.Stride, m.Rect.Dx(), m.Rect.Dy()))
	return mean, variance
}

// packed returns some rows of bytes without what lies between or after them.
func packed(pix []uint8, stride, rowLen, rows int) []uint8 {
	if stride == rowLen {
		return pix[:rowLen*rows]
	}
	together := make([]uint8, 0, rowLen*rows)
	for y := range rows {
		together = append(together, pix[y*stride:][:rowLen]...)
	}
	return together
}

func ofChannels(m *image.RGBA) (rgba [4]moments.State, err error) {
	err = moments.AddColumns(rgba[:], packed(m.Pix, m.Stride, 4*m.Rect.Dx(), m.Rect.Dy()), 4)
	return rgba, err
}

// The samples are left and right in turn. A level of 1 is full scale.
func stereoRMS(samples []int16) (left, right float64, err error) {
	var channels [2]moments.State
	err = moments.AddColumns(channels[:], samples, 2)
	rms := func(s moments.State) float64 { return math.Hypot(s.Mean(), s.PopStdDev()) / 32768 }
	return rms(channels[0]), rms(channels[1]), err
}
