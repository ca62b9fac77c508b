// Package text reads delimited text into a state for each column and group.
//
// Package layout first guesses how the text holds its table. Then every row passes through the stages of table.go, each
// of which may leave it out. A row that has numbers where the table has them is never taken for a comment or a footer:
// it is counted, or the text is refused with the cause.
package text

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"

	"golang.org/x/text/encoding"

	"github.com/moments/moments/cmd/moments/internal/scan"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// Options says how to read. The zero value detects everything.
type Options struct {
	Encoding  encoding.Encoding // of text without a byte-order mark
	Delimiter byte              // ' ' stands for any run of blanks
	Decimal   byte              // '.' or ','
	Header    *bool             // whether the first row holds names
	RowNames  *bool             // whether each row starts with a field that the header lacks
	Skip      int               // lines to ignore at the top
	Lines     scan.Lines        // the only lines to read
	Missing   []string          // more spellings of a missing value
	NoQuotes  bool              // a quote is a character like any other
	NoTidying bool              // every row below the header is data
	Stray     Stray
	Totals    Totals
}

// Stray says what becomes of a word in a numeric column.
type Stray int

// The choices. The default is Drop, but Refuse for columns that were asked for by name.
const (
	Drop Stray = 1 + iota
	Skip
	Refuse
)

// Refuses reports whether such a word is an error.
func (s Stray) Refuses(named bool) bool {
	return s == Refuse || s == 0 && named
}

// A Target takes what is read.
type Target interface {
	Sheet() *sheet.Sheet
	// Open returns the indexes of the names that hold the keys of groups, and for each name
	// the column that takes its values, or nil.
	Open(names []string) (keys []int, columns []*sheet.Column, err error)
	// Reconcile is called for each column at the end, with the unit of its numbers, and whether they
	// are bare.
	Reconcile(c *sheet.Column, unit string, bare bool) error
	// Notef is called with whatever is left out or assumed, in the manner of fmt.Printf. Notes of one
	// kind have one format.
	Notef(format string, args ...any)
	// Locate adds the name of the text to an error.
	Locate(error) error
}

// A file is one text being read.
type file struct {
	Options
	Target
	named bool // the user named the columns
}

// Read adds the columns of r, whose first bytes are start, to a target.
func Read(r *bufio.Reader, start []byte, o Options, named bool, to Target) error {
	f := &file{o, to, named}
	decoded, err := f.toUTF8(r, start)
	if err != nil {
		return err
	}
	s := scan.New(decoded, scan.Options{
		Skip: f.Skip, Lines: f.Lines, Delimiter: f.Delimiter, NoQuotes: f.NoQuotes, NoComments: f.NoTidying,
	})
	declared, err := s.Start()
	if err != nil {
		return err
	}
	// In some code pages, a bar is also the second byte of a character.
	maySplit := f.Encoding == nil && bytes.Contains(bytes.ToValidUTF8(s.Buffered(), []byte{0xff}), []byte("\xff|"))
	err = f.readTable(s, cmp.Or(f.Delimiter, declared))
	if maySplit && err != nil {
		return fmt.Errorf("%w; or, as the text is not UTF-8, it may need -encoding", err)
	}
	if maySplit && s.Delimiter == '|' {
		f.Notef("the text is not UTF-8, and in a code page such as Big5, GBK or Shift JIS " +
			"some '|' here would be half of a character; if so, use -encoding")
	}
	return err
}
