package text

import (
	"cmp"
	"math"
	"regexp"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/scan"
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

	unit     cell.Unit // of the first number with one
	hasUnit  bool      // there was such a number here
	bareLine int       // of the first number but 0 without one

	strays   int64
	stray    error // the first of them
	nearMiss bool  // it is like 5 kg
	doubt    error // the first number that could be read in two ways

	showsMark bool  // a number in this column, or a flag, shows the decimal mark
	guess     error // the first number that was read by the mark of another column
}

var faults = map[cell.Kind]string{
	cell.Word:      "is not a number",
	cell.Ambiguous: "is ambiguous; say which mark is the decimal one, with -decimal . or -decimal ,",
	cell.WrongMark: "does not use the decimal mark of the other numbers, which -decimal sets",
	cell.TooLarge:  "is too large for a float64",
	cell.WrongUnit: "is not in the unit of the numbers above",
}

var numberWithUnit = regexp.MustCompile(`^[^\pL\d]*\d[\d.,]*\D*$`)

// add takes one cell. It fails only when more cells could hardly make the column text.
func (c *textColumn) add(group int, value cell.Cell, text []byte, line int) error {
	if value.Kind == cell.Word && c.stray != nil && !c.skips { // the usual cell of a text column
		c.words++
		return nil
	}
	if value.Kind.IsValue() && !c.takesUnit(value, line) {
		value.Kind = cell.WrongUnit
	}
	if value.Guessed && !c.showsMark && c.guess == nil && !value.Unit.GroupsWithCommas() {
		c.guess = scan.ErrorAt(line, "column %s: %s was taken for thousands, because another column shows the other "+
			"mark to be the decimal one; -decimal says which it is", c.quoted, column.Quote(text))
	}
	switch {
	case value.Kind <= cell.Missing:
		c.filled = c.filled || value.Kind == cell.Missing
	case value.Kind == cell.Word:
		c.words++
	default:
		c.numbers++
	}
	if value.Kind > cell.Missing && !value.Kind.IsValue() {
		c.noteFault(value.Kind, text, line)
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

// takesUnit reports whether a number goes with those before. A bare one goes with a currency,
// which is often shown only in the first row, but not with a percentage or a duration.
func (c *textColumn) takesUnit(value cell.Cell, line int) bool {
	switch {
	case value.Unit == 0 && value.Float() == 0:
	case value.Unit == 0 && c.hasUnit && c.unit.ExcludesBare(), value.Unit.ExcludesBare() && c.bareLine > 0:
		return false
	case value.Unit == 0:
		c.bareLine = cmp.Or(c.bareLine, line)
	default:
		c.unit, c.hasUnit = cmp.Or(c.unit, value.Unit), true
		return c.unit == value.Unit
	}
	return true
}

func (c *textColumn) noteFault(k cell.Kind, text []byte, line int) {
	first := &c.doubt
	if k != cell.Ambiguous {
		first = &c.stray
		c.strays++
	}
	if *first != nil {
		return
	}
	*first = scan.ErrorAt(line, "column %s: %s %s", c.quoted, column.Quote(cell.LegacyToUTF8(text)), faults[k])
	c.plain, c.nearMiss = false, c.nearMiss || len(text) <= cell.MaxPatternLen && numberWithUnit.Match(text)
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
func (c *textColumn) store(group int, value cell.Cell, line int) (err error) {
	if !value.Kind.IsValue() {
		value = cell.Cell{Kind: cell.Float, Bits: math.Float64bits(math.NaN())}
	}
	switch {
	case c.batchLen > 0 && value.Kind == cell.Float:
		c.floats.add(value.Float(), c.batchLen)
	case c.batchLen > 0 && value.Kind == cell.Signed:
		c.signed.add(int64(value.Bits), c.batchLen)
	case c.batchLen > 0:
		c.unsigned.add(value.Bits, c.batchLen)
	case value.Kind == cell.Float:
		err = c.out.Add(group, value.Float())
	case value.Kind == cell.Signed:
		err = c.out.Merge(group, moments.Of([]int64{int64(value.Bits)}))
	default:
		err = c.out.Merge(group, moments.Of([]uint64{value.Bits}))
	}
	if err != nil {
		return scan.ErrorAt(line, "%w", err)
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
