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
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/saved"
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

func summarize(c config, stdin io.Reader, stdout, stderr io.Writer, say func(any)) (err error) {
	if len(c.files) == 0 {
		c.files = []string{"-"}
	}
	cannotSave := func(err error) error { return fmt.Errorf("-save %s: %w", c.save, cmp.Or(errors.Unwrap(err), err)) }
	table := input.Table{Options: c.options, OnGroups: func() { debug.SetMemoryLimit(groupedMemory) }}
	var replaced fs.FileInfo
	if c.save != "" {
		if replaced, err = saved.Replaceable(c.save); err != nil {
			return cannotSave(err)
		}
	}
	for _, name := range c.files {
		table.Replacing = replaced != nil && isFile(replaced, name, stdin)
		if err := read(&table, name, stdin, stderr); err != nil {
			return err
		}
	}
	results, err := table.Finish()
	if err != nil {
		return fmt.Errorf("%s: %w", strings.Join(c.files, ", "), err)
	}
	for _, note := range table.Notes {
		say(note)
	}
	if lost := table.Lost(); lost != "" {
		return cannotSave(fmt.Errorf("this input would lose %s for good; save under another name", lost))
	}
	if c.save != "" {
		if err := saved.WriteFile(c.save, results); err != nil {
			return cannotSave(err)
		}
	}
	return c.write(stdout, report{results.By, results.Rows()})
}

// isFile reports whether the input with a name is a certain file.
func isFile(file fs.FileInfo, name string, stdin io.Reader) bool {
	info, err := os.Stat(name)
	if redirected, ok := stdin.(*os.File); ok && name == "-" {
		info, err = redirected.Stat()
	}
	return err == nil && os.SameFile(info, file)
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok {
		number = cmp.Or(info.Main.Version, number)
	}
	return fmt.Sprintf("moments %s, %s %s/%s, kernel %v", number, runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Active())
}

func read(table *input.Table, name string, stdin io.Reader, stderr io.Writer) error {
	if name == "-" {
		p := newProgress(stdin, "standard input", stderr, isTerminal(stderr) && !isTerminal(stdin))
		defer p.erase()
		return table.Read(p.name, p)
	}
	file, err := os.Open(name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer file.Close() //nolint:errcheck // it was only read
	p := newProgress(file, name, stderr, isTerminal(stderr))
	defer p.erase()
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		p.size = info.Size()
		return table.Read(name, io.NewSectionReader(p, 0, p.size))
	}
	return table.Read(name, p)
}
