package main

import (
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/moments/moments/cmd/moments/internal/input"
	"github.com/moments/moments/kernel"
)

const usage = `Usage: moments [flags] [file ...]

Prints the count, mean, variance, skewness and kurtosis of each numeric column of
delimited text, NumPy .npy files or raw floats. Several files merge by column name.
With no file, or -, it reads standard input. Missing values, NaN and Inf are skipped.

Examples:
  moments -demo
  moments data.csv
  seq 100 | moments
  moments -json -columns 'mass,height' january.csv february.csv
  moments -delimiter ';' -decimal , -missing -999 export.txt
  moments -raw float32 samples.bin

Flags:
`

type config struct {
	options      input.Options
	files        []string
	json, demo   bool
	kernelChosen bool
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
	flags.Func("columns", "summarize only this comma-separated `list` of names, or positions from 1", func(s string) error {
		r := csv.NewReader(strings.NewReader(s))
		r.LazyQuotes, r.TrimLeadingSpace = true, true
		names, err := r.Read()
		if errors.Is(err, io.EOF) {
			return errors.New("the list is empty")
		}
		o.Columns = append(o.Columns, names...)
		return err
	})
	flags.Func("missing", "also skip cells that hold this `text`; may be repeated", func(s string) error {
		o.Missing = append(o.Missing, s)
		return nil
	})
	flags.Func("raw", "read little-endian floats of this `type`: float64 or float32", func(s string) error {
		if o.RawSize = map[string]int{"float64": 8, "f64": 8, "float32": 4, "f32": 4}[s]; o.RawSize == 0 {
			return errors.New("want float64 or float32")
		}
		return nil
	})
	flags.Func("delimiter", "the `character` between fields, or tab, or space for any run of blanks (default: detected)", func(s string) error {
		if char, ok := map[string]string{"tab": "\t", `\t`: "\t", "space": " "}[s]; ok {
			s = char
		}
		if len(s) != 1 || s[0] == 0 || s[0] > '~' || strings.ContainsAny(s, "\"\r\n.+-0123456789") {
			return errors.New("want tab, space, or one ASCII character that is not a quote or part of a number")
		}
		o.Delimiter = s[0]
		return nil
	})
	flags.Func("decimal", "the decimal `mark`, . or , and the other one sets off thousands (default: detected)", func(s string) error {
		if s != "." && s != "," {
			return errors.New("want . or ,")
		}
		o.Decimal = s[0]
		return nil
	})
	flags.Func("encoding", "the `name` of the text's encoding, such as windows-1251 or shift_jis (default: detected)", func(s string) (err error) {
		if o.Encoding, err = htmlindex.Get(s); err != nil {
			return errors.New("want a name such as utf-8, utf-16le, windows-1251, gbk, shift_jis or euc-kr")
		}
		return nil
	})
	flags.BoolFunc("header", "the first row holds names; with -header=false it is data (default: detected)", func(s string) error {
		header, err := strconv.ParseBool(s)
		if err != nil {
			return errors.New("want true or false")
		}
		o.Header = &header
		return nil
	})
	flags.Func("kernel", fmt.Sprintf("use the kernel with this `name`, one of %v", kernel.Available()), func(s string) error {
		for _, k := range kernel.Available() {
			if c.kernelChosen = k.String() == s; c.kernelChosen {
				return kernel.Use(k)
			}
		}
		return fmt.Errorf("this CPU and build can run %v", kernel.Available())
	})
}
