// Bench times package moments against its peers and the speed of memory, and
// compares CPUs.
//
//	go run -C bench . -quick
//	go run -C bench . -all
//	go run -C bench . -json /tmp/here.json -plot /tmp/here.png
//	go run -C bench . /tmp/here.json /tmp/there.json
//
// With no files it measures this machine. With one it prints that saved run, and
// with several it sets them side by side.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"time"

	"github.com/moments/moments/kernel"
)

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	quick := flags.Bool("quick", false, "take fewer and shorter samples, to finish within 30 seconds")
	all := flags.Bool("all", false, "time every trial, and print every contender with its error")
	repeats := flags.Uint("repeat", 0, "go through the trials `n` more times, which helps on a busy machine")
	only := flags.String("only", "", "like -all, for the trials whose name, such as random/64Ki, matches this `regexp`")
	jsonPath := flags.String("json", "", "time every trial, and save the run in this `file`")
	plotPath := flags.String("plot", "", "draw throughput against size in this .png, .svg or .pdf `file`")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "Usage: bench [flags]              measure this machine\n       bench [flags] "+
			"run.json...  show saved runs side by side")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err != nil {
		return err
	}
	filter, err := regexp.Compile(*only)
	if err != nil {
		return fmt.Errorf("-only: %w", err)
	}
	if *jsonPath != "" && flags.NArg() > 1 {
		return errors.New("-json saves one run, not several")
	}

	details := *all || *only != ""
	reports, err := loadReports(flags.Args())
	if err != nil {
		return err
	}
	if len(reports) == 0 {
		if name := os.Getenv("MOMENTS_KERNEL"); name != "" && name != kernel.Active().String() {
			fmt.Fprintf(stderr, "bench: MOMENTS_KERNEL=%q is not one of %v; using %v\n",
				name, kernel.Available(), kernel.Active())
		}
		pace := effort{rounds: 15, sample: 8 * time.Millisecond}
		if *quick {
			pace = effort{rounds: 3, sample: 2 * time.Millisecond}
		}
		pace.repeats = int(*repeats)
		wanted := inHeadlines
		if details || *jsonPath != "" || *plotPath != "" {
			wanted = filter.MatchString
		}
		r := measure(wanted, pace, stderr)
		if len(r.Trials) == 0 {
			return fmt.Errorf("-only: no trial matches %q", *only)
		}
		reports = []report{r}
	}

	if len(reports) == 1 {
		err = printReport(stdout, reports[0], details)
	} else {
		err = printComparison(stdout, reports)
	}
	if *jsonPath != "" {
		err = errors.Join(err, reports[0].save(*jsonPath))
	}
	if *plotPath != "" {
		err = errors.Join(err, draw(*plotPath, reports))
	}
	return err
}
