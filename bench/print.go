package main

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file prints what maintainers ask for: every row, or those that got slower.

func printMachine(w io.Writer, r report) {
	m := r.Machine
	fmt.Fprintln(w, printable(m.hardware()))
	fmt.Fprintln(w, printable(fmt.Sprintf("%s %s, kernel %s, commit %s, %s",
		m.Go, strings.TrimSpace(m.Platform+" "+m.Level), m.Kernel, cmp.Or(r.Commit, "unknown"), r.Date)))
}

// printTrials prints every contender of every trial.
func printTrials(w io.Writer, r report) {
	var m marker
	printMachine(w, r)
	fmt.Fprintln(w, "Times are of the best round, and the spread is half the interquartile range of all rounds.")
	fmt.Fprintln(w, "The error is the worst of a contender's figures, in units of 2^-52.")
	for _, t := range r.Trials {
		if len(t.Results) == 0 {
			continue
		}
		_, base, ok := r.find(t.key(), "gonum")
		if !ok {
			base = t.Results[0]
		}
		fmt.Fprintf(w, "\n%s\tGB/s\tspread\tns/call\t× %s\terror\n", printable(t.key().String()), printable(base.Name))
		for _, res := range t.Results {
			errorText := "-"
			if res.Error != nil {
				errorText = fmt.Sprintf("%.2g", *res.Error)
			}
			fmt.Fprintf(w, "  %s\t%.1f\t±%.0f%%%s\t%.0f\t%.2f\t%s\n", printable(res.Name), t.speed(res),
				spread(res.Nanos), m.mark(t.perValue(res)), res.best(), base.best()/res.best(), errorText)
		}
	}
	if m.sawNoise {
		fmt.Fprintf(w, "\n%s\n", noiseAdvice)
	}
}

// printTrialsOfEach prints every row that any of the runs has, with a column for each.
func printTrialsOfEach(w io.Writer, reports []report, only *regexp.Regexp) {
	var m marker
	names, shown := namesOf(reports), map[[2]string]bool{}
	printRuns(w, reports, names)
	fmt.Fprintf(w, "\ntrial\tGB/s\t%s\n", strings.Join(names, "\t"))
	printRow := func(trial trialKey, name string) {
		fmt.Fprint(w, printable(trial.String()), "\t", printable(name))
		for _, r := range reports {
			if t, res, ok := r.find(trial, name); ok {
				fmt.Fprintf(w, "\t%.1f%s", t.speed(res), m.mark(t.perValue(res)))
			} else {
				fmt.Fprint(w, "\t-")
			}
		}
		fmt.Fprintln(w)
	}
	for _, r := range reports {
		for _, t := range r.matching(only).Trials {
			for _, res := range t.Results {
				if key := [2]string{t.key().String(), res.Name}; !shown[key] {
					shown[key] = true
					printRow(t.key(), res.Name)
				}
			}
		}
	}
	if m.sawNoise {
		fmt.Fprintf(w, "\n%s\n", noiseAdvice)
	}
}

// A change is one row of two runs.
type change struct {
	trial       trialKey
	name        string
	before, now cost
}

func (c change) speed() float64 { return c.before.best / c.now.best }

// printSlower lists the rows that are slower than before by more than their noise, the worst first.
func printSlower(w io.Writer, before, now report) {
	var slower []change
	var gonumBefore, gonumNow []cost
	shared, faster := 0, 0
	for _, t := range now.Trials {
		for _, res := range t.Results {
			c := change{t.key(), res.Name, before.cost(t.key(), res.Name), t.perValue(res)}
			if !c.before.measured() {
				continue
			}
			shared++
			switch {
			case strings.HasPrefix(c.name, "gonum"):
				gonumBefore, gonumNow = append(gonumBefore, c.before), append(gonumNow, c.now)
			case c.before.beats(c.now):
				slower = append(slower, c)
			case c.now.beats(c.before):
				faster++
			}
		}
	}
	slices.SortStableFunc(slower, func(a, b change) int { return cmp.Compare(a.speed(), b.speed()) })

	var m marker
	printRuns(w, []report{before, now}, []string{"before", "now"})
	fmt.Fprintf(w, "\nOf the %d rows in both runs, %d got slower and %d faster, by more than their noise.\n",
		shared, len(slower), faster)
	if len(gonumNow) > 0 {
		fmt.Fprintf(w, "The speed of gonum, which shows whether the machine itself changed: %s\n",
			m.ratio(geometricMean(gonumNow), geometricMean(gonumBefore)))
	}
	if len(slower) > 0 {
		fmt.Fprintln(w, "\ntrial\tcontender\tns a value before\tnow\tspeed")
	}
	for _, c := range slower {
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\n", printable(c.trial.String()), printable(c.name),
			m.figure(c.before.best, c.before), m.figure(c.now.best, c.now), m.ratio(c.now, c.before))
	}
	if m.sawNoise {
		fmt.Fprintf(w, "\n%s\n", noiseAdvice)
	}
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
