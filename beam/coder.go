package momentsbeam

import (
	"io"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"

	"github.com/moments/moments"
)

// Beam has one registry for elements and another for the fields of structs. In
// both, a State travels in its binary form.
func init() {
	beam.RegisterCoder(reflect.TypeFor[moments.State](), encode, decode)
	beam.RegisterSchemaProvider(reflect.TypeFor[moments.State](), fieldCoder{})
}

func encode(s moments.State) ([]byte, error) {
	return s.MarshalBinary()
}

func decode(data []byte) (s moments.State, err error) {
	err = s.UnmarshalBinary(data)
	return s, err
}

// row stands for a State in a schema.
type row struct{ Binary []byte }

// fieldCoder is the beam.SchemaProvider of State.
type fieldCoder struct{}

func (fieldCoder) FromLogicalType(reflect.Type) (reflect.Type, error) {
	return reflect.TypeFor[row](), nil
}

func (fieldCoder) BuildEncoder(reflect.Type) (func(any, io.Writer) error, error) {
	write, err := coder.RowEncoderForStruct(reflect.TypeFor[row]())
	return func(s any, w io.Writer) error {
		data, err := encode(s.(moments.State))
		if err != nil {
			return err
		}
		return write(row{data}, w)
	}, err
}

func (fieldCoder) BuildDecoder(reflect.Type) (func(io.Reader) (any, error), error) {
	read, err := coder.RowDecoderForStruct(reflect.TypeFor[row]())
	return func(r io.Reader) (any, error) {
		stored, err := read(r)
		if err != nil {
			return nil, err
		}
		return decode(stored.(row).Binary)
	}, err
}
