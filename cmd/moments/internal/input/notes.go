package input

import "fmt"

// maxNotesOfAKind bounds the memory and the output of notes, which many wide files could otherwise fill.
const maxNotesOfAKind = 100

// notes keeps the first notes of each kind, and counts the rest. Notes are of one kind if they have one format.
type notes struct {
	kept   []note
	counts map[string]int
}

type note struct {
	text, format string
	isLastKept   bool // of its kind
}

func (n *notes) add(file, format string, args ...any) {
	if n.counts == nil {
		n.counts = map[string]int{}
	}
	n.counts[format]++
	if count := n.counts[format]; count <= maxNotesOfAKind {
		n.kept = append(n.kept, note{file + ": " + fmt.Sprintf(format, args...), format, count == maxNotesOfAKind})
	}
}

// Notes returns what was left out or assumed.
func (t *Table) Notes() (all []string) {
	for _, n := range t.notes.kept {
		all = append(all, n.text)
		if more := t.notes.counts[n.format] - maxNotesOfAKind; n.isLastKept && more > 0 {
			all = append(all, fmt.Sprintf("further notes of the same kind are not shown, %d in all", more))
		}
	}
	return all
}

// Note records something about a file that its reader cannot know.
func (t *Table) Note(file, text string) { t.notes.add(file, "%s", text) }
