package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/saved"
)

// summarize reads the inputs, saves their states if -save asks for it, and prints the results.
func summarize(c config, stdin io.Reader, stdout, stderr io.Writer, say func(any)) (err error) {
	if len(c.files) == 0 {
		c.files = []string{"-"}
	}
	cannotSave := func(err error) error {
		return fmt.Errorf("-save %s: %w", c.save, cmp.Or(errors.Unwrap(err), err))
	}
	var target fs.FileInfo // the file that -save will replace, if any
	if c.save != "" {
		target, err = saved.Replaceable(c.save)
		if err != nil {
			return cannotSave(err)
		}
	}

	table := input.Table{Options: c.options, OnGroups: func() { debug.SetMemoryLimit(groupedMemory) }}
	targetIsInput := false
	seen := map[int64][]fs.FileInfo{} // by size, so that few files need comparing
	for _, name := range c.files {
		info := stat(name, stdin)
		table.Replacing = os.SameFile(info, target)
		targetIsInput = targetIsInput || table.Replacing
		if info != nil {
			isSame := func(other fs.FileInfo) bool { return os.SameFile(info, other) }
			if slices.ContainsFunc(seen[info.Size()], isSame) {
				table.Note(name, "this file was named more than once, and is counted each time")
			}
			seen[info.Size()] = append(seen[info.Size()], info)
		}
		if err := read(&table, name, info, stdin, stderr); err != nil {
			return err
		}
	}
	results, err := table.Finish()
	if err != nil {
		return fmt.Errorf("%s: %w", strings.Join(c.files, ", "), err)
	}
	for _, note := range table.Notes() {
		say(note)
	}

	if lost := table.Lost(); lost != "" {
		return cannotSave(fmt.Errorf("this input would lose %s for good; save under another name", lost))
	}
	if c.save == "" {
		return c.write(stdout, results.By, results.Rows())
	}

	// With -save *.moments, the target is a part that was meant as an input.
	keepOld := target != nil && target.Size() > 0 && !targetIsInput && !table.HasData
	backup, err := saved.WriteFile(c.save, target, results, keepOld)
	if backup != "" {
		say(fmt.Sprintf("-save %s: this file is not among the inputs, so the old one was kept as %s", c.save, backup))
	}
	if err != nil {
		return cannotSave(err)
	}
	// Saving comes first, so that it also happens if a reader such as head stops early.
	if err := c.write(stdout, results.By, results.Rows()); err != nil {
		return fmt.Errorf("the states were saved in %s, so do not add this input again, but the results could not be "+
			"printed: %w", c.save, err)
	}
	return nil
}

// stat describes an input, or returns nil. Reading will report any error.
func stat(name string, stdin io.Reader) fs.FileInfo {
	info, _ := os.Stat(name)
	if redirected, ok := stdin.(*os.File); ok && name == "-" {
		info, _ = redirected.Stat()
	}
	return info
}

// read adds one input to the table, and shows its progress on a terminal.
func read(table *input.Table, name string, info fs.FileInfo, stdin io.Reader, stderr io.Writer) error {
	p := &progress{source: stdin, name: "standard input", terminal: stderr, next: time.Now().Add(time.Second)}
	p.enabled = isTerminal(stderr) && (name != "-" || !isTerminal(stdin))
	defer p.erase()
	if name == "-" {
		return table.Read(p.name, p)
	}
	file, err := os.Open(name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer file.Close() //nolint:errcheck // it was only read
	p.source, p.name = file, name
	if info != nil && info.Mode().IsRegular() && info.Size() > 0 {
		p.size = info.Size()
		return table.Read(name, io.NewSectionReader(p, 0, p.size))
	}
	return table.Read(name, p)
}
