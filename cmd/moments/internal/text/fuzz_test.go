package text

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The scanner reads back whatever encoding/csv writes.
func FuzzScanner(f *testing.F) {
	f.Add("a", "b,\"c\"\r\nd", "")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		var text bytes.Buffer
		rows := [][]string{{a, b, c}, {c, a}}
		require.NoError(t, csv.NewWriter(&text).WriteAll(rows))
		s := scanner{rest: text.Bytes(), ended: true}
		s.setDelimiter(',')
		for _, row := range rows {
			require.NoError(t, s.next())
			require.Len(t, s.fields, len(row))
			for i, field := range s.fields {
				assert.Equal(t, strings.Trim(row[i], " \t"),
					strings.Trim(strings.ReplaceAll(string(field), `""`, `"`), " \t"))
			}
		}
		assert.Empty(t, s.rest)
	})
}

func TestRoundingAgreesWithStrconv(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		m, k := r.Uint64N(1e19)>>r.IntN(64), r.IntN(30)
		if r.IntN(2) == 0 { // at or beside a tie
			k = r.IntN(4)
			m = (1<<53|r.Uint64N(1<<53)|1)*powersOfFive[k] + r.Uint64N(3) - 1
		}
		text := fmt.Sprintf("%de-%d", m, k)
		want, _ := strconv.ParseFloat(text, 64)
		if got := parsePlain([]byte(text), '.'); got != (cell{kind: float, bits: math.Float64bits(want)}) {
			t.Fatalf("%s: got %v", text, math.Float64frombits(got.bits))
		}
	}
}

// Numbers agree with strconv, and long integers with math/big.
func FuzzNumber(f *testing.F) {
	for _, s := range []string{"1", "-0.5", "9007199254740993", "-9223372036854775809", "18446744073709551616",
		"1.e5", "0.1234567890123456789", "12345678901234567.", "1e", "."} {
		f.Add(s)
	}
	decimal := regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	f.Fuzz(func(t *testing.T, text string) {
		got := parsePlain([]byte(text), '.')
		require.Equal(t, decimal.MatchString(text), got.kind != word)
		if got.kind == word {
			return
		}
		assert.Equal(t, got, parsePlain([]byte(strings.Replace(text, ".", ",", 1)), ','))
		x, err := strconv.ParseFloat(text, 64)
		switch got.kind {
		case float:
			assert.Equal(t, math.Float64bits(x), got.bits)
		case signed, unsigned:
			exact, _ := new(big.Rat).SetString(text)
			assert.Equal(t, exact.RatString(), map[kind]string{signed: strconv.FormatInt(int64(got.bits), 10),
				unsigned: strconv.FormatUint(got.bits, 10)}[got.kind])
		default:
			assert.Error(t, err)
		}
	})
}
