// Package input reads the command's files into one state for each column, in
// bounded memory. It reads delimited text, NumPy arrays and raw floats.
//
// What it cannot read with confidence is an error, and what it leaves out on
// purpose is a note. docs/command.md gives the rules.
package input

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/array"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/text"
)

// Options says how to read. The zero value selects every column and detects the rest.
type Options struct {
	text.Options
	Columns []string // names, or positions from 1
	RawSize int      // 8 or 4 for raw little-endian floats
}

// Column is the result for one column.
type Column = text.Column

// Table gathers the columns of any number of files, merged by name.
type Table struct {
	Options
	Notes []string // what was left out or assumed

	columns []Column
	index   map[string]int
	found   map[int]bool // the elements of Options.Columns that have matched
}

// Read adds the file with the given name, whose contents r yields. Errors start
// with the name. Binary data in an *io.SectionReader is read on several cores.
func (t *Table) Read(name string, r io.Reader) error {
	if t.index == nil {
		t.index, t.found = map[string]int{}, map[int]bool{}
	}
	f := &file{name, t}
	columns, err := f.read(r)
	if err != nil {
		return f.locate(err)
	}
	for _, c := range columns {
		if c.WhyText != nil {
			c.WhyText = f.locate(c.WhyText)
		}
		if err := t.merge(c); err != nil {
			return f.locate(err)
		}
	}
	return nil
}

func (t *Table) merge(c Column) error {
	i, known := t.index[c.Name]
	if !known {
		if len(t.columns) == column.Max {
			return column.ErrTooWide
		}
		t.index[c.Name] = len(t.columns)
		t.columns = append(t.columns, c)
		return nil
	}
	old := &t.columns[i]
	old.State.Merge(c.State)
	old.WhyText = cmp.Or(old.WhyText, c.WhyText)
	if old.WhyText != nil && old.State.Count() > 0 {
		return fmt.Errorf("column %q holds numbers in one file and text in another: %w", c.Name, old.WhyText)
	}
	return nil
}

// Columns returns the numeric columns, in the order of Options.Columns or else of
// first appearance.
func (t *Table) Columns() ([]Column, error) {
	for i, want := range t.Options.Columns {
		if !t.found[i] {
			return nil, fmt.Errorf("no column is called %q", want)
		}
	}
	columns := slices.DeleteFunc(slices.Clone(t.columns), func(c Column) bool { return c.WhyText != nil })
	slices.SortStableFunc(columns, func(a, b Column) int { return a.Rank - b.Rank })
	return columns, nil
}

// A file is one input on its way into a table.
type file struct {
	name string
	*Table
}

func (f *file) read(source io.Reader) ([]Column, error) {
	r := bufio.NewReader(source)
	start, err := r.Peek(r.Size())
	binary := io.Reader(r)
	if file, ok := source.(*io.SectionReader); ok {
		binary = io.NewSectionReader(file.Outer())
	}
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case len(start) == 0:
		return nil, column.ErrEmpty
	case bytes.HasPrefix(start, []byte(array.NPYMagic)):
		if f.RawSize != 0 {
			return nil, errors.New("this is a .npy file; read it without -raw")
		}
		return f.unnamed(array.ReadNPY(binary))
	case f.RawSize != 0:
		return f.unnamed(array.ReadRaw(binary, f.RawSize))
	}
	return text.Read(r, start, f.Options.Options, text.Selection{Choose: f.choose, Required: len(f.Options.Columns) > 0}, f.note)
}

// choose returns, for each name, its rank among the selected columns or else −1.
func (f *file) choose(names []string) ([]int, error) {
	ranks := make([]int, len(names))
	if len(f.Options.Columns) == 0 {
		return ranks, nil
	}
	for i := range ranks {
		ranks[i] = -1
	}
	for rank, want := range f.Options.Columns {
		i := slices.Index(names, column.CleanName(want))
		if position, err := strconv.Atoi(want); i < 0 && err == nil && position <= len(names) {
			i = max(position, 0) - 1
		}
		if i >= 0 {
			ranks[i], f.found[rank] = rank, true
		}
	}
	if slices.Max(ranks) < 0 {
		return nil, fmt.Errorf("no column is called %s; there are %s", column.List(f.Options.Columns), column.List(names))
	}
	return ranks, nil
}

// unnamed returns the selected columns of an input without names.
func (f *file) unnamed(states []moments.State, err error) (columns []Column, _ error) {
	if err != nil {
		return nil, err
	}
	names := column.DefaultNames(len(states))
	ranks, err := f.choose(names)
	for i, rank := range ranks {
		if rank >= 0 {
			columns = append(columns, Column{Name: names[i], State: states[i], Rank: rank})
		}
	}
	return columns, err
}

// locate puts the name of the file before err.
func (f *file) locate(err error) error {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

func (f *file) note(err error) {
	f.Notes = append(f.Notes, f.locate(err).Error())
}
