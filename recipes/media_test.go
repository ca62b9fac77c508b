package recipes

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAGrayImageAndItsParts(t *testing.T) {
	m := image.NewGray(image.Rect(0, 0, 2, 3))
	copy(m.Pix, []uint8{0, 6, 2, 4, 1, 5})
	for part, want := range map[image.Rectangle]string{
		m.Rect:                 fmt.Sprint(3, 28.0/6),
		image.Rect(0, 1, 2, 2): "3 1",
		image.Rect(1, 0, 2, 2): "5 1",
		{}:                     "NaN NaN",
	} {
		assert.Equal(t, want, fmt.Sprint(ofGray(m.SubImage(part).(*image.Gray))))
	}
}

// Red is x, green is y, and blue is 7.
func TestTheChannelsOfAnImageAndItsParts(t *testing.T) {
	m := image.NewRGBA(image.Rect(0, 0, 41, 31))
	for y := range 31 {
		for x := range 41 {
			m.SetRGBA(x, y, color.RGBA{uint8(x), uint8(y), 7, 255})
		}
	}
	for _, part := range []image.Rectangle{m.Rect, image.Rect(3, 5, 10, 9), image.Rect(0, 2, 41, 5)} {
		rgba, err := ofChannels(m.SubImage(part).(*image.RGBA))
		require.NoError(t, err)
		assert.EqualValues(t, part.Dx()*part.Dy(), rgba[3].Count())
		assert.Equal(t, []float64{float64(part.Min.X+part.Max.X-1) / 2, float64(part.Min.Y+part.Max.Y-1) / 2, 7, 255},
			[]float64{rgba[0].Mean(), rgba[1].Mean(), rgba[2].Mean(), rgba[3].Mean()})
		assert.InEpsilon(t, float64(part.Dx()*part.Dx()-1)/12, rgba[0].PopVariance(), 1e-15)
	}
	empty, err := ofChannels(m.SubImage(image.Rectangle{}).(*image.RGBA))
	require.NoError(t, err)
	assert.Zero(t, empty[0].Count())
}

// The left is a square wave at half scale. The right has an offset: the mean of 1² and 7² is 5².
func TestTheRMSOfEachStereoChannel(t *testing.T) {
	left, right, err := stereoRMS([]int16{16384, 1024, -16384, 7168})
	require.NoError(t, err)
	assert.Equal(t, []float64{0.5, 5.0 / 32}, []float64{left, right})
	_, _, err = stereoRMS([]int16{1, 2, 3})
	assert.ErrorContains(t, err, "the last row is cut")
}
