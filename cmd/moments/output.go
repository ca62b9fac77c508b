package main

import (
	"bufio"
	"io"
	"iter"

	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A report is the rows to print, which may be gone through more than once.
type report struct {
	by   []string
	rows iter.Seq[sheet.Row]
}

var statistics = []string{"count", "skipped", "mean", "variance", "stddev", "skewness", "excess_kurtosis", "min", "max"}

// write prints r in the form that the flags and the kind of output ask for.
func (c *config) write(out io.Writer, r report) error {
	w := bufio.NewWriter(out)
	switch {
	case c.json:
		if err := writeJSON(w, r); err != nil {
			return err
		}
	case c.csv:
		writeCSV(w, r)
	case isTerminal(out):
		writeNarrowTable(w, r)
	default:
		writeTable(w, r)
	}
	return w.Flush()
}
