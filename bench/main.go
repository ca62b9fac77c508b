// Bench times package moments on this machine, and compares machines.
//
//	go run -C bench . -quick                                  this machine, within 30 seconds
//	go run -C bench . -quick -json /tmp/here.json             the same, and save it
//	go run -C bench . /tmp/here.json /tmp/there.json          which is faster, and by how much
//
// For maintainers:
//
//	go run -C bench . -all                                    every contender of every trial
//	go run -C bench . -only rolling -against /tmp/before.json the rows that got slower
//
// With no files it measures this machine. With one it prints that saved run, and with several it compares them.
// -plot draws whichever of those it printed.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"text/tabwriter"

	"github.com/moments/moments/kernel"
)

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// options are the command line.
type options struct {
	quick, all                  bool
	repeats                     uint
	only                        *regexp.Regexp
	jsonPath, plotPath, against string
	files                       []string
}

func parse(args []string, stderr io.Writer) (o options, err error) {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.BoolVar(&o.quick, "quick", false, "take fewer and shorter samples, to finish within 30 seconds")
	flags.BoolVar(&o.all, "all", false, "time every trial, however long that takes, and print every contender")
	flags.UintVar(&o.repeats, "repeat", 0, "go through the trials `n` more times, which helps on a busy machine")
	only := flags.String("only", "", "like -all, for the trials whose name, such as random/64Ki, matches this `regexp`")
	flags.StringVar(&o.jsonPath, "json", "", "time every trial, and save the run in this `file`")
	flags.StringVar(&o.plotPath, "plot", "", "draw the run or the comparison in this .png, .svg or .pdf `file`")
	flags.StringVar(&o.against, "against", "", "list the rows that are slower than in the run saved in this `file`")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "Usage: bench [flags]                  measure this machine")
		fmt.Fprintln(stderr, "       bench [flags] run.json         show a saved run")
		fmt.Fprintln(stderr, "       bench [flags] a.json b.json... compare saved runs")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	o.files, o.all = flags.Args(), o.all || *only != ""
	o.only, err = regexp.Compile(*only)
	if err != nil {
		return o, fmt.Errorf("-only: %w", err)
	}
	switch {
	case len(o.files) > 1 && o.jsonPath != "":
		return o, errors.New("-json saves one run, not several")
	case len(o.files) > 1 && o.against != "":
		return o, errors.New("-against judges one run, not several")
	}
	return o, nil
}

func run(args []string, stdout, stderr io.Writer) error {
	o, err := parse(args, stderr)
	if err != nil {
		return err
	}
	var before report
	if o.against != "" {
		before, err = loadReport(o.against)
		if err != nil {
			return err
		}
	}
	reports, err := o.reports(stderr)
	if err != nil {
		return err
	}

	w := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	switch {
	case o.against != "":
		printSlower(w, before, reports[0].matching(o.only))
	case o.all && len(reports) == 1:
		printTrials(w, reports[0].matching(o.only))
	case o.all:
		printTrialsOfEach(w, reports, o.only)
	case len(reports) == 1:
		printRun(w, reports[0])
	default:
		printComparison(w, compare(reports))
	}
	err = w.Flush()
	if o.jsonPath != "" {
		err = errors.Join(err, reports[0].save(o.jsonPath))
	} else if len(o.files) == 0 {
		fmt.Fprintln(stderr, "This run was not saved. To save one, and compare it with others, add -json run.json.")
	}
	if o.plotPath != "" {
		err = errors.Join(err, draw(o.plotPath, reports))
	}
	return err
}

// reports loads the saved runs, or makes one if there are none.
func (o options) reports(stderr io.Writer) (all []report, err error) {
	for _, path := range o.files {
		r, err := loadReport(path)
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	if len(all) > 0 {
		return all, nil
	}
	if name := os.Getenv("MOMENTS_KERNEL"); name != "" && name != kernel.Active().String() {
		fmt.Fprintf(stderr, "bench: MOMENTS_KERNEL=%q is not one of %v; using %v\n",
			name, kernel.Available(), kernel.Active())
	}
	chosen := slices.DeleteFunc(trials(), func(t trial) bool { return !o.wants(t) })
	if len(chosen) == 0 {
		return nil, fmt.Errorf("-only: no trial matches %q", o.only)
	}
	return []report{measure(chosen, o.effort(), newStopwatch(finestClock()), stderr)}, nil
}

func (o options) wants(t trial) bool {
	if o.all || o.jsonPath != "" || o.against != "" {
		return o.only.MatchString(t.key().String())
	}
	return inSummary(t) || o.plotPath != "" && t.data == "random"
}

func (o options) effort() effort {
	e := usualEffort
	if o.quick {
		e = quickEffort
	}
	if o.all || o.against != "" || o.repeats > 0 {
		e.limit = 0
	}
	e.repeats = int(o.repeats)
	return e
}
