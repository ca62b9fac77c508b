package input_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/cmd/moments/internal/input"
)

// race runs ours and theirs in turns, and reports the median ratio of their times.
func race(b *testing.B, size int, unit string, ours, theirs func()) {
	timed := func(f func()) float64 {
		start := time.Now()
		f()
		return time.Since(start).Seconds()
	}
	var ratios, speeds []float64
	for b.Loop() {
		t := timed(ours)
		ratios, speeds = append(ratios, t/timed(theirs)), append(speeds, float64(size)/t/1e6)
	}
	median := func(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
	b.ReportMetric(median(ratios), unit)
	b.ReportMetric(median(speeds), "MB/s")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkRaw compares reading a cached file with only reading its bytes.
func BenchmarkRaw(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	doubles, singles := make([]float64, 1<<20), make([]float32, 2<<20)
	for i := range singles {
		doubles[i/2], singles[i] = r.NormFloat64(), float32(r.NormFloat64())
	}
	for _, values := range []any{doubles, singles} {
		size := 8
		if _, ok := values.([]float32); ok {
			size = 4
		}
		b.Run(fmt.Sprintf("type=float%d", 8*size), func(b *testing.B) {
			path, data := filepath.Join(b.TempDir(), "raw"), bytes.Repeat(pack(binary.LittleEndian, values), 64)
			require.NoError(b, os.WriteFile(path, data, 0o600))
			with := func(use func(io.Reader)) func() {
				return func() {
					file, err := os.Open(path)
					require.NoError(b, err)
					use(io.NewSectionReader(file, 0, int64(len(data))))
					require.NoError(b, file.Close())
				}
			}
			buf := make([]byte, 128<<10)
			race(b, len(data), "time/read",
				with(func(r io.Reader) {
					require.NoError(b, (&input.Table{Options: input.Options{RawSize: size}}).Read("f", r))
				}),
				with(func(r io.Reader) {
					for err := error(nil); err == nil; {
						_, err = r.Read(buf)
					}
				}))
		})
	}
}

func makeText(rows int, format string) []byte {
	r := rand.New(rand.NewPCG(1, 2))
	text := []byte("a,b,c\n")
	for range rows {
		text = fmt.Appendf(text, format+"\n", 100*r.NormFloat64(), r.ExpFloat64(), r.IntN(1e6))
	}
	return text
}

func readText(b *testing.B, text []byte) func() {
	return func() { require.NoError(b, new(input.Table).Read("f", bytes.NewReader(text))) }
}

var sink float64

// BenchmarkText compares the reader with a loop of encoding/csv and ParseFloat.
func BenchmarkText(b *testing.B) {
	for _, tt := range [][2]string{{"short", "%.2f,%.3f,%d"}, {"full", "%v,%v,%d"},
		{"exponent", "%.18e,%.18e,%d"}, {"mixed", "%.2f,%.3f,\"item %d\""}} {
		b.Run("numbers="+tt[0], func(b *testing.B) {
			text := makeText(500_000, tt[1])
			race(b, len(text), "time/csv", readText(b, text), func() {
				r := csv.NewReader(bytes.NewReader(text))
				r.ReuseRecord = true
				for row, err := r.Read(); err == nil; row, err = r.Read() {
					for _, field := range row {
						x, _ := strconv.ParseFloat(field, 64)
						sink += x
					}
				}
			})
		})
	}
}

// BenchmarkScaling compares a text with a tenth of it.
func BenchmarkScaling(b *testing.B) {
	long, short := makeText(5_000_000, "%.2f,%.3f,%d"), makeText(500_000, "%.2f,%.3f,%d")
	race(b, len(long), "time/tenth", readText(b, long), readText(b, short))
}
