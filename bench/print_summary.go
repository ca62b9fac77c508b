package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// printSpeeds shows the kernels and the peers on random data of a few sizes.
func printSpeeds(w io.Writer, r report) {
	shown := []int{8, 32, 256, 4 * ki, 64 * ki, 32 * mi}
	fmt.Fprint(w, "GB/s")
	for _, n := range shown {
		fmt.Fprint(w, "\t", sizeName(n))
	}
	fmt.Fprintln(w)
	var names []string
	for _, k := range r.kernels() {
		names = append(names, "Of/"+k)
	}
	for _, name := range append(names, "gonum", readLimit) {
		fmt.Fprint(w, "  ", printable(name))
		for _, n := range shown {
			fmt.Fprint(w, speeds([]report{r}, trialName("random", n), name))
		}
		fmt.Fprintln(w)
	}
}

// printGoals shows each goal beside its ratios, in a column for each kernel in assembly.
func printGoals(w io.Writer, r report) {
	kernels := r.kernels()
	if len(kernels) > 1 {
		kernels = slices.DeleteFunc(kernels, func(k string) bool { return k == "generic" })
	}
	fmt.Fprint(w, "ratio (* is under its kernel's target)\ttarget for ", printable(kernels[0]))
	for _, k := range kernels {
		fmt.Fprint(w, "\t", printable(k))
	}
	fmt.Fprintln(w)
	for _, g := range goals(r.Machine) {
		var wanted []string
		cells, found := make([]string, len(kernels)), false
		for _, t := range g.targets {
			wanted = append(wanted, fmt.Sprint(t.on(kernels[0])))
			for i, k := range kernels {
				if g.pureGo {
					k = "generic"
				}
				got, ok := t.measured(r, k)
				cells[i], found = cells[i]+" "+ratioText(got, t.on(k), ok), found || ok
			}
		}
		if found {
			fmt.Fprintf(w, "  %s\t%s", g.label, strings.Join(wanted, " "))
			for i, cell := range cells {
				if i > 0 && cell == cells[0] { // no kernel takes part
					cell = " the same"
				}
				fmt.Fprint(w, "\t", cell[1:])
			}
			fmt.Fprintln(w)
		}
	}
}

func ratioText(got, target float64, ok bool) string {
	if !ok {
		return "-"
	}
	text := fmt.Sprintf("%.2f", got)
	if got >= 10 {
		text = fmt.Sprintf("%.1f", got)
	}
	if got < target {
		text += "*"
	}
	return text
}
