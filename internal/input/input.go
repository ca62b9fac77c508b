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
	"slices"
	"strconv"

	"golang.org/x/text/encoding"

	"github.com/moments/moments"
)

// The limits that bound memory.
const (
	maxColumns = 1 << 14
	maxRow     = 4 << 20 // bytes of text
	maxName    = 1 << 10 // bytes
)

var (
	errEmpty   = errors.New("the input is empty")
	errTooWide = fmt.Errorf("more than %d columns, which is the limit", maxColumns)
)

// Options says how to read. The zero value selects every column and detects the rest.
type Options struct {
	Columns   []string          // names, or positions from 1
	RawSize   int               // 8 or 4 for raw little-endian floats
	Encoding  encoding.Encoding // of text without a byte-order mark
	Delimiter byte              // ' ' stands for any run of blanks
	Decimal   byte              // '.' or ','
	Header    *bool             // whether the first row holds names
	Skip      int               // lines to ignore at the top
	Missing   []string          // more spellings of a missing value
}

// Column is the result for one column.
type Column struct {
	Name  string
	State moments.State

	rank    int   // place in Options.Columns
	whyText error // why it was left out, if it was
}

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
		if err := t.merge(c); err != nil {
			return f.locate(err)
		}
	}
	return nil
}

func (t *Table) merge(c Column) error {
	i, known := t.index[c.Name]
	if !known {
		if len(t.columns) == maxColumns {
			return errTooWide
		}
		t.index[c.Name] = len(t.columns)
		t.columns = append(t.columns, c)
		return nil
	}
	old := &t.columns[i]
	old.State.Merge(c.State)
	old.whyText = cmp.Or(old.whyText, c.whyText)
	if old.whyText != nil && old.State.Count() > 0 {
		return fmt.Errorf("column %q holds numbers in one file and text in another: %w", c.Name, old.whyText)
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
	columns := slices.DeleteFunc(slices.Clone(t.columns), func(c Column) bool { return c.whyText != nil })
	slices.SortStableFunc(columns, func(a, b Column) int { return a.rank - b.rank })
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
		return nil, errEmpty
	case bytes.HasPrefix(start, []byte(npyMagic)):
		if f.RawSize != 0 {
			return nil, errors.New("this is a .npy file; read it without -raw")
		}
		return f.readNPY(binary)
	case f.RawSize != 0:
		return f.readRaw(binary)
	}
	text, err := toUTF8(r, start, f.Encoding)
	if err != nil {
		return nil, err
	}
	return f.readText(text)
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
		i := slices.Index(names, cleanName(want))
		if position, err := strconv.Atoi(want); i < 0 && err == nil && position <= len(names) {
			i = max(position, 0) - 1
		}
		if i >= 0 {
			ranks[i], f.found[rank] = rank, true
		}
	}
	if slices.Max(ranks) < 0 {
		return nil, fmt.Errorf("no column is called %s; there are %s", list(f.Options.Columns), list(names))
	}
	return ranks, nil
}
