package input_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/array"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/inputtest"
)

var nan = math.NaN()

func pack(order binary.ByteOrder, values any) []byte {
	data, err := binary.Append(nil, order, values)
	if err != nil {
		panic(err)
	}
	return data
}

func npy(descr, fortran, shape string, values []byte) []byte {
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': %s, }  \n", descr, fortran, shape)
	return append(append(binary.LittleEndian.AppendUint16([]byte(array.NPYMagic+"\x01\x00"), uint16(len(header))),
		header...), values...)
}

func testNPYType[T moments.Number](t *testing.T, code string) {
	const rows = column.SegmentLen + 100
	r := rand.New(rand.NewPCG(1, 2))
	byRow, byColumn := make([]T, 3*rows), make([]T, 3*rows)
	for i := range byRow {
		byRow[i] = T(int64(r.Uint64()))
		byColumn[i%3*rows+i/3] = byRow[i]
	}
	columns := map[string]moments.State{}
	for i := range 3 {
		columns[fmt.Sprint("column ", i+1)] = moments.Of(byColumn[i*rows:][:rows])
	}
	for mark, order := range map[string]binary.ByteOrder{"<": binary.LittleEndian, ">": binary.BigEndian} {
		descr := "'" + mark + code + "'"
		got, _, err := inputtest.Read(input.Options{},
			npy(descr, "False", fmt.Sprintf("(%d,)", 3*rows), pack(order, byRow)))
		require.NoError(t, err, descr)
		assert.Equal(t, map[string]moments.State{"value": moments.Of(byRow)}, got, descr)

		for fortran, values := range map[string][]T{"False": byRow, "True": byColumn} {
			got, _, err := inputtest.Read(input.Options{},
				npy(descr, fortran, fmt.Sprintf("(%d, 3)", rows), pack(order, values)))
			require.NoError(t, err, descr)
			assert.Equal(t, columns, got, "%s, fortran_order %s", descr, fortran)
		}
	}
}

func TestNPYTypes(t *testing.T) {
	testNPYType[float32](t, "f4")
	testNPYType[float64](t, "f8")
	testNPYType[int8](t, "i1")
	testNPYType[int16](t, "i2")
	testNPYType[int32](t, "i4")
	testNPYType[int64](t, "i8")
	testNPYType[uint8](t, "u1")
	testNPYType[uint16](t, "u2")
	testNPYType[uint32](t, "u4")
	testNPYType[uint64](t, "u8")

	halves := []uint16{0x3c00, 0xc000, 0x7bff, 0x0001, 0x7c00, 0xfe00}
	inputtest.Check(t, inputtest.Want{"value": {1, -2, 65504, 0x1p-24, math.Inf(1), nan}}, input.Options{},
		npy("'>f2'", "False", "(6,)", pack(binary.BigEndian, halves)))
}

func TestNPYVersion2(t *testing.T) {
	header := `{"shape":(2L,),"fortran_order":False,"descr":"|u1"}`
	inputtest.Check(t, inputtest.Want{"value": {1, 255}}, input.Options{},
		array.NPYMagic+"\x02\x00"+string(pack(binary.LittleEndian, uint32(len(header))))+header+"\x01\xff")
}

func TestNPYRefusals(t *testing.T) {
	good := npy("'<f8'", "True", "(2, 2)", make([]byte, 32))
	for n := len(array.NPYMagic); n < len(good); n++ {
		_, _, err := inputtest.Read(input.Options{}, good[:n])
		assert.ErrorContains(t, err, "f: the .npy file is cut", n)
	}
	for message, data := range map[string][]byte{
		"goes on after its array":      append(good, 0),
		`unsupported .npy type "<c16"`: npy("'<c16'", "False", "(1,)", nil),
		`unsupported .npy type "|O"`:   npy("'|O'", "False", "(1,)", nil),
		"a structured array":           npy("[('a', '<f8')]", "False", "(1,)", nil),
		"does not give a byte order":   npy("'=f8'", "False", "(1,)", nil),
		"with 3 dimensions":            npy("'<f8'", "False", "(1, 1, 1)", nil),
		"with 0 dimensions":            npy("'<f8'", "False", "()", nil),
		"array is empty":               npy("'<f8'", "False", "(0,)", nil),
		`its shape is "-1,"`:           npy("'<f8'", "False", "(-1,)", nil),
		"no file could hold":           npy("'<f8'", "False", "(4611686018427387904, 4)", nil),
		"more than 16384 columns":      npy("'<f8'", "False", "(1, 16385)", nil),
		"it lacks descr":               npy("'<f8'", "Maybe", "(1,)", nil),
		"version 9.0":                  []byte(array.NPYMagic + "\x09\x00"),
		"header is longer":             []byte(array.NPYMagic + "\x02\x00\xff\xff\xff\xff"),
	} {
		_, _, err := inputtest.Read(input.Options{}, data)
		assert.ErrorContains(t, err, message)
	}
	for data, doubt := range map[string]string{array.NPYMagic + "\x01\x00": "read it without -raw",
		inputtest.Zipped("1")[:8]: "starts like a gzip file"} {
		_, notes, err := inputtest.Read(input.Options{RawSize: 8}, data)
		require.NoError(t, err)
		assert.Contains(t, notes[0], doubt)
		_, _, err = inputtest.Read(input.Options{RawSize: 8}, data+"cut")
		assert.ErrorContains(t, err, doubt)
	}
}

func TestRawFloatsAreReadOrRefused(t *testing.T) {
	xs := []float64{1, 2.5, nan, -4}
	for size, data := range map[int][]byte{8: pack(binary.LittleEndian, xs),
		4: pack(binary.LittleEndian, []float32{1, 2.5, float32(nan), -4})} {
		inputtest.Check(t, inputtest.Want{"value": xs}, input.Options{RawSize: size}, data)
		_, _, err := inputtest.Read(input.Options{RawSize: size}, data[1:])
		assert.ErrorContains(t, err, "f: the last value is cut")
	}

	shrunk := io.NewSectionReader(bytes.NewReader(make([]byte, 1<<20)), 0, 2<<20)
	assert.EqualError(t, (&input.Table{Options: input.Options{RawSize: 8}}).Read("f", shrunk),
		"f: the file shrank while it was read")
}
