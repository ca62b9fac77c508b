package main

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A table is a report as text. It keeps no cells, as there may be millions of rows.
type table struct {
	report
	labels int   // the columns before the statistics
	widths []int // of the widest cell in each column, apart from those over maxPadded

	hasOverlong bool // some label is over maxPadded
}

// A wider label sticks out of its column. Padding every row to match would make the output far larger than the input.
const maxPadded = 200

func newTable(r report) *table {
	t := &table{report: r, labels: len(r.by) + 1}
	t.widths = make([]int, t.labels+len(r.statistics))
	measure := func(cells []string) {
		for i, text := range cells {
			if width := displayWidth(text); width <= maxPadded {
				t.widths[i] = max(t.widths[i], width)
			} else {
				t.hasOverlong = true
			}
		}
	}
	measure(t.header())
	for row := range r.rows {
		measure(t.cellsOf(row))
	}
	return t
}

func (t *table) header() []string {
	return append(labelsOf(t.by, "column", printable), namesOf(t.statistics)...)
}

func (t *table) cellsOf(row sheet.Row) []string {
	cells := labelsOf(row.Key.Cells(), row.Column, printable)
	for _, s := range t.statistics {
		cells = append(cells, s.rounded(row.State))
	}
	return cells
}

// line writes the labels from the first on, and the statistics in from…to.
func (t *table) line(w *bufio.Writer, cells []string, first, from, to int) {
	for i := first; i < t.labels; i++ {
		if i > first {
			fmt.Fprint(w, "  ")
		}
		fmt.Fprint(w, cells[i], strings.Repeat(" ", max(t.widths[i]-displayWidth(cells[i]), 0)))
	}
	for i := from; i < to; i++ {
		fmt.Fprintf(w, "  %*s", t.widths[i], cells[i])
	}
	fmt.Fprintln(w)
}

// write writes one line for each row, however long.
func (t *table) write(w *bufio.Writer) {
	t.line(w, t.header(), 0, t.labels, len(t.widths))
	for row := range t.rows {
		t.line(w, t.cellsOf(row), 0, t.labels, len(t.widths))
	}
}

const terminalWidth, nameWidth = 80, 32

// writeNarrowTable fits a terminal. If need be it puts each group's keys on a line above it,
// shortens long names, and goes on below with the statistics that have no room.
func writeNarrowTable(w *bufio.Writer, r report) {
	t := newTable(r)
	if t.fit(0, 0) == len(t.widths) && !t.hasOverlong {
		t.write(w)
		return
	}
	name := t.labels - 1
	if t.widths[name] > nameWidth || t.hasOverlong {
		t.widths[name] = nameWidth
	}
	for from := t.labels; from < len(t.widths); {
		to := t.fit(t.widths[name]+2, from)
		if from > t.labels {
			fmt.Fprintln(w)
		}
		t.line(w, t.header(), name, from, to)
		var key sheet.Key
		for row := range t.rows {
			if row.Key != key {
				key = row.Key
				t.heading(w, key)
			}
			cells := t.cellsOf(row)
			cells[name] = shorten(cells[name], nameWidth)
			t.line(w, cells, name, from, to)
		}
		from = to
	}
}

// fit returns the end of the columns that fit from one on, when some room is used.
func (t *table) fit(used, from int) int {
	for ; from < len(t.widths) && used+t.widths[from] <= terminalWidth; from++ {
		used += t.widths[from] + 2
	}
	return from
}

func (t *table) heading(w *bufio.Writer, key sheet.Key) {
	cells := key.Cells()
	for i, cell := range cells {
		cells[i] = t.by[i] + ": " + cell
	}
	fmt.Fprintf(w, "[%s]\n", shorten(printable(strings.Join(cells, ", ")), terminalWidth-len("[]")))
}

// shorten takes out the middle of a text that is too wide, as its end often tells it from others.
func shorten(text string, width int) string {
	if displayWidth(text) <= width {
		return text
	}
	// No more than width characters at each end can stay.
	runes := []rune(text)
	head, tail := runes[:min(width, len(runes))], runes[max(len(runes)-width, 0):]
	for displayWidth(string(head)) > width/2 {
		head = head[:len(head)-1]
	}
	for displayWidth(string(tail)) > (width-1)/2 {
		tail = tail[1:]
	}
	return string(head) + "…" + string(tail)
}
