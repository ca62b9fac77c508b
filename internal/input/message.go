package input

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
)

// lineError is an error on one line of text, counted from 1.
type lineError struct {
	line  int
	cause error
}

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Errorf(format, args...)}
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }

// locate puts the name of the file before err.
func (f *file) locate(err error) error {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

func (f *file) note(err error) {
	f.Notes = append(f.Notes, f.locate(err).Error())
}

// quote returns the start of a user's text, fit for a message.
func quote[T string | []byte](text T) string {
	const most = 40
	if runes := []rune(string(text[:min(len(text), 4*most+1)])); len(runes) > most {
		return strconv.Quote(string(runes[:most])) + "…"
	}
	return strconv.Quote(string(text))
}

// list returns the first few names, fit for a message.
func list(names []string) string {
	const most = 20
	var items []string
	for _, name := range names[:min(len(names), most)] {
		items = append(items, quote(name))
	}
	if len(names) > most {
		items = append(items, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(items, ", ")
}
