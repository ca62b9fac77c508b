package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// A comparison is the jobs that several runs all have, each run on its default kernel.
type comparison struct {
	reports []report
	names   []string // of the runs
	rows    []comparedJob
	overall comparedJob // the geometric mean of the rows, if there are any
	leftOut int
}

type comparedJob struct {
	label string
	costs []cost // for each run
}

func compare(reports []report) comparison {
	c := comparison{reports: reports, names: namesOf(reports)}
	for _, j := range jobs {
		costs := generate(len(reports), func(i int) cost { return reports[i].cost(j.trial.key(), j.ours) })
		if !slices.Contains(costs, cost{}) {
			c.rows = append(c.rows, comparedJob{j.label, costs})
		} else if slices.ContainsFunc(costs, cost.measured) {
			c.leftOut++
		}
	}
	c.overall.label = "overall"
	for run := range reports {
		column := generate(len(c.rows), func(i int) cost { return c.rows[i].costs[run] })
		c.overall.costs = append(c.overall.costs, geometricMean(column))
	}
	return c
}

// namesOf names runs in the first way that tells them all apart: by CPU, by file, by path, or else by number.
func namesOf(reports []report) []string {
	for _, name := range []func(r report) string{
		func(r report) string { return r.Machine.shortCPU() },
		func(r report) string { return filepath.Base(r.path) },
		func(r report) string { return r.path },
	} {
		names := generate(len(reports), func(i int) string { return printable(name(reports[i])) })
		if len(distinct(names)) == len(names) && !slices.Contains(names, "") {
			return names
		}
	}
	return generate(len(reports), func(i int) string { return fmt.Sprint("run ", i+1) })
}

func distinct(texts []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}

func printComparison(w io.Writer, c comparison) {
	printRuns(w, c.reports, c.names)
	if len(c.rows) == 0 {
		fmt.Fprintln(w, "\nThese runs have none of the main jobs in common. -all shows every row that they share.")
		return
	}
	var m marker
	fmt.Fprintf(w, "\nNanoseconds a value, and the speed against %s: above 1× is faster, and %q is within the noise.\n",
		c.names[0], sameMark)
	fmt.Fprintf(w, "  job\t%s\n", strings.Join(c.names, "\t"))
	for _, row := range c.rows {
		fmt.Fprint(w, "  ", row.label, "\t", m.figure(row.costs[0].best, row.costs[0]))
		for _, other := range row.costs[1:] {
			fmt.Fprintf(w, "\t%-7s %s", m.figure(other.best, other), m.ratio(other, row.costs[0]))
		}
		fmt.Fprintln(w)
	}
	fmt.Fprint(w, "  ", c.overall.label, "\t")
	for _, other := range c.overall.costs[1:] {
		fmt.Fprintf(w, "\t%-7s %s", "", m.ratio(other, c.overall.costs[0]))
	}
	fmt.Fprintf(w, "\n\nOverall is the geometric mean of the %d ratios, so each job counts equally.\n", len(c.rows))
	if c.leftOut > 0 {
		fmt.Fprintf(w, "Jobs that not every run has are left out: %d.\n", c.leftOut)
	}
	if m.sawNoise {
		fmt.Fprintln(w, noiseAdvice)
	}
}

// printRuns gives each run a line, and says what else than the machine may explain a difference.
func printRuns(w io.Writer, reports []report, names []string) {
	for i, r := range reports {
		fmt.Fprintf(w, "%s:\t%s, %s, %s, %s\n", names[i],
			printable(r.Machine.CPU), r.Machine.cores(), kernelName(r.Machine.Kernel), printable(r.Date))
	}
	printIfDifferent := func(what string, of func(r report) string) {
		values := generate(len(reports), func(i int) string { return cmp.Or(printable(of(reports[i])), "unknown") })
		if len(distinct(values)) > 1 {
			fmt.Fprintf(w, "The %s differ, which may explain a difference: %s.\n", what, strings.Join(values, ", "))
		}
	}
	printIfDifferent("Go versions", func(r report) string { return r.Machine.Go })
	printIfDifferent("commits", func(r report) string { return r.Commit })
}
