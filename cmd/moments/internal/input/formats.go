package input

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/array"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/saved"
	"github.com/moments/moments/cmd/moments/internal/sheet"
	"github.com/moments/moments/cmd/moments/internal/text"
)

// read tells the format of source by its first bytes, and reads it.
func (f *file) read(source io.Reader, mayUnzip bool) error {
	r := bufio.NewReader(&untilEnd{r: source})
	start, err := r.Peek(r.Size())
	binary := io.Reader(r)
	if file, ok := source.(*io.SectionReader); ok {
		binary = io.NewSectionReader(file.Outer())
	}
	isNPY, isGzip := bytes.HasPrefix(start, []byte(array.NPYMagic)), bytes.HasPrefix(start, []byte(gzipMagic))
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case len(start) == 0:
		return column.ErrEmpty
	case saved.Starts(start) && (f.RawSize == 0 || len(start) > len(saved.Magic)):
		return f.readSaved(r)
	case f.RawSize != 0:
		return f.readRaw(binary, isNPY, isGzip)
	case isNPY:
		return f.unnamed(array.ReadNPY(binary))
	case isGzip && mayUnzip:
		return f.read(&unzipper{source: r}, false)
	}
	return text.Read(r, start, f.Options.Options, len(f.Columns) > 0, f)
}

// readRaw trusts the flag, because floats may start with any bytes.
func (f *file) readRaw(r io.Reader, isNPY, isGzip bool) error {
	var doubt error
	if isNPY {
		doubt = errors.New("this starts like a .npy file; if it is one, read it without -raw")
	} else if isGzip {
		doubt = errors.New("this starts like a gzip file; if it is one, pipe it through zcat for -raw")
	}
	err := f.unnamed(array.ReadRaw(r, f.RawSize))
	switch {
	case doubt == nil:
	case err != nil:
		return fmt.Errorf("%w; %w", err, doubt)
	default:
		f.Notef("%v", doubt)
	}
	return err
}

// unnamed adds the columns of an input without names.
func (f *file) unnamed(states []moments.State, err error) error {
	if err != nil {
		return err
	}
	f.HasData = true
	if f.By != nil {
		return errors.New("-by needs text or a saved file, and this holds binary numbers")
	}
	if err := f.groupBy(nil); err != nil {
		return err
	}
	columns, err := f.choose(column.DefaultNames(len(states)), nil)
	if err != nil {
		return err
	}
	group, err := f.sheet.Group(nil)
	for i, c := range columns {
		if c != nil && err == nil {
			c.Numeric = true
			err = cmp.Or(c.Merge(group, states[i]), f.Reconcile(c, "", true))
		}
	}
	return err
}

// readSaved reads one saved file, or several that were joined.
func (f *file) readSaved(r *bufio.Reader) error {
	for {
		if err := saved.Read(r, &f.sheet, f.openSaved); err != nil {
			return err
		}
		if _, err := r.Peek(1); err != nil {
			return column.UnlessEnd(err)
		}
	}
}

func (f *file) openSaved(h saved.Header) ([]*sheet.Column, error) {
	// A position in -by is one in the data, which a saved file does not know.
	agrees := func(want, name string) bool {
		return column.CleanName(want) == name || strings.Trim(want, "0123456789") == ""
	}
	if f.By != nil && !slices.EqualFunc(f.By, h.By, agrees) {
		return nil, fmt.Errorf("the saved file is %s, but -by gives %s", sheet.Grouping(h.By), column.List(f.By))
	}
	if err := f.groupBy(h.By); err != nil {
		return nil, err
	}
	var names []string
	for _, c := range h.Columns {
		names = append(names, c.Name)
		if f.Replacing && !c.LeftOut {
			f.atStake = append(f.atStake, c.Name)
		}
	}
	columns, err := f.choose(names, nil)
	for i, c := range columns {
		if c == nil || err != nil {
			continue
		}
		if stored := h.Columns[i]; stored.LeftOut {
			c.WhyText = cmp.Or(c.WhyText,
				f.Locate(fmt.Errorf("column %s was left out when this was saved", column.Quote(c.Name))))
			c.Discard()
			if len(f.Columns) > 0 {
				return nil, errors.Unwrap(c.WhyText)
			}
		} else {
			c.Numeric, c.Blank = c.Numeric || stored.Numeric, true
		}
		unit := h.Columns[i].Unit
		if column.Nanoseconds(unit) > 0 && column.Nanoseconds(c.Unit) > 0 {
			unit = c.Unit // to which its states are converted
		}
		err = f.Reconcile(c, unit, unit == "" && h.Columns[i].Numeric)
	}
	return columns, err
}
