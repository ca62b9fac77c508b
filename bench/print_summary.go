package main

import (
	"fmt"
	"io"
)

// printRun prints the summary of one run.
func printRun(w io.Writer, r report) {
	var m marker
	printMachine(w, r)
	printSizes(w, r, &m)
	printJobs(w, r, &m)
	if m.sawNoise {
		fmt.Fprintf(w, "\n%s\n", noiseAdvice)
	}
}

func printSizes(w io.Writer, r report, m *marker) {
	fmt.Fprintln(w, "\nMean, variance, skewness and kurtosis of float64 values, on one core, in GB/s. More is better.")
	fmt.Fprint(w, "  values")
	for _, t := range summaryTrials {
		fmt.Fprint(w, "\t", sizeName(t.n))
	}
	fmt.Fprintln(w)
	printRow := func(label, name string) {
		fmt.Fprint(w, "  ", label)
		for _, t := range summaryTrials {
			c := r.cost(t.key(), name)
			fmt.Fprint(w, "\t", m.figure(8/c.best, c))
		}
		fmt.Fprintln(w)
	}
	for _, k := range r.kernels() {
		printRow("moments, "+kernelName(k), "Of/"+k)
	}
	printRow("gonum", "gonum")
	printRow("read limit (a plain sum)", readLimit)

	one, all := r.cost(fromMemory.trial.key(), fromMemory.ours), r.cost(allCores.trial.key(), allCores.ours)
	if one.measured() && all.measured() {
		fmt.Fprintf(w, "All cores (%d) on 32Mi values: %s GB/s. Against one core: %s\n",
			r.Machine.Cores, m.figure(8/all.best, all), m.ratio(all, one))
	}
}

func printJobs(w io.Writer, r report, m *marker) {
	fmt.Fprintf(w, "\nOther jobs, on one core with %s. Below 1× the other way is faster, and %q is within the noise.\n",
		kernelName(r.Machine.Kernel), sameMark)
	fmt.Fprintln(w, "  job\tns a value\tagainst a plain loop\tagainst a library")
	for _, j := range otherJobs {
		ours := r.cost(j.trial.key(), j.ours)
		if !ours.measured() {
			continue
		}
		against := func(names []string) string {
			name, theirs := r.fastest(j, names)
			if name == "" {
				return ""
			}
			return fmt.Sprintf("%-6s %s", m.ratio(ours, theirs), name)
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\t%s\n", j.label, m.figure(ours.best, ours), against(j.loops), against(j.libraries))
	}
	fmt.Fprintln(w, "The loops for RGBA and groups give a mean and a variance only. See docs/choosing.md for the rest.")
}
