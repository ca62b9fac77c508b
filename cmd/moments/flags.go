package main

import (
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/cmd/moments/internal/text"
	"github.com/moments/moments/kernel"
)

const usage = `Usage: moments [flags] [file ...]

Prints the count, mean, variance, skewness and kurtosis of each numeric column of
delimited text, NumPy .npy files, raw floats or saved states. Text and .npy may
be gzipped. Several files merge by column name. With no file, or -, it reads
standard input. Missing values, NaN and Inf are skipped.

Examples:
  moments -demo
  moments data.csv
  seq 100 | moments
  moments -json -columns 'mass,height' january.csv february.csv
  moments -stats mean,stddev,sum data.csv
  moments -by species -save part1.moments part1.csv.gz
  moments -csv part1.moments part2.moments
  moments -delimiter ';' -decimal , -missing -999 export.txt
  moments -lines 1,4-120 export.csv
  moments -raw float32 samples.bin

Flags:
`

type config struct {
	options       input.Options
	files         []string
	save          string
	statistics    []statistic // nil for the default
	json, csv     bool
	demo, version bool
	kernelChosen  bool
}

// parseFlags reads flags from anywhere before a --, and applies -kernel.
func parseFlags(args []string, help io.Writer) (c config, err error) {
	flags := flag.NewFlagSet("moments", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	c.define(flags)
	for len(args) > 0 && err == nil {
		err = flags.Parse(args)
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			c.files = append(c.files, rest...)
			break
		}
		c.files, args = append(c.files, rest[0]), rest[1:]
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(help, usage)
		flags.SetOutput(help)
		flags.PrintDefaults()
	case err != nil:
	case c.demo && len(c.files) > 0:
		err = errors.New("-demo makes its own data, and takes no files")
	case c.demo && (c.save != "" || c.options.By != nil):
		err = errors.New("-demo has nothing to group or save")
	case c.json && c.csv:
		err = errors.New("choose -json or -csv, not both")
	case c.options.Skip < 0:
		err = errors.New("-skip cannot be negative")
	}
	return c, err
}

func (c *config) define(flags *flag.FlagSet) {
	o := &c.options
	flags.BoolVar(&c.json, "json", false, "print a JSON array with one object for each column")
	flags.BoolVar(&c.demo, "demo", false, "summarize generated data, and show the kernel and its speed")
	flags.IntVar(&o.Skip, "skip", 0, "ignore the first `n` lines of each text file")
	flags.Func("lines", "read only this `list` of lines of each text file, such as 1,4-120,200-",
		func(s string) (err error) {
			o.Lines, err = o.Lines.Append(s)
			return err
		})
	flags.Func("stats", "print this `list` of statistics, from "+knownStatistics,
		func(s string) (err error) {
			c.statistics, err = appendStatistics(c.statistics, s)
			return err
		})
	flags.BoolVar(&c.csv, "csv", false, "print CSV with every digit")
	flags.BoolVar(&c.version, "version", false, "print the version and the kernel")
	flags.Func("save", "also write the states to this `file`, which later runs can read and merge",
		func(s string) error {
			name, _, _ := strings.Cut(strings.TrimLeft(s, "-"), "=")
			if name == "" || s[0] == '-' && flags.Lookup(name) != nil {
				return errors.New("want the name of a file")
			}
			c.save = s
			return nil
		})
	flags.Func("columns", "summarize only this comma-separated `list` of names, or positions from 1", list(&o.Columns))
	flags.Func("by", "summarize each group of rows that agree in this `list` of columns", list(&o.By))
	flags.Func("stray",
		"what a word in a numeric column does, as a `choice`: drop the column, skip the cell, or error (default drop)",
		choice(&o.Stray, map[string]text.Stray{"drop": text.Drop, "skip": text.Skip, "error": text.Refuse}))
	flags.Func("totals", "what to do with rows labelled Total, Average or the like, as a `choice`: check their "+
		"arithmetic, drop or keep (default check)",
		choice(&o.Totals,
			map[string]text.Totals{"check": text.CheckTotals, "drop": text.DropTotals, "keep": text.KeepTotals}))
	flags.BoolFunc("tidy", "leave out comments, units, repeated headers, totals and a footer (default true)",
		boolean(func(b bool) { o.NoTidying = !b }))
	flags.BoolFunc("quotes",
		"double quotes enclose fields; with -quotes=false they are plain characters (default true)",
		boolean(func(b bool) { o.NoQuotes = !b }))
	flags.BoolFunc("row-names", "each row starts with a name that the header lacks (default: detected)",
		boolean(func(b bool) { o.RowNames = &b }))
	flags.Func("missing", "also skip cells that hold this `text`; may be repeated", func(s string) error {
		o.Missing = append(o.Missing, s)
		return nil
	})
	flags.Func("raw", "read little-endian floats of this `type`: float64 or float32",
		choice(&o.RawSize, map[string]int{"float64": 8, "f64": 8, "float32": 4, "f32": 4}))
	flags.Func("delimiter",
		"the `character` between fields, or tab, or space for any run of blanks (default: detected)",
		func(s string) error {
			if char, ok := map[string]string{"tab": "\t", `\t`: "\t", "space": " "}[s]; ok {
				s = char
			}
			if len(s) != 1 || s[0] == 0 || s[0] > '~' || strings.ContainsAny(s, "\"\r\n.+-0123456789") {
				return errors.New("want tab, space, or one ASCII character that is not a quote or part of a number")
			}
			o.Delimiter = s[0]
			return nil
		})
	flags.Func("decimal", "the decimal `mark`, . or , and the other one sets off thousands (default: detected)",
		choice(&o.Decimal, map[string]byte{".": '.', ",": ','}))
	flags.Func("encoding", "the `name` of the text's encoding, such as windows-1251 or shift_jis (default: detected)",
		func(s string) error {
			o.Encoding = text.EncodingNamed(s)
			if o.Encoding == nil {
				return errors.New("want a name such as utf-8, utf-16le, latin-1, cp1251, gbk, shift_jis or euc-kr")
			}
			return nil
		})
	flags.BoolFunc("header", "the first row holds names; with -header=false it is data (default: detected)",
		boolean(func(b bool) { o.Header = &b }))
	flags.Func("kernel", fmt.Sprintf("use the kernel with this `name`, one of %v", kernel.Available()),
		func(s string) error {
			for _, k := range kernel.Available() {
				c.kernelChosen = k.String() == s
				if c.kernelChosen {
					return kernel.Use(k)
				}
			}
			return fmt.Errorf("this CPU and build can run %v", kernel.Available())
		})
}

// list parses names as one row of CSV, and appends them.
func list(names *[]string) func(string) error {
	return func(s string) error {
		r := csv.NewReader(strings.NewReader(s))
		r.LazyQuotes, r.TrimLeadingSpace = true, true
		more, err := r.Read()
		if errors.Is(err, io.EOF) {
			return errors.New("the list is empty")
		}
		*names = append(*names, more...)
		return err
	}
}

func choice[T any](value *T, choices map[string]T) func(string) error {
	return func(s string) error {
		chosen, ok := choices[s]
		if !ok {
			return fmt.Errorf("want %s", strings.Join(slices.Sorted(maps.Keys(choices)), " or "))
		}
		*value = chosen
		return nil
	}
}

func boolean(set func(bool)) func(string) error {
	return func(s string) error {
		b, err := strconv.ParseBool(s)
		if err != nil {
			return errors.New("want true or false")
		}
		set(b)
		return nil
	}
}
