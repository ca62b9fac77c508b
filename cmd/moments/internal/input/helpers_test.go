package input

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"math"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/text"
)

type layout = text.Options

var nan = math.NaN()

// want gives the values that each column should be read as.
type want map[string][]float64

// read returns the states of the columns of the files, by keys and name, and the notes. It
// reads them as files and as streams, which must agree.
func read[T string | []byte](o Options, files ...T) (map[string]moments.State, []string, error) {
	asFile := func(r *bytes.Reader) io.Reader { return io.NewSectionReader(r, 0, r.Size()) }
	asStream := func(r *bytes.Reader) io.Reader { return iotest.HalfReader(r) }
	states, notes, err := readAs(o, files, asFile)
	streamed, _, streamErr := readAs(o, files, asStream)
	if !maps.Equal(states, streamed) || fmt.Sprint(err) != fmt.Sprint(streamErr) {
		panic(fmt.Sprint("a file and a stream differ: ", states, err, streamed, streamErr))
	}
	return states, notes, err
}

func readAs[T string | []byte](o Options, files []T,
	open func(*bytes.Reader) io.Reader) (map[string]moments.State, []string, error) {
	table := Table{Options: o}
	for _, data := range files {
		if err := table.Read("f", open(bytes.NewReader([]byte(data)))); err != nil {
			return nil, nil, err
		}
	}
	results, err := table.Finish()
	if err != nil {
		return nil, nil, err
	}
	states := map[string]moments.State{}
	for row := range results.Rows() {
		states[strings.Join(append(row.Key.Cells(), row.Column), "/")] = row.State
	}
	return states, table.Notes, nil
}

// check requires the bits that Of gives for the wanted values, and returns the notes.
func check[T string | []byte](t *testing.T, w want, o Options, data T) []string {
	t.Helper()
	got, notes, err := read(o, data)
	require.NoError(t, err)
	states := map[string]moments.State{}
	for name, xs := range w {
		states[name] = moments.Of(xs)
	}
	assert.Equal(t, states, got)
	return notes
}

// endless repeats a text for ever, and counts what was read.
type endless struct {
	text string
	read int
}

func (e *endless) Read(buf []byte) (int, error) {
	for n := 0; n < len(buf); {
		n += copy(buf[n:], e.text[(e.read+n)%len(e.text):])
	}
	e.read += len(buf)
	return len(buf), nil
}
