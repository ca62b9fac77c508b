package momentsbeam

import (
	"encoding"
	"io"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"

	"github.com/moments/moments"
)

// Beam has one registry for elements and another for the fields of structs. In both,
// a state travels in its binary form.
func init() {
	beam.RegisterCoder(reflect.TypeFor[moments.State](), encode, decode)
	beam.RegisterCoder(reflect.TypeFor[moments.Bivariate](), encodePairs, decodePairs)
	registerField[moments.State]()
	registerField[moments.Bivariate]()
}

// stored is a pointer to a type with a binary form.
type stored[T any] interface {
	*T
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// registerField names T with its package's path, because a user's type may have the bare name.
func registerField[T any, P stored[T]]() {
	t := reflect.TypeFor[T]()
	beam.RegisterSchemaProviderWithURN(t, fieldCoder[T, P]{}, t.PkgPath()+"."+t.Name())
}

// Beam finds these by name, so they cannot be generic.

func encode(s moments.State) ([]byte, error)             { return s.MarshalBinary() }
func encodePairs(b moments.Bivariate) ([]byte, error)    { return b.MarshalBinary() }
func decode(data []byte) (moments.State, error)          { return load[moments.State](data) }
func decodePairs(data []byte) (moments.Bivariate, error) { return load[moments.Bivariate](data) }

func load[T any, P stored[T]](data []byte) (value T, err error) {
	err = P(&value).UnmarshalBinary(data)
	return value, err
}

// row stands for a stored type in a schema.
type row struct{ Binary []byte }

// fieldCoder is the beam.SchemaProvider of T.
type fieldCoder[T any, P stored[T]] struct{}

func (fieldCoder[T, P]) FromLogicalType(reflect.Type) (reflect.Type, error) {
	return reflect.TypeFor[row](), nil
}

func (fieldCoder[T, P]) BuildEncoder(reflect.Type) (func(any, io.Writer) error, error) {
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

func (fieldCoder[T, P]) BuildDecoder(reflect.Type) (func(io.Reader) (any, error), error) {
	read, err := coder.RowDecoderForStruct(reflect.TypeFor[row]())
	return func(r io.Reader) (any, error) {
		field, err := read(r)
		if err != nil {
			return nil, err
		}
		return load[T, P](field.(row).Binary)
	}, err
}
