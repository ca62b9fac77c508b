package recipes

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/window"
)

func TestALiveWindowForgets(t *testing.T) {
	r := recent{size: 2}
	for _, step := range [][4]float64{{1e300, 1e300, 0, 1}, {1e300, 1e300, 0, 2}} {
		mean, variance, count := r.add(step[0])
		assert.Equal(t, step[1:], []float64{mean, variance, float64(count)})
	}
	r.add(1)
	mean, variance, count := r.add(3)
	assert.Equal(t, []any{2.0, 1.0, 2}, []any{mean, variance, count})
}

func TestManyGoroutinesShareAState(t *testing.T) {
	var s shared
	var workers sync.WaitGroup
	for i := range 101 {
		workers.Go(func() { s.add(float64(i), float64(i)) })
	}
	workers.Wait()
	assert.Equal(t, []any{202, 0, 50.0, nil}, figures(s.state(), nil))
}

func TestAGaugeCountsForAsLongAsItHolds(t *testing.T) {
	times, xs := []int64{0, 3, 5}, []float64{2, 8, 1}
	assert.InDelta(t, 4.2, fixture.Must(timeWeighted(times, xs, 1, 6)).Mean(), 0)
	assert.InDelta(t, 8, fixture.Must(timeWeighted(times, xs, 3, 4)).Mean(), 0)
	_, err := timeWeighted(times, xs[:2], 1, 6)
	assert.ErrorContains(t, err, "unequal lengths")
}

func TestARateDecaysWhileIdle(t *testing.T) {
	events := fixture.Must(window.NewDecaying(60))
	assert.Zero(t, eventRate(events, 0))
	for range 3600 {
		require.NoError(t, events.AddAfter(1, 0))
	}
	assert.InDelta(t, 1, eventRate(events, 0), 0.01)
	assert.InDelta(t, 0.5, eventRate(events, 60), 0.005)
}

func TestAnAverageHasNoWarmUp(t *testing.T) {
	average := fixture.Must(newUnbiasedAverage(0.1))
	average.Add(100)
	average.Add(5)
	assert.InEpsilon(t, (0.9*100+5)/1.9, average.Mean(), 1e-15) // an EMA has 90.5
}
