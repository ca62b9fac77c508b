package cell

import (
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
		if got := parsePlain([]byte(text), '.'); got != (Cell{Kind: Float, Bits: math.Float64bits(want)}) {
			t.Fatalf("%s: got %v", text, math.Float64frombits(got.Bits))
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
		require.Equal(t, decimal.MatchString(text), got.Kind != Word)
		if got.Kind == Word {
			return
		}
		assert.Equal(t, got, parsePlain([]byte(strings.Replace(text, ".", ",", 1)), ','))
		x, err := strconv.ParseFloat(text, 64)
		switch got.Kind {
		case Float:
			assert.Equal(t, math.Float64bits(x), got.Bits)
		case Signed, Unsigned:
			exact, _ := new(big.Rat).SetString(text)
			assert.Equal(t, exact.RatString(), map[Kind]string{Signed: strconv.FormatInt(int64(got.Bits), 10),
				Unsigned: strconv.FormatUint(got.Bits, 10)}[got.Kind])
		default:
			assert.Error(t, err)
		}
	})
}
