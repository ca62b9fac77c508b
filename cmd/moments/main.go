// Moments prints the count, mean, variance, skewness and kurtosis of each numeric
// column of delimited text, NumPy .npy files or raw floats, in constant memory. It can
// group rows, and save its states to merge them later.
//
//	moments [flags] [file ...]
//
// Run moments -h for the flags and examples; docs/command.md is the manual.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/moments/moments/kernel"
)

// Limits for the collector, so that garbage does not take the widest inputs past 64 MiB, or
// the most groups past 512 MiB.
const plainMemory, groupedMemory = 44 << 20, 470 << 20

func main() {
	debug.SetMemoryLimit(plainMemory)
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run returns the exit status: 1 for bad input, 2 for bad usage.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	say := func(message any) { fmt.Fprintln(stderr, "moments:", printable(fmt.Sprint(message))) }

	c, err := parseFlags(args, stdout)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	}
	if err == nil && c.version {
		fmt.Fprintln(stdout, version())
		return 0
	}
	if err == nil && !c.demo && len(c.files) == 0 && isTerminal(stdin) {
		err = errors.New("no input: name a file, pipe to standard input, or try -demo")
	}
	if err != nil {
		say(err.Error() + " (see moments -h)")
		return 2
	}
	if name := os.Getenv("MOMENTS_KERNEL"); !c.kernelChosen && name != "" && name != kernel.Active().String() {
		say(fmt.Sprintf("MOMENTS_KERNEL=%q is not one of %v; using %v", name, kernel.Available(), kernel.Active()))
	}

	if c.demo {
		err = demo(&c, stdout, stderr)
	} else {
		err = summarize(c, stdin, stdout, stderr, say)
	}
	if err != nil {
		say(err)
		return 1
	}
	return 0
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok {
		number = cmp.Or(info.Main.Version, number)
	}
	return fmt.Sprintf("moments %s, %s %s/%s, kernel %v", number, runtime.Version(),
		runtime.GOOS, runtime.GOARCH, kernel.Active())
}
