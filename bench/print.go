package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"
)

// printReport prints the headlines, and if asked every contender of every trial.
func printReport(out io.Writer, r report, details bool) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s\n", strings.Replace(printable(r.Date+": "+r.Machine.String()), "; ", "\n", 1))
	if details {
		printTrials(w, r)
	} else {
		fmt.Fprintln(w)
		printSpeeds(w, r)
	}
	fmt.Fprintln(w)
	printGoals(w, r)
	return w.Flush()
}

func printTrials(w io.Writer, r report) {
	fmt.Fprintln(w, "Times are of the best round, and the spread is half the interquartile range of all rounds.")
	fmt.Fprintln(w, "The error is the worst of a contender's figures, in units of 2^-52.")
	for _, t := range r.Trials {
		base := t.Results[:min(1, len(t.Results))]
		if _, gonum, ok := r.find(t.name(), "gonum"); ok {
			base = []result{gonum}
		}
		for i, res := range t.Results {
			if i == 0 {
				fmt.Fprintf(w, "\n%s\tGB/s\tspread\tns/call\t× %s\terror\n",
					printable(t.name()), printable(base[0].Name))
			}
			errorText := "-"
			if res.Error != nil {
				errorText = fmt.Sprintf("%.2g", *res.Error)
			}
			fmt.Fprintf(w, "  %s\t%.1f\t±%.0f%%\t%.0f\t%.2f\t%s\n",
				printable(res.Name), t.speed(res), spread(res.Nanos), res.best(), ratio(res, base[0]), errorText)
		}
	}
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
					fmt.Fprintf(w, "%s\t%s%s\n", printable(t.name()), printable(res.Name),
						speeds(reports, t.name(), res.Name))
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
