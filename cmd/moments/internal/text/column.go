package text

import (
	"math"
	"regexp"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// A textColumn takes the cells of one column. It is numeric unless most of the
// cells that hold anything are words.
type textColumn struct {
	name     string
	unnamed  bool // the name is a default
	rank     int  // negative if not selected
	batchLen int

	floats   *column.Batch[float64]
	signed   *column.Batch[int64]
	unsigned *column.Batch[uint64]

	numbers, words int64
	filled         bool  // some cell was not empty
	fault          error // the first cell that could not be taken
	nearMiss       bool  // that cell is like 5 kg or $5
}

var faults = map[kind]string{
	word:      "is not a number",
	ambiguous: "is ambiguous; say which mark is the decimal one, with -decimal . or -decimal ,",
	wrongMark: "does not use the decimal mark of the other numbers",
	tooLarge:  "is too large for a float64",
}

var numberWithUnit = regexp.MustCompile(`^[^\pL\d]*\d[\d.,]*\D*$`)

// add takes one cell. It fails only when more cells could hardly make the column text.
func (c *textColumn) add(value cell, text []byte, line int) error {
	switch value.kind {
	case empty, missing:
		c.filled = c.filled || value.kind == missing
		addTo(&c.floats, math.NaN(), c.batchLen)
		return nil
	case float:
		addTo(&c.floats, math.Float64frombits(value.bits), c.batchLen)
	case signed:
		addTo(&c.signed, int64(value.bits), c.batchLen)
	case unsigned:
		addTo(&c.unsigned, value.bits, c.batchLen)
	default:
		if c.fault == nil {
			c.fault = errorAt(line, "column %s: %s %s", column.Quote(c.name), column.Quote(legacyToUTF8(text)), faults[value.kind])
			c.nearMiss = numberWithUnit.Match(text)
		}
	}
	if value.kind == word {
		c.words++
	} else {
		c.numbers++
	}
	if c.fault != nil && c.numbers > 2*c.words+1000 {
		return c.fault
	}
	return nil
}

func addTo[T moments.Number](b **column.Batch[T], x T, batchLen int) {
	if *b == nil {
		*b = &column.Batch[T]{Length: batchLen}
	}
	(*b).Add(x)
}

func (c *textColumn) isText() bool {
	return c.words > c.numbers
}

// isSpare reports whether the column is so far only a trailing delimiter's.
func (c *textColumn) isSpare() bool {
	return c.unnamed && !c.filled && c.numbers+c.words == 0
}

func (c *textColumn) state() moments.State {
	s := c.floats.State()
	s.Merge(c.signed.State())
	s.Merge(c.unsigned.State())
	return s
}
