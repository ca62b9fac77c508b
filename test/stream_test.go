package test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// readLen is the number of values that ReadFrom asks for at a time.
const readLen = 8 * fixture.BlockLen

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestStreamsMatchOf(t *testing.T) {
	splits := map[string]func(io.Reader) io.Reader{
		"whole": func(r io.Reader) io.Reader { return r }, "bytes": iotest.OneByteReader,
		"halves": iotest.HalfReader, "data with EOF": iotest.DataErrReader,
		"ragged": func(r io.Reader) io.Reader {
			random := fixture.Seeded(5)
			return readerFunc(func(p []byte) (int, error) {
				return r.Read(p[:min(len(p), random.IntN(3)*random.IntN(999))])
			})
		},
	}
	for _, n := range append(fixture.Lengths(), readLen, fixture.SegmentLen, 2*fixture.SegmentLen+fixture.BlockLen+1) {
		xs := fixture.TenthMissing.Make(n)
		want, data := moments.Of(xs), fixture.Must(binary.Append(nil, binary.LittleEndian, xs))
		assert.Equal(t, want, moments.OfSeq(slices.Values(xs)))
		for name, split := range splits {
			var s moments.State
			assert.EqualValues(t, len(data), fixture.Must(s.ReadFrom(split(bytes.NewReader(data)))))
			assert.Equal(t, want, s, "%d values, %s", n, name)
		}
	}
	assert.Zero(t, moments.OfSeq(nil))
}

func TestReadFromKeepsWholeValues(t *testing.T) {
	xs := fixture.BellAtOffset.Make(readLen + 10)
	data := fixture.Must(binary.Append(nil, binary.LittleEndian, xs))
	for _, size := range []int{0, 3, 8, 83, 8 * readLen, 8*readLen + 13} {
		for _, failure := range []error{io.EOF, errors.New("disk on fire"),
			io.ErrUnexpectedEOF, fmt.Errorf("wrapped: %w", io.EOF)} {
			s, want := moments.Of([]float64{1, 2}), moments.Of([]float64{1, 2})
			want.AddSlice(xs[:size/8])
			n, err := s.ReadFrom(
				iotest.DataErrReader(io.MultiReader(bytes.NewReader(data[:size]), iotest.ErrReader(failure))))
			assert.EqualValues(t, size, n)
			assert.Equal(t, want, s)
			switch {
			case failure.Error() != "EOF":
				assert.Equal(t, failure, err)
			case size%8 != 0:
				assert.Equal(t, io.ErrUnexpectedEOF, err)
			default:
				assert.NoError(t, err)
			}
		}
	}
}

func TestReadFromBrokenReaders(t *testing.T) {
	for cause, r := range map[string]io.Reader{
		"nil reader":          nil,
		"return no data":      readerFunc(func([]byte) (int, error) { return 0, nil }),
		"impossible count -1": readerFunc(func([]byte) (int, error) { return -1, nil }),
		"impossible count":    readerFunc(func(p []byte) (int, error) { return len(p) + 1, nil }),
	} {
		var s moments.State
		_, err := s.ReadFrom(r)
		assert.ErrorContains(t, err, cause)
		assert.Zero(t, s)
	}
}

func TestReadFromUsesConstantMemory(t *testing.T) {
	size := int64(fixture.Pick(*long, 40<<30, 16<<20))
	pattern := fixture.Must(
		binary.Append(nil, binary.LittleEndian, slices.Repeat([]float64{1e9 - 1, 1e9 + 1}, readLen)))
	endless := readerFunc(func(p []byte) (int, error) { return copy(p, pattern), nil })

	var s moments.State
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	n, err := s.ReadFrom(io.LimitReader(endless, size))
	runtime.ReadMemStats(&after)

	require.NoError(t, err)
	assert.Equal(t, []int64{size, size / 8}, []int64{n, s.Count()})
	assert.Equal(t, []float64{1e9, 1, -2}, []float64{s.Mean(), s.PopVariance(), s.PopExKurtosis()})
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20))
	t.Logf("%d bytes read, %d allocated", n, after.TotalAlloc-before.TotalAlloc)
}

// The scratch memory comes from a pool, so a call must leave nothing in it.
func TestStreamsStartAfresh(t *testing.T) {
	long, short := fixture.BellAtOffset.Make(fixture.SegmentLen+1), []float64{1, 2, 6}
	for _, xs := range [][]float64{long, short, long[:fixture.BlockLen+1], nil, short} {
		assert.Equal(t, moments.Of(xs), moments.OfSeq(slices.Values(xs)))
		var s moments.State
		fixture.Must(s.ReadFrom(bytes.NewReader(fixture.Must(binary.Append(nil, binary.LittleEndian, xs)))))
		assert.Equal(t, moments.Of(xs), s)
	}
}
