package sheet

import (
	"math"
	"unsafe"

	"github.com/moments/moments"
)

// A Column holds a state for each group.
type Column struct {
	Name string
	Unit string // the currency, percent sign or unit of time that its numbers had
	Bare bool   // in some file they had none

	// What the files so far have held in it.
	Numeric bool
	Blank   bool  // only gaps
	WhyText error // why it was taken for text

	rank      int
	sheet     *Sheet
	discarded bool
	pages     [][]moments.State // so that growing never copies much
	gaps      []int64           // for each group, until there is a state: text needs no more
}

const (
	pageLen    = 1024
	stateBytes = int(unsafe.Sizeof(moments.State{}))
)

// Shown reports whether c is among the results.
func (c *Column) Shown() bool {
	return !c.discarded && (c.Numeric || c.WhyText == nil)
}

// Discard leaves c out of the results for good, and frees its states.
func (c *Column) Discard() {
	for _, page := range c.pages {
		c.sheet.bytes -= stateBytes * len(page)
	}
	c.sheet.bytes -= 8 * len(c.gaps)
	c.discarded, c.pages, c.gaps = true, nil, nil
}

// Add adds a value to a group. NaN stands for a gap.
func (c *Column) Add(group int, x float64) error {
	switch {
	case c.discarded:
		return nil
	case c.pages == nil && math.IsNaN(x):
		for len(c.gaps) <= group {
			c.gaps, c.sheet.bytes = append(c.gaps, 0), c.sheet.bytes+8
		}
		c.gaps[group]++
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
	for len(c.pages) <= group/pageLen {
		c.pages = append(c.pages, nil)
	}
	page := &c.pages[group/pageLen]
	if more := group%pageLen + 1 - len(*page); more > 0 {
		if len(*page)+more > cap(*page) {
			*page = append(make([]moments.State, 0, min(2*len(*page)+more, pageLen)), *page...)
		}
		*page, c.sheet.bytes = (*page)[:len(*page)+more], c.sheet.bytes+more*stateBytes
	}
	return &(*page)[group%pageLen]
}

// settle moves the gaps into the states.
func (c *Column) settle() error {
	c.sheet.bytes -= 8 * len(c.gaps)
	for group, n := range c.gaps {
		for range n {
			c.at(group).Add(math.NaN())
		}
		if err := c.checkLimit(); err != nil {
			return err
		}
	}
	c.gaps = nil
	return nil
}

// State returns the state of a group in a finished sheet.
func (c *Column) State(group int) moments.State {
	if group/pageLen < len(c.pages) && group%pageLen < len(c.pages[group/pageLen]) {
		return c.pages[group/pageLen][group%pageLen]
	}
	return moments.State{}
}
