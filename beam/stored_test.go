package momentsbeam_test

import (
	"bytes"
	"encoding"
	"reflect"
	"testing"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/meanvar"
	"github.com/moments/moments/window"
)

// everything has a field of each stored type, by value or by pointer.
type everything struct {
	State     *moments.State
	Matrix    *moments.Multivariate
	Floats    moments.Accumulator[float64]
	Durations *moments.Accumulator[time.Duration]
	Small     meanvar.State
	Sliding   *window.Sliding
	Timed     *window.Timed
	Bucketed  *window.Bucketed
	Decaying  window.Decaying
	EMA       window.EMA
}

func makeEverything([]byte) everything {
	e := everything{
		State:     new(moments.State),
		Matrix:    fixture.Must(moments.NewMultivariate(1)),
		Durations: new(moments.Accumulator[time.Duration]),
		Sliding:   fixture.Must(window.NewSliding(2)),
		Timed:     fixture.Must(window.NewTimed(time.Hour)),
		Bucketed:  fixture.Must(window.NewBucketed(time.Hour, time.Minute)),
		Decaying:  *fixture.Must(window.NewDecaying(3)),
		EMA:       *fixture.Must(window.NewEMA(0.25)),
	}
	for i, x := range []float64{2, 4, 9} {
		at := time.Unix(int64(i), 0)
		e.State.Add(x)
		e.Small.Add(x)
		e.Floats.Add(x)
		e.Durations.Add(time.Duration(x))
		e.Sliding.Add(x)
		e.Decaying.Add(x)
		e.EMA.Add(x)
		fixture.Must(0, e.Matrix.AddRows([]float64{x}, 1))
		fixture.Must(0, e.Timed.Add(at, x))
		fixture.Must(0, e.Bucketed.Add(at, x))
	}
	return e
}

func slidingOf(e everything) *window.Sliding { return e.Sliding }
func keepEverything(e everything)            { results.Store("everything", e) }
func keepSliding(w *window.Sliding)          { results.Store("sliding", w) }

func init() {
	register.Function1x1(makeEverything)
	register.Function1x1(slidingOf)
	register.Function1x0(keepEverything)
	register.Function1x0(keepSliding)
	beam.RegisterType(reflect.TypeFor[everything]())
}

func binaryOf(value any) []byte {
	return fixture.Must(value.(encoding.BinaryMarshaler).MarshalBinary())
}

func TestEveryStoredTypeSurvivesAShuffleAsAField(t *testing.T) {
	p, s := beam.NewPipelineWithRoot()
	shuffled := beam.Reshuffle(s, beam.ParDo(s, makeEverything, beam.Impulse(s)))
	beam.ParDo0(s, keepEverything, shuffled)
	beam.ParDo0(s, keepSliding, beam.Reshuffle(s, beam.ParDo(s, slidingOf, shuffled)))
	require.NoError(t, ptest.Run(p))

	want := makeEverything(nil)
	got, _ := results.LoadAndDelete("everything")
	for field, value := range reflect.ValueOf(want).Fields() {
		arrived := reflect.ValueOf(got).FieldByName(field.Name)
		assert.Equal(t, binaryOf(value.Interface()), binaryOf(arrived.Interface()), field.Name)
	}
	sliding, _ := results.LoadAndDelete("sliding")
	assert.Equal(t, binaryOf(want.Sliding), binaryOf(sliding))
}

func TestEveryStoredTypeSurvivesTheCoderAlone(t *testing.T) {
	for _, field := range reflect.ValueOf(makeEverything(nil)).Fields() {
		value := reflect.Indirect(field)
		pointer := reflect.New(value.Type())
		pointer.Elem().Set(value)
		for _, element := range []reflect.Value{value, pointer} {
			var wire bytes.Buffer
			require.NoError(t, beam.NewElementEncoder(element.Type()).Encode(element.Interface(), &wire))
			got, err := beam.NewElementDecoder(element.Type()).Decode(&wire)
			require.NoError(t, err)
			assert.IsType(t, element.Interface(), got)
			assert.Equal(t, binaryOf(element.Interface()), binaryOf(got), element.Type())
		}
	}
}
