package window

import (
	"math"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

func at(seconds int) time.Time { return time.Unix(int64(seconds), 0) }

func TestSlidingAccuracy(t *testing.T) {
	var worst fixture.Errors
	sample := fixture.OneIn(t, 4, 4)
	for i, f := range fixture.Families {
		for j, size := range withLongWindow([]int{1, 2, 5, 20, 300}, i) {
			sample.Run(fixture.Case(f.Name, "size", size), func(t *testing.T) {
				xs := f.Make(30 + 5*size/2)
				if (i+j)%2 == 0 {
					spoil(xs)
				}
				w := fixture.Must(NewSliding(size))
				for k, x := range xs {
					w.Add(x)
					if k%(len(xs)/7) == 3 {
						worst = worst.Worst(assertDescribes(t, last(xs, k, size), w.State(), f.Name, size, k))
					}
				}
			})
		}
	}
	t.Logf("worst errors: %v", worst)
}

// Values and batches come at random times, against a plain list of them.
func TestQueuesHoldWhatAListHolds(t *testing.T) {
	const size, span = 7, 10
	r := fixture.Seeded(1)
	sliding, timed := fixture.Must(NewSliding(size)), fixture.Must(NewTimed(span*time.Second))
	var batches [][]float64
	var times []int
	for now, i := 0, 0; i < fixture.Size(150, 500, 1500); i++ {
		now += r.IntN(1 + r.IntN(1+r.IntN(16)))
		batch := fixture.Generate(r.IntN(4), func(int) float64 {
			return fixture.Pick(r.IntN(9) == 0, nan, 1e9+fixture.Bell(r))
		})
		if len(batch) == 1 {
			sliding.Add(batch[0])
			require.NoError(t, timed.Add(at(now), batch[0]))
		} else {
			sliding.AddState(moments.Of(batch))
			require.NoError(t, timed.AddState(at(now), moments.Of(batch)))
		}
		batches, times = append(batches, batch), append(times, now)
		if r.IntN(20) == 0 {
			now += r.IntN(2 * span)
			timed.Advance(at(now))
		}
		first, _ := slices.BinarySearch(times, now-span+1)
		assertDescribes(t, slices.Concat(batches[max(0, len(batches)-size):]...), sliding.State(), "Sliding", i)
		assertDescribes(t, slices.Concat(batches[first:]...), timed.State(), "Timed", i)
		if r.IntN(100) == 0 {
			sliding.Reset()
			timed.Reset()
			batches, times, now = nil, nil, -now
		}
	}
}

func TestTimedHoldsAHalfOpenSpan(t *testing.T) { // as pandas 1.5.3 gives for rolling("10s")
	w := fixture.Must(NewTimed(10 * time.Second))
	var counts, means []float64
	for i, x := range []float64{1, 3, 8, 4, 6} {
		require.NoError(t, w.Add(at([]int{0, 0, 4, 4, 10}[i]), x))
		counts, means = append(counts, w.State().Weight()), append(means, w.State().Mean())
	}
	assert.Equal(t, [][]float64{{1, 2, 3, 4, 3}, {1, 2, 4, 4, 6}}, [][]float64{counts, means})

	before := w.State()
	assert.ErrorContains(t, w.Add(at(9), 1), "earlier than the latest")
	assert.ErrorContains(t, w.AddState(at(9), before), "earlier than the latest")
	w.Advance(at(2))
	assert.Equal(t, before, w.State())
	w.Advance(at(14))
	assert.Equal(t, moments.Of([]float64{6}), w.State())
	assert.Error(t, w.Add(at(13), 1))
}

func TestTimesCenturiesApart(t *testing.T) {
	w := fixture.Must(NewTimed(math.MaxInt64)) // 292 years
	for i, year := range []int{-500, 1, 200, 400, 600, 3000, 3290} {
		require.NoError(t, w.Add(time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC), 1))
		assert.Equal(t, []int64{1, 1, 2, 2, 2, 1, 2}[i], w.State().Count(), year)
	}
}

func TestQueuesTakeMemoryAsSlotsCome(t *testing.T) {
	bytes := func(q *valueQueue) int { return len(q.Ring) * int(unsafe.Sizeof(valueSlot{})) }
	huge := fixture.Must(NewSliding(math.MaxInt))
	full := fixture.Must(NewSliding(100))
	timed := fixture.Must(NewTimed(5000 * time.Second))
	now := 0
	add := func() {
		now++
		full.Add(1)
		full.AddState(timed.State())
		_ = timed.Add(at(now), float64(now))
	}
	for i := 1; i <= 6000; i++ {
		huge.Add(1)
		add()
		require.LessOrEqual(t, max(bytes(&huge.slots), bytes(&timed.slots)), 160*max(i, 100))
	}
	assert.Equal(t, 136*100, bytes(&full.slots))
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		for range 6000 {
			add()
		}
	}))

	timed.Advance(at(now + 4900))
	assert.LessOrEqual(t, bytes(&timed.slots), 160*100)
	assertDescribes(t, fixture.Generate(100, func(i int) float64 { return float64(now - i) }), timed.State())
}

func TestConstructorsRefuseBadArguments(t *testing.T) {
	_, err := NewSliding(0)
	assert.ErrorContains(t, err, "size 0")
	_, err = NewTimed(-time.Second)
	assert.ErrorContains(t, err, "span -1s")
	d := fixture.Must(NewDecaying(1))
	d.Add(1)
	before := *d
	for _, bad := range []float64{-1, nan, inf} {
		_, err = NewDecaying(bad)
		assert.ErrorContains(t, err, "half-life")
		assert.ErrorContains(t, d.AddAfter(bad, 2), "elapsed")
	}
	_, err = NewDecaying(0)
	assert.ErrorContains(t, err, "half-life 0")
	assert.Equal(t, before, *d)
}

func TestZeroValuesHoldTheLatest(t *testing.T) {
	var sliding Sliding
	var timed Timed
	var decaying Decaying
	for i := range 3 {
		sliding.Add(float64(i))
		decaying.Add(float64(i))
		require.NoError(t, timed.Add(at(i), float64(i)))
	}
	assert.Equal(t, []float64{2, 2, 2},
		[]float64{sliding.State().Mean(), timed.State().Mean(), decaying.State().Mean()})
}
