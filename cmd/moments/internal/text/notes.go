package text

import (
	"slices"
)

// notes gathers what the stages have left out or assumed.
type notes struct {
	all []*note
}

// A note is made once, at the end. If it leaves out rows, it counts them and names a flag.
type note struct {
	format, flag string
	args         []any // of the first, after its line
	rows         int
}

// untidy is the flag that takes every row for data.
const untidy = "-tidy=false"

// once makes a note, unless there is one of that format.
func (n *notes) once(line int, format string, args ...any) {
	n.leaveOut(line, 0, format, "", args...)
}

// leaveOut is once for rows that were left out, and that a flag would keep.
func (n *notes) leaveOut(line, rows int, format, flag string, args ...any) {
	i := slices.IndexFunc(n.all, func(made *note) bool { return made.format == format })
	if i < 0 {
		i = len(n.all)
		n.all = append(n.all, &note{format, flag, append([]any{line}, args...), 0})
	}
	n.all[i].rows += rows
}

func (n *notes) report(to Target) {
	for _, made := range n.all {
		format, args := "line %d: "+made.format, made.args
		if made.rows > 0 {
			format, args = format+", %d in all; if that is data, use %s", append(args, made.rows, made.flag)
		}
		to.Notef(format, args...)
	}
}
