package stored

import (
	"encoding/binary"
	"fmt"
	"reflect"
)

// In binary, a record is its fields in order, little-endian and without padding. A slice is
// its length in four bytes, and then its elements.
const lengthSize = 4

func appendFields(data []byte, record any) []byte {
	r := reflect.Indirect(reflect.ValueOf(record))
	for i := range r.NumField() {
		field := r.Field(i)
		if field.Kind() == reflect.Slice {
			data = binary.LittleEndian.AppendUint32(data, uint32(field.Len()))
		}
		// Fails only for types without a fixed size.
		data, _ = binary.Append(data, binary.LittleEndian, field.Interface())
	}
	return data
}

// readFields fills a record from what lies between a header and a trailer of the given sizes.
// It allocates nothing until it has found that the data is as long as it claims to be.
func readFields(record any, data []byte, header, trailer int) error {
	r := reflect.ValueOf(record).Elem()
	lengths, size := make([]int, r.NumField()), int64(header)
	for i := range lengths {
		t, n := r.Field(i).Type(), int64(1)
		if t.Kind() == reflect.Slice {
			t, n, size = t.Elem(), 0, size+lengthSize
			if size <= int64(len(data)) {
				n = int64(binary.LittleEndian.Uint32(data[size-lengthSize:]))
			}
		}
		lengths[i], size = int(n), size+n*int64(binary.Size(reflect.New(t).Interface()))
	}
	size += int64(trailer)
	switch {
	case int64(len(data)) < size:
		return fmt.Errorf("the data is cut short: %d bytes of %d", len(data), size)
	case int64(len(data)) > size:
		return fmt.Errorf("the data is too long: %d bytes, not %d", len(data), size)
	}
	data = data[header:]
	for i, n := range lengths {
		field := r.Field(i)
		target := field.Addr()
		if field.Kind() == reflect.Slice {
			field.Set(reflect.MakeSlice(field.Type(), n, n))
			target, data = field, data[lengthSize:]
		}
		used, err := binary.Decode(data, binary.LittleEndian, target.Interface())
		if err != nil {
			return err
		}
		data = data[used:]
	}
	return nil
}
