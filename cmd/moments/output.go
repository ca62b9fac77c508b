package main

import (
	"bufio"
	"io"
	"iter"

	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A report is the rows to print, which may be gone through more than once.
type report struct {
	by         []string
	rows       iter.Seq[sheet.Row]
	statistics []statistic
}

// labelsOf returns the cells that come before the statistics, each in a form that is safe to print.
func labelsOf(keys []string, name string, escape func(string) string) (cells []string) {
	for _, key := range keys {
		cells = append(cells, escape(key))
	}
	return append(cells, escape(name))
}

// write prints some rows in the form that the flags and the kind of output ask for.
func (c *config) write(out io.Writer, by []string, rows iter.Seq[sheet.Row]) error {
	r := report{by, rows, c.statistics}
	if r.statistics == nil && c.json {
		r.statistics = jsonStatistics
	} else if r.statistics == nil {
		r.statistics = defaultStatistics
	}
	w := bufio.NewWriter(out)
	switch {
	case c.json:
		writeJSON(w, r)
	case c.csv:
		writeCSV(w, r)
	case isTerminal(out):
		writeNarrowTable(w, r)
	default:
		newTable(r).write(w)
	}
	return w.Flush()
}
