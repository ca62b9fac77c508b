package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"
)

func printReport(out io.Writer, r report) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s\n", printable(r.Date+": "+r.Machine.String()))
	fmt.Fprintln(w, "Medians, ± half the interquartile range. The error is the worst of a contender's figures, in units of 2^-52.")
	for _, t := range r.Trials {
		base := t.Results[:min(1, len(t.Results))]
		if _, gonum, ok := r.find(t.name(), "gonum"); ok {
			base = []result{gonum}
		}
		for i, res := range t.Results {
			if i == 0 {
				fmt.Fprintf(w, "\n%s\tGB/s\tspread\tns/call\t× %s\terror\n", printable(t.name()), printable(base[0].Name))
			}
			errorText := "-"
			if res.Error != nil {
				errorText = fmt.Sprintf("%.2g", *res.Error)
			}
			fmt.Fprintf(w, "  %s\t%.1f\t±%.0f%%\t%.0f\t%.2f\t%s\n",
				printable(res.Name), t.speed(res), spread(res.Nanos), median(res.Nanos), median(ratios(res, base[0])), errorText)
		}
	}

	fmt.Fprint(w, "\nratio\ttrial\ttarget\tmeasured\tspread\t\n")
	for _, t := range targets {
		if got := t.measured(r); got != nil {
			verdict := "met"
			if median(got) < t.ratio {
				verdict = "MISSED"
			}
			fmt.Fprintf(w, "  %s : %s\t%s\t%g\t%.2f\t±%.0f%%\t%s\n", t.ours, t.theirs, t.trial, t.ratio, median(got), spread(got), verdict)
		}
	}
	return w.Flush()
}

// printComparison shows every row that any of the runs has, with a column for each.
func printComparison(out io.Writer, reports []report) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	header := ""
	for i, r := range reports {
		fmt.Fprintf(w, "#%d %s\n", i+1, printable(r.Date+": "+r.Machine.String()))
		header += fmt.Sprintf("\t#%d", i+1)
	}
	fmt.Fprintf(w, "\ntrial\tGB/s%s\n", header)
	shown := map[[2]string]bool{}
	for _, r := range reports {
		for _, t := range r.Trials {
			for _, res := range t.Results {
				if key := [2]string{t.name(), res.Name}; !shown[key] {
					shown[key] = true
					fmt.Fprintf(w, "%s\t%s%s\n", printable(t.name()), printable(res.Name), speeds(reports, t.name(), res.Name))
				}
			}
		}
	}
	return w.Flush()
}

func speeds(reports []report, trial, name string) (cells string) {
	for _, r := range reports {
		if t, res, ok := r.find(trial, name); ok {
			cells += fmt.Sprintf("\t%.1f", t.speed(res))
		} else {
			cells += "\t-"
		}
	}
	return cells
}

// printable keeps text from a saved file from controlling the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return '?'
	}, s)
}
