package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A draft is a table whose figures are known, on its way to a text.
type draft struct {
	r         *rand.Rand
	delimiter string
	names     []string
	numeric   []int      // the columns of numbers, of which there are at least two
	rows      [][]string // at least eight

	noHeader, rowNames bool
	above, below       []string       // lines around the table
	before, after      map[int]string // for some rows, the line above it and the text that ends it
	ending             string         // of every row
	lineEnd            string

	// A text with a fault may be refused, if the error matches one of these.
	faults []string
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

var textCells = [][]string{
	{"north", "south", "east"},
	{"#ff0000", "#00aa7f", "#c0ffee"},
	{"#101", "#58", "#977"},
	{"worker#1", "worker#7"},
	{"Go", "C#", "F#"},
}

func newDraft(r *rand.Rand, delimiter string) *draft {
	d := &draft{r: r, delimiter: delimiter, lineEnd: "\n", before: map[int]string{}, after: map[int]string{}}
	numbers, texts := 2+r.IntN(3), r.IntN(3)
	d.names = []string{"load", "cost", "depth", "mass", "kind", "site"}[:numbers+texts]
	d.numeric = slices.Sorted(slices.Values(r.Perm(len(d.names))[:numbers]))
	d.rows = make([][]string, pick(r, 8, 9, 12))
	for column := range d.names {
		words := pick(r, textCells...)
		for i := range d.rows {
			cell := pick(r, words...)
			if slices.Contains(d.numeric, column) {
				cell = fmt.Sprintf("%.2f", 1+900*r.Float64())
			}
			d.rows[i] = append(d.rows[i], cell)
		}
	}
	return d
}

func (d *draft) last() int { return len(d.rows) - 1 }

// fail puts a word in all the numeric cells of a row but the first.
func (d *draft) fail(row int) {
	for _, column := range d.numeric[1:] {
		if column < len(d.rows[row]) {
			d.rows[row][column] = "oom"
		}
	}
	d.faults = append(d.faults, "both words and numbers")
}

func (d *draft) lengthen(row int, cells ...string) {
	d.rows[row] = append(d.rows[row], cells...)
	d.faults = append(d.faults, `this row has \d+ fields`)
}

func (d *draft) shorten(row int) {
	d.rows[row] = d.rows[row][:len(d.rows[row])-1]
	if !d.mayBeShort() {
		d.faults = append(d.faults, `this row has \d+ fields`)
	}
}

// A habit is a way in which people save a table. Those that change rows take different ones where they can.
type habit struct {
	name  string
	when  func(d *draft) bool // whether it goes with what the draft is so far; nil stands for always
	apply func(d *draft)
}

func (d *draft) isSpaced() bool    { return d.delimiter == " " }
func (d *draft) isDelimited() bool { return !d.isSpaced() }
func (d *draft) hasNames() bool    { return !d.noHeader }

func (d *draft) mayBeShort() bool { return d.isDelimited() && d.hasNames() }

// A first row that has failed may look like a row of a legend.
func (d *draft) startsWell() bool { return !slices.Contains(d.rows[0], "oom") }

// Only their even widths show that rows have names.
func (d *draft) mayBeRagged() bool { return !d.rowNames }

// A last row that has failed and has the wrong width too reads like the footer "3 rows in all".
func (d *draft) mayEndRagged() bool {
	last := d.rows[d.last()]
	return d.mayBeRagged() && len(last) == len(d.names) && !slices.Contains(last, "oom")
}

var habits = []habit{
	{name: "clean", apply: func(*draft) {}},
	{name: "no header", apply: func(d *draft) { d.noHeader = true }},
	{name: "CRLF", apply: func(d *draft) { d.lineEnd = "\r\n" }},
	{name: "title", when: (*draft).isDelimited, apply: func(d *draft) {
		d.above = append(d.above, "Results of the trial that we ran in the spring")
		if d.noHeader && len(d.names) == 2 { // the title may be the name of a list such as 1,5
			d.faults = append(d.faults, "but the header has 1")
		}
	}},
	{name: "trailing delimiter", when: (*draft).isDelimited,
		apply: func(d *draft) { d.ending = d.delimiter }},
	{name: "row names", when: func(d *draft) bool { return d.isSpaced() && d.hasNames() },
		apply: func(d *draft) { d.rowNames = true }},
	{name: "hash before the names", when: (*draft).hasNames,
		apply: func(d *draft) { d.names[0] = "#" + d.names[0] }},
	{name: "hash in a name", when: (*draft).hasNames,
		apply: func(d *draft) { d.names[1] = pick(d.r, "#runs", "run#") }},
	{name: "blank line", apply: func(d *draft) { d.before[3] = " " }},
	{name: "comment at the top", apply: func(d *draft) {
		d.above = append(d.above, pick(d.r, "# made on 5 May by the script that has since been lost",
			"#made on a Monday by a script that nobody has seen since"))
	}},
	{name: "comment line", apply: func(d *draft) {
		d.before[4] = pick(d.r, "# second batch", "#checked on Monday and then once more later in that week")
	}},
	{name: "comment after a row", when: (*draft).isSpaced,
		apply: func(d *draft) { d.after[2] = " # the fan came on" }},
	{name: "footer", apply: func(d *draft) {
		d.below = append(d.below, "", "Source: the survey of the year before last")
	}},
	{name: "gap", apply: func(d *draft) { d.rows[1][pick(d.r, d.numeric...)] = pick(d.r, "NA", "#N/A") }},
	{name: "error cell", apply: func(d *draft) { d.rows[2][d.numeric[0]] = pick(d.r, "#Error", "#MISSING") }},
	{name: "failed first row", apply: func(d *draft) { d.fail(0) }},
	{name: "failed last row", apply: func(d *draft) { d.fail(d.last()) }},
	{name: "short row", when: (*draft).mayBeRagged,
		apply: func(d *draft) { d.shorten(5) }},
	{name: "short last row", when: (*draft).mayEndRagged,
		apply: func(d *draft) { d.shorten(d.last()) }},
	{name: "long row", when: (*draft).mayBeRagged,
		apply: func(d *draft) { d.lengthen(6, "late") }},
	{name: "long last row", when: (*draft).mayEndRagged,
		apply: func(d *draft) { d.lengthen(d.last(), "no", "route", "to", "host") }},
	{name: "legend below", when: (*draft).startsWell, apply: func(d *draft) {
		d.below = append(d.below, "")
		for _, line := range []string{"column meaning formula", "1 first raw*20", "2 second raw"} {
			d.below = append(d.below, strings.ReplaceAll(line, " ", d.delimiter))
		}
	}},
	{name: "optional note", when: (*draft).mayBeShort, apply: func(d *draft) {
		d.names = append(d.names, "note")
		d.rows[3] = append(d.rows[3], "late")
	}},
}

func (d *draft) text() string {
	lines := slices.Clone(d.above)
	if !d.noHeader {
		lines = append(lines, strings.Join(d.names, d.delimiter))
	}
	for i, row := range d.rows {
		if line, ok := d.before[i]; ok {
			lines = append(lines, line)
		}
		if d.rowNames {
			row = append([]string{fmt.Sprint("r", i)}, row...)
		}
		lines = append(lines, strings.Join(row, d.delimiter)+d.ending+d.after[i])
	}
	return strings.Join(append(lines, d.below...), d.lineEnd) + d.lineEnd
}

// A truth is what a numeric column holds.
type truth struct {
	name  string
	count int64
	sum   float64
	stray bool // it has a word
}

func (d *draft) truths() (all []truth) {
	for _, column := range d.numeric {
		f := truth{name: d.names[column]}
		if d.noHeader {
			f.name = fmt.Sprint("column ", column+1)
		}
		for _, row := range d.rows {
			if column >= len(row) || row[column] == "NA" || row[column] == "#N/A" {
				continue
			}
			x, err := strconv.ParseFloat(row[column], 64)
			if err != nil {
				f.stray = true
				continue
			}
			f.count++
			f.sum += x
		}
		all = append(all, f)
	}
	return all
}
