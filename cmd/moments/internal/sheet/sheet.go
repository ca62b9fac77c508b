// Package sheet holds the command's results: a state for each column in each group.
package sheet

import (
	"fmt"
	"iter"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// The limits that bound the memory of groups.
const (
	MaxStates   = 2_000_000
	MaxKeyBytes = 64 << 20
)

// A Sheet gathers columns by name and groups by key, each in order of first appearance.
// Without grouping it has one group, whose key is empty.
type Sheet struct {
	By      []string // the names of the columns that hold the keys
	Columns []*Column
	Shown   []*Column // those among the results, once the sheet is finished
	groups

	decided bool // By has been set, even if to nothing
	named   map[string]*Column
	bytes   int // of states
}

// GroupBy sets the grouping, or checks that it is the one set before.
func (s *Sheet) GroupBy(names []string) error {
	if s.decided && !slices.Equal(names, s.By) {
		return fmt.Errorf("this is %s, and cannot be merged with what is %s", Grouping(names), Grouping(s.By))
	}
	s.By, s.decided = names, true
	return nil
}

// Grouping describes a grouping in a message.
func Grouping(names []string) string {
	if len(names) == 0 {
		return "not grouped"
	}
	return "grouped by " + column.List(names)
}

var errTooMany = fmt.Errorf(
	"groups times columns come to more than %d states, which is the limit; use fewer of -by or -columns", MaxStates)

// Column returns the column with a name, which it adds if need be.
func (s *Sheet) Column(name string, rank int) (*Column, error) {
	if c := s.named[name]; c != nil {
		return c, nil
	}
	if len(s.Columns) == column.Max {
		return nil, column.ErrTooWide
	}
	if s.named == nil {
		s.named = map[string]*Column{}
	}
	c := &Column{Name: name, rank: rank, sheet: s}
	s.named[name], s.Columns = c, append(s.Columns, c)
	return c, nil
}

// Finish readies s for reading, with the columns in order of rank.
func (s *Sheet) Finish() error {
	s.Columns = slices.DeleteFunc(s.Columns, func(c *Column) bool { return !c.Numeric && !c.Blank && c.WhyText == nil })
	slices.SortStableFunc(s.Columns, func(a, b *Column) int { return a.rank - b.rank })
	for _, c := range s.Columns {
		if !c.Shown() {
			continue
		}
		s.Shown = append(s.Shown, c)
		if err := c.settle(); err != nil {
			return err
		}
	}
	return nil
}

// A Row is the result for one column in one group.
type Row struct {
	Key    Key
	Column string
	State  moments.State
}

// Rows yields the results, group by group. It leaves out a column in a group that
// only occurs in files without that column.
func (s *Sheet) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		columns := slices.Clone(s.Shown)
		for group := range s.Groups() {
			// A wide file with few groups must not slow the many groups of another.
			columns = slices.DeleteFunc(columns, func(c *Column) bool { return group >= len(c.states) })
			for _, c := range columns {
				state := c.State(group)
				if state != (moments.State{}) && !yield(Row{s.Key(group), c.Name, state}) {
					return
				}
			}
		}
	}
}
