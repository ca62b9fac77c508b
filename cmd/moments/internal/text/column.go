package text

import (
	"cmp"
	"math"
	"regexp"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A textColumn takes the cells of one column. It is numeric unless most of the
// cells that hold anything are words.
type textColumn struct {
	name    string
	quoted  string        // the name, for messages
	unnamed bool          // the name is a default
	out     *sheet.Column // nil if not selected

	batchLen int // 0 if there are groups, which go straight to out
	floats   batch[float64]
	signed   batch[int64]
	unsigned batch[uint64]

	refuses, skips bool // a stray cell; if neither, it drops the column

	numbers, words int64
	filled         bool // some cell was not empty
	plain          bool // a number without a unit needs no look

	unit     unit // of the first number with one
	dressed  bool // there was such a number here
	bareLine int  // of the first number but 0 without one

	strays   int64
	stray    error // the first of them
	nearMiss bool  // it is like 5 kg
	doubt    error // the first number that could be read in two ways

	showsMark bool  // a number in this column, or a flag, shows the decimal mark
	guess     error // the first number that was read by the mark of another column
}

var faults = map[kind]string{
	word:      "is not a number",
	ambiguous: "is ambiguous; say which mark is the decimal one, with -decimal . or -decimal ,",
	wrongMark: "does not use the decimal mark of the other numbers, which -decimal sets",
	tooLarge:  "is too large for a float64",
	wrongUnit: "is not in the unit of the numbers above",
}

var numberWithUnit = regexp.MustCompile(`^[^\pL\d]*\d[\d.,]*\D*$`)

// add takes one cell. It fails only when more cells could hardly make the column text.
func (c *textColumn) add(group int, value cell, text []byte, line int) error {
	if value.kind == word && c.stray != nil && !c.skips { // the usual cell of a text column
		c.words++
		return nil
	}
	if value.kind.isValue() && !c.takesUnit(value, line) {
		value.kind = wrongUnit
	}
	if value.guessed && !c.showsMark && c.guess == nil && !value.unit.groupsWithCommas() {
		c.guess = errorAt(line, "column %s: %s was taken for thousands, because another column shows the other "+
			"mark to be the decimal one; -decimal says which it is", c.quoted, column.Quote(text))
	}
	switch {
	case value.kind <= missing:
		c.filled = c.filled || value.kind == missing
	case value.kind == word:
		c.words++
	default:
		c.numbers++
	}
	if value.kind > missing && !value.kind.isValue() {
		c.noteFault(value.kind, text, line)
	}
	if refusal := c.refusal(); refusal != nil && c.numbers > 2*c.words+1000 {
		return refusal
	}
	if c.stray != nil && !c.skips {
		return nil
	}
	c.plain = c.bareLine > 0 && c.unit == 0 && c.refusal() == nil && c.batchLen > 0
	return c.store(group, value, line)
}

// inItsUnit converts a duration to the unit of the column's first. Any other cell stays as it is.
func (c *textColumn) inItsUnit(value cell) cell {
	if value.unit == 0 {
		return value
	}
	return c.convert(value)
}

func (c *textColumn) convert(value cell) cell {
	if value.unit.isTime() && value.kind == float && c.unit.isTime() {
		x := column.Convert(value.float(), column.Nanoseconds(value.unit.String()), column.Nanoseconds(c.unit.String()))
		value.unit, value.bits = c.unit, math.Float64bits(x)
	}
	return value
}

// takesUnit reports whether a number goes with those before. A bare one goes with a currency,
// which is often shown only in the first row, but not with a percentage or a duration.
func (c *textColumn) takesUnit(value cell, line int) bool {
	switch {
	case value.unit == 0 && value.float() == 0:
	case value.unit == 0 && c.dressed && c.unit.excludesBare(), value.unit.excludesBare() && c.bareLine > 0:
		return false
	case value.unit == 0:
		c.bareLine = cmp.Or(c.bareLine, line)
	default:
		c.unit, c.dressed = cmp.Or(c.unit, value.unit), true
		return c.unit == value.unit
	}
	return true
}

func (c *textColumn) noteFault(k kind, text []byte, line int) {
	first := &c.doubt
	if k != ambiguous && k != wrongMark {
		first = &c.stray
		c.strays++
	}
	if *first != nil {
		return
	}
	*first = errorAt(line, "column %s: %s %s", c.quoted, column.Quote(legacyToUTF8(text)), faults[k])
	c.plain, c.nearMiss = false, c.nearMiss || numberWithUnit.Match(text)
	if first == &c.stray && !c.skips {
		c.out.Discard()
	}
}

// refusal returns what stops the command if the column is numeric.
func (c *textColumn) refusal() error {
	switch {
	case c.stray == nil || c.skips:
		return c.doubt
	case c.refuses:
		return c.stray
	}
	return nil
}

// store adds a value to a group, or to a batch if there are none. Any other cell is a missing value.
func (c *textColumn) store(group int, value cell, line int) (err error) {
	if !value.kind.isValue() {
		value = cell{kind: float, bits: math.Float64bits(math.NaN())}
	}
	switch {
	case c.batchLen > 0 && value.kind == float:
		c.floats.add(value.float(), c.batchLen)
	case c.batchLen > 0 && value.kind == signed:
		c.signed.add(int64(value.bits), c.batchLen)
	case c.batchLen > 0:
		c.unsigned.add(value.bits, c.batchLen)
	case value.kind == float:
		err = c.out.Add(group, value.float())
	case value.kind == signed:
		err = c.out.Merge(group, moments.Of([]int64{int64(value.bits)}))
	default:
		err = c.out.Merge(group, moments.Of([]uint64{value.bits}))
	}
	if err != nil {
		return errorAt(line, "%w", err)
	}
	return nil
}

func (c *textColumn) isText() bool {
	return c.words > c.numbers
}

// isSpare reports whether the column is so far only a trailing delimiter's.
func (c *textColumn) isSpare() bool {
	return c.unnamed && !c.filled && c.numbers+c.words == 0
}

// A batch takes the values of a column one at a time, and hands them to the kernels together.
type batch[T moments.Number] struct {
	pending []T
	total   moments.State
}

func (b *batch[T]) add(x T, length int) {
	b.pending = append(b.pending, x)
	if len(b.pending) == length {
		b.state()
	}
}

func (b *batch[T]) state() moments.State {
	b.total.Merge(moments.Of(b.pending))
	b.pending = b.pending[:0]
	return b.total
}
