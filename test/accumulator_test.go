package test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// assertAccumulates feeds xs in random pieces, and reads the state between some.
func assertAccumulates[T moments.Number](t *testing.T, a *moments.Accumulator[T], xs []T, label string) {
	r := fixture.Seeded(len(xs))
	a.Reset()
	require.Zero(t, a.State())
	for done := 0; done < len(xs); {
		n := min(len(xs)-done, r.IntN(2<<r.IntN(14)))
		if r.IntN(3) == 0 { // up to a block's end, or beside it
			n = min(len(xs)-done, fixture.BlockLen-done%fixture.BlockLen+r.IntN(3)-1)
		}
		if r.IntN(2) == 0 {
			a.AddSlice(xs[done:][:n])
		} else {
			for _, x := range xs[done:][:n] {
				a.Add(x)
			}
		}
		done += n
		if r.IntN(3) == 0 || done == len(xs) || done%fixture.SegmentLen <= 1 {
			require.Equal(t, moments.Of(xs[:done]), a.State(), "%s, after %d", label, done)
		}
	}
}

func TestAccumulatorHasTheBitsOfOf(t *testing.T) {
	var floats moments.Accumulator[float64]
	var float32s moments.Accumulator[float32]
	var integers moments.Accumulator[int64]
	assert.LessOrEqual(t, unsafe.Sizeof(floats), uintptr(20<<10))
	lengths := []int{5, 3 * fixture.BlockLen, fixture.SegmentLen, fixture.SegmentLen + 7, 2*fixture.SegmentLen + 2100}
	if testing.Short() {
		lengths = lengths[:2]
	}
	for i, f := range fixture.Families {
		xs := f.Make(lengths[i%len(lengths)])
		assertAccumulates(t, &floats, xs, f.Name)
		assertAccumulates(t, &float32s, fixture.Float32s(xs), f.Name)
	}
	for _, f := range integerFamilies {
		for _, n := range lengths {
			r := fixture.Seeded(n)
			assertAccumulates(t, &integers, fixture.Generate(n, func(i int) int64 { return int64(f.Value(r, i)) }),
				f.Name)
		}
	}
}

func TestAccumulatorIsStoredAsItsState(t *testing.T) {
	xs := fixture.SkewedAtOffset.Make(3*fixture.BlockLen + 5)
	for form, stop := range []int{0, 1, 100, fixture.BlockLen, len(xs) - 1, len(xs)} {
		a := new(moments.Accumulator[float64])
		a.AddSlice(xs[:stop])
		assert.Equal(t, fixture.Must(moments.Of(xs[:stop]).MarshalBinary()), fixture.Must(a.MarshalBinary()))
		a = fixture.Reload(t, a, form)
		assert.NoError(t, a.UnmarshalJSON([]byte("{}")))
		assert.ErrorContains(t, a.UnmarshalBinary([]byte("MOMS")), "cut short")
		a.AddSlice(xs[stop:])
		assertWithin(t, fixture.RandomBounds, exact.Of(xs), a.State(), stop)
		assertRange(t, xs, a.State(), stop)
	}
}
