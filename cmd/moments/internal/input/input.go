// Package input reads the command's files into a sheet of states, in bounded memory.
// It reads delimited text, NumPy arrays, raw floats and saved states.
//
// What it cannot read with confidence is an error, and what it leaves out on
// purpose is a note. docs/command.md gives the rules.
package input

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"

	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/sheet"
	"github.com/moments/moments/cmd/moments/internal/text"
)

// Options says how to read. The zero value selects every column and detects the rest.
type Options struct {
	text.Options
	Columns []string // names, or positions from 1
	By      []string // likewise
	RawSize int      // 8 or 4 for raw little-endian floats
}

// Table gathers the columns of any number of files, merged by name.
type Table struct {
	Options
	OnGroups  func() // if set, it is called when groups are to be read
	Replacing bool   // the file that is being read is to be replaced by the results
	HasData   bool   // some file was not a saved one

	sheet   sheet.Sheet
	notes   notes
	atStake []string // the columns of a saved file that is to be replaced
	found   []string // the elements of Options.Columns that have matched
}

// Read adds the file with the given name, whose contents r yields. Errors start
// with the name. Binary data in an *io.SectionReader is read on several cores.
func (t *Table) Read(name string, r io.Reader) error {
	f := &file{name, t}
	if err := f.read(r, true); err != nil {
		return f.Locate(err)
	}
	return nil
}

// Finish returns the results, with the columns in the order of Options.Columns or else of
// first appearance.
func (t *Table) Finish() (*sheet.Sheet, error) {
	for _, want := range t.Columns {
		if !slices.Contains(t.found, want) {
			return nil, fmt.Errorf("no column is called %q", want)
		}
	}
	if err := t.sheet.Finish(); err != nil {
		return nil, err
	}
	for range t.sheet.Rows() {
		return &t.sheet, nil
	}
	return nil, errors.New("no column is numeric in every file; -stray skip counts words as skipped")
}

// Lost lists the columns that a file which is to be replaced holds, and the results do not.
func (t *Table) Lost() string {
	shown := map[string]bool{}
	for _, c := range t.sheet.Columns {
		shown[c.Name] = c.Shown()
	}
	return column.List(slices.DeleteFunc(t.atStake, func(name string) bool { return shown[name] }))
}

// A file is one input on its way into a table.
type file struct {
	name string
	*Table
}

// Sheet is where the states go.
func (f *file) Sheet() *sheet.Sheet { return &f.sheet }

// Open returns the indexes of the names that hold the keys, and for each name the column
// that takes its values, or nil.
func (f *file) Open(names []string) (keys []int, columns []*sheet.Column, err error) {
	f.HasData = true
	wanted := f.By
	if wanted == nil {
		wanted = f.sheet.By // as a saved file has set it
	}
	var by []string
	for _, want := range wanted {
		i := find(names, want)
		if i < 0 {
			return nil, nil,
				fmt.Errorf("no column is called %s, to group by; there are %s", column.Quote(want), column.List(names))
		}
		if !slices.Contains(keys, i) {
			keys, by = append(keys, i), append(by, names[i])
		}
	}
	if err := f.groupBy(by); err != nil {
		return nil, nil, err
	}
	columns, err = f.choose(names, keys)
	return keys, columns, err
}

func (f *file) groupBy(names []string) error {
	if len(names) > 0 && f.OnGroups != nil {
		f.OnGroups()
	}
	return f.sheet.GroupBy(names)
}

// find returns the index of a name or a position, or −1.
func find(names []string, want string) int {
	i := slices.Index(names, column.CleanName(want))
	if position, err := strconv.Atoi(want); i < 0 && err == nil && position <= len(names) {
		return max(position, 0) - 1
	}
	return i
}

// choose returns the column for each name that is selected: by default, all but the keys.
func (f *file) choose(names []string, keys []int) (columns []*sheet.Column, err error) {
	ranks := map[int]int{}
	for rank, want := range f.Columns {
		if i := find(names, want); i >= 0 {
			ranks[i] = rank
			f.found = append(f.found, want)
		}
	}
	if len(f.Columns) > 0 && len(ranks) == 0 {
		return nil, fmt.Errorf("no column is called %s; there are %s", column.List(f.Columns), column.List(names))
	}
	columns = make([]*sheet.Column, len(names))
	for i, name := range names {
		if rank, ok := ranks[i]; ok || len(f.Columns) == 0 && !slices.Contains(keys, i) {
			columns[i], err = f.sheet.Column(name, rank)
			if err != nil {
				return nil, err
			}
		}
	}
	return columns, nil
}

// Reconcile takes the unit that c has in this file, and judges what the files together
// have held in it.
func (f *file) Reconcile(c *sheet.Column, unit string, bare bool) error {
	var conflict error
	c.Bare = c.Bare || bare
	switch {
	case c.Mixed:
	case c.Unit != "" && unit != "" && unit != c.Unit, c.Bare && column.ExcludesBare(cmp.Or(c.Unit, unit)):
		conflict = fmt.Errorf("column %s is in %s here, and in %s in another file", column.Quote(c.Name),
			cmp.Or(unit, "no unit"), cmp.Or(c.Unit, "no unit"))
		if f.Stray == text.Skip {
			return conflict
		}
	case c.Numeric && c.WhyText != nil:
		conflict = fmt.Errorf("column %s holds numbers in one file and text in another: %w",
			column.Quote(c.Name), c.WhyText)
	}
	c.Unit = cmp.Or(c.Unit, unit)
	switch {
	case conflict == nil:
		return nil
	case f.Stray.Refuses(len(f.Columns) > 0):
		return conflict
	case f.Stray == text.Skip && c.Shown():
		f.Notef("%v; such cells count as skipped", conflict)
	default:
		c.Discard()
		f.Notef("%v; the column was left out, as -stray drop has it", conflict)
	}
	c.Mixed = true
	return nil
}

// Locate puts the name of the file before err.
func (f *file) Locate(err error) error {
	var path *fs.PathError
	if errors.As(err, &path) {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

// Notef records something that was left out or assumed.
func (f *file) Notef(format string, args ...any) {
	f.notes.add(f.name, format, args...)
}
