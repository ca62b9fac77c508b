// Package inputtest holds what the tests of the command's readers share.
package inputtest

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/text"
	"github.com/moments/moments/internal/fixture"
)

// Strict refuses a word in a numeric column.
var Strict = input.Options{Options: text.Options{Stray: text.Refuse}}

// Zipped returns a text in gzip.
func Zipped(text string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	fixture.Must(w.Write([]byte(text)))
	fixture.Must(0, w.Close())
	return out.String()
}

// Want gives the values that each column should be read as.
type Want map[string][]float64

// Read returns the states of the columns of the files, by keys and name, and the notes. It
// reads them as files and as streams, which must agree.
func Read[T string | []byte](o input.Options, files ...T) (map[string]moments.State, []string, error) {
	asFile := func(r *bytes.Reader) io.Reader { return io.NewSectionReader(r, 0, r.Size()) }
	asStream := func(r *bytes.Reader) io.Reader { return iotest.HalfReader(r) }
	states, notes, err := readAs(o, files, asFile)
	streamed, _, streamErr := readAs(o, files, asStream)
	if !maps.Equal(states, streamed) || fmt.Sprint(err) != fmt.Sprint(streamErr) {
		panic(fmt.Sprint("a file and a stream differ: ", states, err, streamed, streamErr))
	}
	return states, notes, err
}

func readAs[T string | []byte](o input.Options, files []T,
	open func(*bytes.Reader) io.Reader) (map[string]moments.State, []string, error) {
	table := input.Table{Options: o}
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
	return states, table.Notes(), nil
}

// Check requires the bits that Of gives for the wanted values, and returns the notes.
func Check[T string | []byte](t *testing.T, w Want, o input.Options, data T) []string {
	t.Helper()
	got, notes, err := Read(o, data)
	require.NoError(t, err)
	states := map[string]moments.State{}
	for name, xs := range w {
		states[name] = moments.Of(xs)
	}
	assert.Equal(t, states, got)
	return notes
}

// Endless repeats a text for ever, and counts what was read.
type Endless struct {
	Text   string
	Served int
}

func (e *Endless) Read(buf []byte) (int, error) {
	for n := 0; n < len(buf); {
		n += copy(buf[n:], e.Text[(e.Served+n)%len(e.Text):])
	}
	e.Served += len(buf)
	return len(buf), nil
}
