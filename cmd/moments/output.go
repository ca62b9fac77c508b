package main

import (
	"bufio"
	"fmt"
	"io"
	"iter"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A report is the rows to print, which may be gone through more than once.
type report struct {
	by   []string
	rows iter.Seq[sheet.Row]
}

var statistics = []string{"count", "skipped", "mean", "variance", "stddev", "skewness", "excess_kurtosis", "min", "max"}

// labelsOf returns the cells that come before the statistics, each in a form that is safe to print.
func labelsOf(keys []string, name string, escape func(string) string) (cells []string) {
	for _, key := range keys {
		cells = append(cells, escape(key))
	}
	return append(cells, escape(name))
}

// everyDigit returns the statistics, with none for what is undefined or infinite.
func everyDigit(state moments.State, none string) []string {
	s := state.Summary()
	cells := []string{fmt.Sprint(s.Count), fmt.Sprint(s.Skipped)}
	for _, x := range [...]float64{s.Mean, s.Variance, s.StdDev, s.Skewness, s.ExKurtosis, s.Min, s.Max} {
		cells = append(cells, finite(x, none))
	}
	return cells
}

func finite(x float64, none string) string {
	if x-x != 0 {
		return none
	}
	return format(x, -1)
}

// write prints r in the form that the flags and the kind of output ask for.
func (c *config) write(out io.Writer, r report) error {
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
