package window

import (
	"math"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

func TestBucketedTakesLateValues(t *testing.T) {
	w := fixture.Must(NewBucketed(3*time.Second, time.Second))
	assert.True(t, w.Latest().IsZero())
	for _, c := range [][2]int64{{10200, 4}, {12100, 8}, {11500, 6}} {
		require.NoError(t, w.Add(time.UnixMilli(c[0]), float64(c[1])))
	}
	assert.ErrorIs(t, w.Add(time.UnixMilli(9900), 1), ErrLate)
	assert.ErrorIs(t, w.AddState(time.Time{}, moments.Of([]int{1})), ErrLate)
	assert.Equal(t, time.UnixMilli(12100), w.Latest())
	assertDescribes(t, []float64{4, 8, 6}, w.State())
	w.Advance(time.Unix(13, 0))
	assertDescribes(t, []float64{8, 6}, w.State())
	w.Reset()
	assert.True(t, w.Latest().IsZero())
	require.NoError(t, w.Add(time.Unix(1, 0), 5))
	assertDescribes(t, []float64{5}, w.State())

	timed := fixture.Must(NewTimed(time.Second))
	require.NoError(t, timed.Add(time.Unix(5, 0), 1))
	assert.ErrorIs(t, timed.Add(time.Unix(4, 0), 1), ErrLate)
	assert.Equal(t, time.Unix(5, 0), timed.Latest())
}

// Two windows take the values in turns and are merged. The times lie around the epoch, or too
// far from it for a Duration.
func TestBucketedHoldsItsBuckets(t *testing.T) {
	for i, f := range fixture.Families[:fixture.Size(6, 12, 40)] {
		r, n, step := fixture.Seeded(i), int64(1+i%6), []int64{1, 7e8, 3e9, 7}[i%4]
		base := time.Unix([]int64{0, -21e10, 21e11}[i%3], 0) // a whole number of any of the steps
		halves := [2]*Bucketed{}
		for k := range halves {
			halves[k] = fixture.Must(NewBucketed(time.Duration(n*step), time.Duration(step)))
		}
		xs, buckets, latest := f.Make(120), []int64{}, [2]int64{math.MinInt32, math.MinInt32}
		for k, x := range xs {
			bucket := int64(k/6-10) - r.Int64N(n+2) + int64(k/100*(i%2))*9
			err := halves[k%2].Add(base.Add(time.Duration(bucket*step+r.Int64N(step))), x)
			require.Equal(t, bucket <= latest[k%2]-n, err != nil, "%s at %d", f.Name, k)
			latest[k%2], buckets = max(latest[k%2], bucket), append(buckets, bucket)
			if k%11 > 0 {
				continue
			}
			both := fixture.Reload(t, halves[0], k)
			require.NoError(t, both.Merge(fixture.Reload(t, halves[1], k)))
			var want []float64
			for j, bucket := range buckets {
				if bucket > max(latest[0], latest[1])-n {
					want = append(want, xs[j])
				}
			}
			assertDescribes(t, want, both.State(), f.Name, k)
			require.NoError(t, both.Merge(both))
			assertDescribes(t, append(want, want...), both.State(), f.Name, k)
		}
	}
}

func TestBucketedTakesEveryGoroutine(t *testing.T) {
	w := fixture.Must(NewBucketed(time.Hour, time.Second))
	var lock sync.Mutex
	var wg sync.WaitGroup
	for range 8 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range 500 {
				now := time.Now()
				lock.Lock()
				assert.NoError(t, w.Add(now, 1))
				lock.Unlock()
			}
		}()
	}
	wg.Wait()
	assert.EqualValues(t, 4000, w.State().Count())
	now := w.Latest()
	assert.Zero(t, testing.AllocsPerRun(50, func() {
		now = now.Add(700 * time.Millisecond)
		_, _ = w.Add(now, 1), w.Add(now.Add(-time.Minute), 2)
	}))
}

func TestBucketedRefuses(t *testing.T) {
	for _, c := range [][2]time.Duration{{5, 0}, {5, -1}, {0, 1}, {-4, 2}, {5, 2}, {1<<20 + 1, 1}} {
		_, err := NewBucketed(c[0], c[1])
		assert.ErrorContains(t, err, "step", "%v", c)
	}
	w := fixture.Must(NewBucketed(4, 2))
	assert.ErrorContains(t, w.Merge(fixture.Must(NewBucketed(4, 1))), "steps of 1ns")
	assert.ErrorContains(t, w.Merge(nil), "nil")
	assert.ErrorContains(t, new(Bucketed).Add(time.Unix(1, 0), 1), "NewBucketed")
}

func TestALateValueAllocatesOnlyItsError(t *testing.T) {
	bucketed, timed := fixture.Must(NewBucketed(time.Minute, time.Second)), fixture.Must(NewTimed(time.Minute))
	bucketed.Advance(time.Unix(1000, 0))
	timed.Advance(time.Unix(1000, 0))
	for _, add := range []func(time.Time, float64) error{bucketed.Add, timed.Add} {
		var err error
		assert.InDelta(t, 1, testing.AllocsPerRun(10, func() { err = add(time.Unix(1, 0).UTC(), 1) }), 0)
		assert.ErrorIs(t, err, ErrLate)
		assert.ErrorContains(t, err, "window: the time is too early: 1970-01-01T00:00:01Z is ")
	}
}
