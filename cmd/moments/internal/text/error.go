package text

import "fmt"

// lineError is an error on one line of text, counted from 1.
type lineError struct {
	line  int
	cause error
}

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Errorf(format, args...)}
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }
