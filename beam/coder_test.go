package momentsbeam_test

import (
	"io"
	"reflect"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
)

// State and Bivariate are a user's types with the names of ours.
type (
	State     struct{ Capital string }
	Bivariate struct{ X, Y int64 }
)

type report struct {
	Where  State
	Values moments.State
	Pairs  moments.Bivariate
}

func somePairs() (b moments.Bivariate) {
	for i, x := range batch(1, 2) {
		b.Add(x, float64(i))
	}
	return b
}

func makePairs([]byte) moments.Bivariate { return somePairs() }
func makeReport(b moments.Bivariate) report {
	return report{State{"Salem"}, moments.Of(batch(1, 2)), b}
}
func keepReport(r report) { results.Store("report", r) }

func init() {
	register.Function1x1(makePairs)
	register.Function1x1(makeReport)
	register.Function1x0(keepReport)
	beam.RegisterType(reflect.TypeFor[report]())

	// Beam registers these under their bare names, and panics if one is taken.
	beam.RegisterSchemaProvider(reflect.TypeFor[State](), plainCoder[State, struct{ Capital string }]{})
	beam.RegisterSchemaProvider(reflect.TypeFor[Bivariate](), plainCoder[Bivariate, struct{ X, Y int64 }]{})
}

// plainCoder sends a T as the Row that has its fields.
type plainCoder[T, Row any] struct{}

func (plainCoder[T, Row]) FromLogicalType(reflect.Type) (reflect.Type, error) {
	return reflect.TypeFor[Row](), nil
}

func (plainCoder[T, Row]) BuildEncoder(reflect.Type) (func(any, io.Writer) error, error) {
	write, err := coder.RowEncoderForStruct(reflect.TypeFor[Row]())
	return func(value any, w io.Writer) error {
		return write(reflect.ValueOf(value).Convert(reflect.TypeFor[Row]()).Interface(), w)
	}, err
}

func (plainCoder[T, Row]) BuildDecoder(reflect.Type) (func(io.Reader) (any, error), error) {
	read, err := coder.RowDecoderForStruct(reflect.TypeFor[Row]())
	return func(r io.Reader) (any, error) {
		row, err := read(r)
		if err != nil {
			return nil, err
		}
		return reflect.ValueOf(row).Convert(reflect.TypeFor[T]()).Interface(), nil
	}, err
}

func TestPairsAndNamesakesSurviveShuffles(t *testing.T) {
	p, s := beam.NewPipelineWithRoot()
	pairs := beam.Reshuffle(s, beam.ParDo(s, makePairs, beam.Impulse(s)))
	beam.ParDo0(s, keepReport, beam.Reshuffle(s, beam.ParDo(s, makeReport, pairs)))
	require.NoError(t, ptest.Run(p))

	got, _ := results.LoadAndDelete("report")
	assert.Equal(t, makeReport(somePairs()), got)
}
