package sheet

import (
	"math"
	"unsafe"

	"github.com/moments/moments"
)

// A Column holds a state for each group.
type Column struct {
	Name  string
	Unit  string // the currency, percent sign or unit of time that its numbers had
	Mixed bool   // the files disagree about it, and a note has said so
	Bare  bool   // in some file its numbers had no unit

	// What the files so far have held in it.
	Numeric bool
	Blank   bool  // only missing values
	WhyText error // why it was taken for text

	rank      int
	sheet     *Sheet
	discarded bool
	states    []*moments.State // for each group; they are pointers, so that growing never copies much
	missing   []int64          // counts for each group, until there is a state: text needs no more
}

const stateBytes = int(unsafe.Sizeof(moments.State{}))

// Shown reports whether c is among the results.
func (c *Column) Shown() bool {
	return !c.discarded && (c.Numeric || c.WhyText == nil)
}

// Discard leaves c out of the results for good, and frees its states.
func (c *Column) Discard() {
	c.sheet.bytes -= stateBytes*len(c.states) + 8*len(c.missing)
	c.discarded, c.states, c.missing = true, nil, nil
}

// Add adds a value to a group. NaN stands for a missing value.
func (c *Column) Add(group int, x float64) error {
	switch {
	case c.discarded:
		return nil
	case c.states == nil && math.IsNaN(x):
		for len(c.missing) <= group {
			c.missing = append(c.missing, 0)
			c.sheet.bytes += 8
		}
		c.missing[group]++
	default:
		c.at(group).Add(x)
	}
	return c.checkLimit()
}

// Merge adds many values to a group.
func (c *Column) Merge(group int, s moments.State) error {
	if !c.discarded {
		c.at(group).Merge(s)
	}
	return c.checkLimit()
}

func (c *Column) checkLimit() error {
	if c.sheet.bytes > MaxStates*stateBytes {
		return errTooMany
	}
	return nil
}

func (c *Column) at(group int) *moments.State {
	for len(c.states) <= group {
		c.states = append(c.states, new(moments.State))
		c.sheet.bytes += stateBytes
	}
	return c.states[group]
}

// settle moves the counts of missing values into the states.
func (c *Column) settle() error {
	c.sheet.bytes -= 8 * len(c.missing)
	for group, n := range c.missing {
		for range n {
			c.at(group).Add(math.NaN())
		}
		if err := c.checkLimit(); err != nil {
			return err
		}
	}
	c.missing = nil
	return nil
}

// State returns the state of a group in a finished sheet.
func (c *Column) State(group int) moments.State {
	if group < len(c.states) {
		return *c.states[group]
	}
	return moments.State{}
}
