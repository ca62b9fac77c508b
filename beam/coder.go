package momentsbeam

import (
	"encoding"
	"io"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/graphx/schema"

	"github.com/moments/moments"
)

// Beam has one registry for elements and another for the fields of structs. In both,
// a state travels in its binary form.
func init() {
	beam.RegisterCoder(reflect.TypeFor[moments.State](), encode, decode)
	beam.RegisterCoder(reflect.TypeFor[moments.Bivariate](), encodePairs, decodePairs)
	beam.RegisterCoder(reflect.TypeFor[*moments.Multivariate](), encodeMatrix, decodeMatrix)
	registerField[moments.Multivariate]()
	registerField[moments.State]()
	registerField[moments.Bivariate]()
}

// stored is a pointer to a type with a binary form.
type stored[T any] interface {
	*T
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// registerField names T with its package's path, because a user's type may have the bare name,
// which is what beam.RegisterSchemaProvider would take.
func registerField[T any, P stored[T]]() {
	t := reflect.TypeFor[T]()
	schema.RegisterLogicalType(schema.ToLogicalType(t.PkgPath()+"."+t.Name(), t, reflect.TypeFor[row]()))
	coder.RegisterSchemaProviders(t, fieldEncoder[T, P], fieldDecoder[T, P])
}

// Beam finds these by name, so they cannot be generic.

func encode(s moments.State) ([]byte, error)             { return s.MarshalBinary() }
func encodePairs(b moments.Bivariate) ([]byte, error)    { return b.MarshalBinary() }
func decode(data []byte) (moments.State, error)          { return load[moments.State](data) }
func decodePairs(data []byte) (moments.Bivariate, error) { return load[moments.Bivariate](data) }

func encodeMatrix(m *moments.Multivariate) ([]byte, error) { return m.MarshalBinary() }

func decodeMatrix(data []byte) (*moments.Multivariate, error) {
	m, err := load[moments.Multivariate](data)
	return &m, err
}

func load[T any, P stored[T]](data []byte) (value T, err error) {
	err = P(&value).UnmarshalBinary(data)
	return value, err
}

// row stands for a stored type in a schema.
type row struct{ Binary []byte }

func fieldEncoder[T any, P stored[T]](reflect.Type) (func(any, io.Writer) error, error) {
	write, err := coder.RowEncoderForStruct(reflect.TypeFor[row]())
	return func(field any, w io.Writer) error {
		value := field.(T)
		data, err := P(&value).MarshalBinary()
		if err != nil {
			return err
		}
		return write(row{data}, w)
	}, err
}

func fieldDecoder[T any, P stored[T]](reflect.Type) (func(io.Reader) (any, error), error) {
	read, err := coder.RowDecoderForStruct(reflect.TypeFor[row]())
	return func(r io.Reader) (any, error) {
		field, err := read(r)
		if err != nil {
			return nil, err
		}
		return load[T, P](field.(row).Binary)
	}, err
}
