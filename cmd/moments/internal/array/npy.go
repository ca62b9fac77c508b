package array

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// A .npy file is NPYMagic, two bytes of version, the length of a header, the
// header as a Python dictionary, and the values.
const (
	NPYMagic     = "\x93NUMPY"
	maxNPYHeader = 1 << 20
)

var npyReaders = map[string]arrayReader{
	"f2": readArray[float32], "f4": readArray[float32], "f8": readArray[float64],
	"i1": readArray[int8], "i2": readArray[int16], "i4": readArray[int32], "i8": readArray[int64],
	"u1": readArray[uint8], "u2": readArray[uint16], "u4": readArray[uint32], "u8": readArray[uint64],
}

// array describes the values of a .npy file.
type array struct {
	layout
	read     arrayReader
	byColumn bool
	rows     int64
	columns  int
}

// ReadNPY returns the state of each column of a .npy file. An *io.SectionReader is
// read on several cores.
func ReadNPY(r io.Reader) ([]moments.State, error) {
	header, err := readNPYHeader(r)
	if err != nil {
		return nil, err
	}
	a, err := parseNPYHeader(header)
	if err != nil {
		return nil, err
	}

	// The file is one part with every column, or a part for each.
	parts, width := 1, a.columns
	if a.byColumn {
		parts, width = a.columns, 1
	}
	partLen := a.rows * a.size * int64(width)
	var states []moments.State
	for i := range int64(parts) {
		part, n, err := a.read(take(r, partLen), width, a.layout)
		if err != nil {
			return nil, err
		}
		if n < partLen {
			return nil,
				fmt.Errorf("the .npy file is cut: it has %d of %d bytes of values", i*partLen+n, int64(parts)*partLen)
		}
		states = append(states, part...)
	}
	if _, err := io.ReadFull(r, make([]byte, 1)); !errors.Is(err, io.EOF) {
		return nil, cmp.Or(err, errors.New("the .npy file goes on after its array"))
	}
	return states, nil
}

// take returns the next n bytes of r or as many as there are, as a section if r is one.
func take(r io.Reader, n int64) io.Reader {
	file, ok := r.(*io.SectionReader)
	if !ok {
		return io.LimitReader(r, n)
	}
	start, _ := file.Seek(0, io.SeekCurrent) // a section fails to seek only before its start
	n = min(n, file.Size()-start)
	_, _ = file.Seek(n, io.SeekCurrent)
	return io.NewSectionReader(file, start, n)
}

func readNPYHeader(r io.Reader) (header string, err error) {
	next := func(n uint32) []byte {
		buf := make([]byte, n)
		if err == nil {
			if _, err = io.ReadFull(r, buf); err != nil && column.UnlessEnd(err) == nil {
				err = errors.New("the .npy file is cut inside its header")
			}
		}
		return buf
	}
	var length uint32
	switch version := next(8)[len(NPYMagic):]; {
	case err != nil:
	case version[0] == 1:
		length = uint32(binary.LittleEndian.Uint16(next(2)))
	case version[0] == 2 || version[0] == 3:
		length = binary.LittleEndian.Uint32(next(4))
	default:
		return "", fmt.Errorf("unsupported .npy version %d.%d", version[0], version[1])
	}
	if length > maxNPYHeader {
		return "", fmt.Errorf("the .npy header is longer than %d bytes, which is the limit", maxNPYHeader)
	}
	header = string(next(length))
	return header, err
}

var (
	npyType  = regexp.MustCompile(`['"]descr['"]\s*:\s*(?:['"]([<>|=]?)([^'"]*)['"]|\[)`)
	npyOrder = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([^)]*)\)`)
)

func parseNPYHeader(header string) (a array, err error) {
	descr := npyType.FindStringSubmatch(header)
	order := npyOrder.FindStringSubmatch(header)
	shape := npyShape.FindStringSubmatch(header)
	if descr == nil || order == nil || shape == nil {
		return a, errors.New("the .npy header is damaged: it lacks descr, fortran_order or shape")
	}
	byteOrder, code := descr[1], descr[2]
	if code == "" {
		return a, errors.New("unsupported .npy type: a structured array; save its fields as plain arrays")
	}
	a.read = npyReaders[code]
	if a.read == nil {
		return a, fmt.Errorf("unsupported .npy type %s: only floats and integers of up to 64 bits can be read",
			column.Quote(byteOrder+code))
	}
	a.size, a.bigEndian, a.byColumn = int64(code[1]-'0'), byteOrder == ">", order[1] == "True"
	if a.size > 1 && byteOrder != "<" && byteOrder != ">" {
		return a, fmt.Errorf("the .npy type %s does not give a byte order", column.Quote(byteOrder+code))
	}
	a.rows, a.columns, err = parseNPYShape(shape[1], a.size)
	return a, err
}

func parseNPYShape(text string, size int64) (rows int64, columns int, err error) {
	fields := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if len(fields) != 1 && len(fields) != 2 {
		return 0, 0, fmt.Errorf("unsupported .npy shape with %d dimensions: only one or two can be read", len(fields))
	}
	shape := [2]int64{1, 1}
	for i, field := range fields {
		shape[i], err = strconv.ParseInt(strings.TrimSuffix(field, "L"), 10, 64)
		if err != nil || shape[i] < 0 {
			return 0, 0, fmt.Errorf("the .npy header is damaged: its shape is %s", column.Quote(text))
		}
	}
	switch {
	case shape[0] == 0 || shape[1] == 0:
		return 0, 0, errors.New("the .npy array is empty")
	case shape[1] > column.Max:
		return 0, 0, column.ErrTooWide
	case shape[0] > math.MaxInt64/size/shape[1]:
		return 0, 0, fmt.Errorf("the .npy header is damaged: no file could hold the shape %s", column.Quote(text))
	}
	return shape[0], int(shape[1]), nil
}
