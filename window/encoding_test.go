package window

import (
	"embed"
	"io/fs"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// The files were built from docs/format.md, not by this package. They must never change.
//
//go:embed testdata/v1
var golden embed.FS

func goldenFile(name string) []byte { return fixture.Must(golden.ReadFile("testdata/v1/" + name)) }

func loadGolden[T any, P fixture.Stored[T]](t *testing.T, name string) P {
	return fixture.Golden[T, P](t, goldenFile(name+".bin"), goldenFile(name+".json"))
}

func TestGoldenWindows(t *testing.T) {
	sliding, timed := loadGolden[Sliding](t, "sliding"), loadGolden[Timed](t, "timed")
	assert.True(t, timed.Latest().Equal(time.Unix(100, 500)))
	assertDescribes(t, []float64{2, 4, nan, 5, 9}, sliding.State())
	assertDescribes(t, []float64{2, 4, nan, 5, 9}, timed.State())
	sliding.Add(1)
	require.NoError(t, timed.Add(time.Unix(101, 500), 1))
	assertDescribes(t, []float64{4, nan, 5, 9, 1}, sliding.State())
	assertDescribes(t, []float64{4, nan, 5, 9, 1}, timed.State())

	bucketed := loadGolden[Bucketed](t, "bucketed")
	assertDescribes(t, []float64{4, 6, 8}, bucketed.State())
	require.NoError(t, bucketed.Add(time.Unix(13, 0), 1))
	assertDescribes(t, []float64{6, 8, 1}, bucketed.State())

	decaying := loadGolden[Decaying](t, "decaying")
	decaying.Add(2)
	assert.LessOrEqual(t, exact.Reliability([]float64{1, 4, 2}, []float64{1, 2, 4}).Error(decaying.Variance()), 16.0)
	assert.InDelta(t, 1.75, decaying.State().Weight(), 0)
	assert.InDelta(t, 17.0/7, decaying.Mean(), 0)

	// A loaded window tells what it was made with.
	assert.Equal(t, []any{4, time.Second * 10, 3 * time.Second, time.Second, 1.0},
		[]any{sliding.Size(), timed.Span(), bucketed.Span(), bucketed.Step(), decaying.HalfLife()})
}

func TestGoldenEMAs(t *testing.T) {
	e := loadGolden[EMA](t, "ema") // of 10, 20, NaN and 30
	assert.Equal(t, []float64{0.25, 3, 1, 16.875, 71.484375, 122},
		[]float64{e.Alpha(), float64(e.Count()), float64(e.Skipped()), e.Mean(), e.PopVariance(), e.Variance()})
	e.Add(0.875)
	assert.Equal(t, []float64{12.875, 101.61328125}, []float64{e.Mean(), e.PopVariance()})

	scaled := loadGolden[EMA](t, "ema-scaled") // of 0 and 2^600
	assert.Equal(t, []float64{0.5, 0x1p599, 0x1p599, inf},
		[]float64{scaled.Alpha(), scaled.Mean(), scaled.PopStdDev(), scaled.PopVariance()})
	require.NoError(t, scaled.AddAfter(2, 0x1p599))
	assert.InDelta(t, 0x1p598, scaled.PopStdDev(), 0)
}

// These have a right checksum, as if a faulty program had written them.
func TestInconsistentWindows(t *testing.T) {
	var s Sliding
	var w Timed
	var b Bucketed
	var d Decaying
	var e EMA
	decoders := map[string]func([]byte) error{"sliding": s.UnmarshalBinary, "timed": w.UnmarshalBinary,
		"bucketed": b.UnmarshalBinary, "decaying": d.UnmarshalBinary, "ema": e.UnmarshalBinary}
	for _, c := range []struct {
		file  string
		at    int
		with  byte
		cause string
	}{
		{"sliding", 5, 3, "4 slots, and the size is 3"}, {"sliding", 12, 0x80, "size -"},
		{"sliding", 13, 5, "5 slots of 4"},
		{"sliding", 13, 3, "slot 1 is cumulative"}, {"sliding", 20, 0xff, "cut short"},
		{"sliding", 28, 0x80, "slot 0: a count is negative"},
		{"timed", 9, 1, "outside the span"}, {"timed", 12, 0x80, "span is negative"}, {"timed", 13, 0, "not set"},
		{"timed", 25, 0x7f, "nanoseconds"}, {"timed", 58, 1, "slot 3: the age 1"},
		{"bucketed", 5, 1, "whole steps"}, {"bucketed", 38, 3, "the age 3"}, {"bucketed", 46, 2, "slot 1: the age 2"},
		{"decaying", 12, 0xbf, "half-life"}, {"decaying", 29, 0x7f, "unit weight"}, {"decaying", 46, 1, "cross weight"},
		{"ema", 12, 0x40, "alpha"}, {"ema", 20, 0x40, "both are given"}, {"ema", 28, 0x80, "count is negative"},
		{"ema", 21, 0, "mean is out"}, {"ema", 21, 1, "single value"}, {"ema", 52, 0x7f, "mean is out"},
		{"ema", 60, 0xc0, "variance"}, {"ema", 76, 0x40, "cross weight"}, {"ema", 85, 2, "altered"},
	} {
		assert.ErrorContains(t, decoders[c.file](fixture.Resealed(goldenFile(c.file+".bin"), c.at, c.with)), c.cause)
	}
	assert.Equal(t, []any{Sliding{}, Timed{}, Bucketed{}, Decaying{}, EMA{}}, []any{s, w, b, d, e})
}

func TestDecodersAllocateByTheData(t *testing.T) {
	s, b := fixture.Must(NewSliding(math.MaxInt32)), fixture.Must(NewBucketed(1<<20, 1))
	s.Add(1)
	require.NoError(t, b.Add(time.Unix(0, 1<<20-1), 1))
	require.NoError(t, b.Add(time.Unix(0, 0), 2))
	for form := range 3 {
		assert.Less(t, fixture.Allocated(func() {
			s, b = fixture.Reload(t, s, form), fixture.Reload(t, b, form)
		}), uint64(1<<20))
	}
	assertDescribes(t, []float64{1, 2}, b.State())
}

// The windows are stored and loaded at random places, from their zero values on.
func TestARestartChangesNothing(t *testing.T) {
	sample := fixture.OneIn(t, 10, 10)
	for i, f := range fixture.Families {
		sample.Run(f.Name, func(t *testing.T) {
			r, size, now := fixture.Seeded(i), 1+i%9, time.Unix(-50, 0)
			sliding, timed, bucketed, decaying := new(Sliding), new(Timed), new(Bucketed), new(Decaying)
			if i > 0 {
				sliding, timed = fixture.Must(NewSliding(size)), fixture.Must(NewTimed(time.Duration(size)*time.Second))
				bucketed, decaying = fixture.Must(NewBucketed(time.Duration(size)*time.Second, time.Second)),
					fixture.Must(NewDecaying(0.5))
			}
			s := fixture.Reload(t, sliding, i)
			w := fixture.Reload(t, timed, i)
			b := fixture.Reload(t, bucketed, i)
			d := fixture.Reload(t, decaying, i)
			xs, ages := f.Make(60), make([]int, 0, 60)
			for k, x := range xs {
				now = now.Add(time.Duration(r.IntN(4)) * 500 * time.Millisecond)
				elapsed, batch := r.IntN(3)+40*(r.IntN(12)/11), moments.Of(xs[:k%3])
				for _, sliding := range []*Sliding{sliding, s} {
					sliding.Add(x)
					if k%7 == 0 {
						sliding.AddState(batch)
					}
				}
				assert.Equal(t, []error{timed.Add(now, x), bucketed.Add(now, x), nil},
					[]error{w.Add(now, x), b.Add(now, x), d.AddAfter(float64(elapsed), x)})
				if r.IntN(4) == 0 {
					s, w, b, d = fixture.Reload(t, s, k), fixture.Reload(t, w, k),
						fixture.Reload(t, b, k), fixture.Reload(t, d, k)
				}
				require.Equal(t, []moments.State{sliding.State(), timed.State(), bucketed.State()},
					[]moments.State{s.State(), w.State(), b.State()}, "%s at %d", f.Name, k)
				require.True(t, timed.Latest().Equal(w.Latest()) && bucketed.Latest().Equal(b.Latest()))
				for j := range ages {
					ages[j] += elapsed
				}
				ages = append(ages, 0)
			}
			if i > 0 {
				ws := fixture.Generate(len(xs), func(k int) float64 { return math.Ldexp(1, 500-2*ages[k]) })
				assert.LessOrEqual(t, exact.Reliability(xs, ws).Error(d.Variance()), fixture.HardBounds.Variance)
				assert.LessOrEqual(t, exact.OfWeighted(xs, ws).Mean.Error(d.State().Mean()),
					fixture.HardBounds.Mean, f.Name)
			}
		})
	}
}

func fuzzDecoder[T any, P fixture.Stored[T]](t *testing.T, data []byte, goOn func(P) moments.State) {
	w := P(new(T))
	if w.UnmarshalJSON(data) != nil && w.UnmarshalBinary(fixture.Resealed(data, 0)) != nil {
		require.Zero(t, *w)
		return
	}
	s := goOn(fixture.Reload(t, w, len(data)))
	require.True(t, s.Count() == 0 || s.PopVariance() >= 0, "%v", s)
}

func FuzzDecoders(f *testing.F) {
	for _, file := range fixture.Must(fs.Glob(golden, "testdata/*/*")) {
		f.Add(fixture.Must(golden.ReadFile(file)))
	}
	f.Fuzz(checkDecoders)
}

func TestDecodersOnEdgeNumbers(t *testing.T) {
	fixture.CheckEdgeNumbers(t, golden, checkDecoders)
}

func checkDecoders(t *testing.T, data []byte) {
	fuzzDecoder(t, data, func(w *Sliding) moments.State { w.Add(1); return w.State() })
	fuzzDecoder(t, data, func(w *Timed) moments.State { w.Advance(w.Latest().Add(time.Second)); return w.State() })
	fuzzDecoder(t, data, func(w *Bucketed) moments.State { w.Advance(w.Latest().Add(time.Second)); return w.State() })
	fuzzDecoder(t, data, func(d *Decaying) moments.State { d.Add(1); return d.State() })
	fuzzDecoder(t, data, func(e *EMA) moments.State {
		require.NoError(t, e.Fill(moments.Summaries{}, []float64{1, -3}))
		require.False(t, math.IsNaN(e.Mean()) || e.Count() < 0, "%+v", e)
		return moments.State{}
	})
}
