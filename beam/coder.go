package momentsbeam

import (
	"encoding"
	"io"
	"reflect"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/graphx/schema"

	"github.com/moments/moments"
	"github.com/moments/moments/meanvar"
	"github.com/moments/moments/window"
)

// Beam's default coder drops unexported fields without an error. So every type that has a binary
// form is registered to travel in that form.
func init() {
	registerStored[moments.State]()
	registerStored[moments.Bivariate]()
	registerStored[moments.Multivariate]()
	registerStored[meanvar.State]()

	registerStored[window.Sliding]()
	registerStored[window.Timed]()
	registerStored[window.Bucketed]()
	registerStored[window.Decaying]()
	registerStored[window.EMA]()

	registerStored[moments.Accumulator[float32]]()
	registerStored[moments.Accumulator[float64]]()
	registerStored[moments.Accumulator[int]]()
	registerStored[moments.Accumulator[int8]]()
	registerStored[moments.Accumulator[int16]]()
	registerStored[moments.Accumulator[int32]]()
	registerStored[moments.Accumulator[int64]]()
	registerStored[moments.Accumulator[uint]]()
	registerStored[moments.Accumulator[uint8]]()
	registerStored[moments.Accumulator[uint16]]()
	registerStored[moments.Accumulator[uint32]]()
	registerStored[moments.Accumulator[uint64]]()
	registerStored[moments.Accumulator[uintptr]]()
	registerStored[moments.Accumulator[time.Duration]]()
}

// registerStored enters T in Beam's two registries: one is for elements, and the other for the
// fields of structs.
func registerStored[T encoding.BinaryMarshaler]() {
	t := reflect.TypeFor[T]()
	beam.RegisterCoder(t, encode, decode)
	beam.RegisterCoder(reflect.PointerTo(t), encode, decode)

	// The name has the package's path, because a user's type may have the bare name, which is
	// what beam.RegisterSchemaProvider would take.
	schema.RegisterLogicalType(schema.ToLogicalType(t.PkgPath()+"."+t.Name(), t, reflect.TypeFor[row]()))
	coder.RegisterSchemaProviders(t, fieldEncoder, fieldDecoder)
}

func encode(value beam.T) ([]byte, error) {
	return value.(encoding.BinaryMarshaler).MarshalBinary()
}

// decode returns a value of type t, which is a stored type or a pointer to one.
func decode(t reflect.Type, data []byte) (beam.T, error) {
	if t.Kind() == reflect.Pointer {
		pointer := reflect.New(t.Elem()).Interface()
		return pointer, pointer.(encoding.BinaryUnmarshaler).UnmarshalBinary(data)
	}
	pointer, err := decode(reflect.PointerTo(t), data)
	return reflect.ValueOf(pointer).Elem().Interface(), err
}

// row stands for a stored type in a schema.
type row struct{ Binary []byte }

func fieldEncoder(reflect.Type) (func(any, io.Writer) error, error) {
	write, err := coder.RowEncoderForStruct(reflect.TypeFor[row]())
	return func(field any, w io.Writer) error {
		data, err := encode(field)
		if err != nil {
			return err
		}
		return write(row{data}, w)
	}, err
}

func fieldDecoder(t reflect.Type) (func(io.Reader) (any, error), error) {
	read, err := coder.RowDecoderForStruct(reflect.TypeFor[row]())
	return func(r io.Reader) (any, error) {
		field, err := read(r)
		if err != nil {
			return nil, err
		}
		return decode(t, field.(row).Binary)
	}, err
}
