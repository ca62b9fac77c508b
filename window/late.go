package window

import (
	"errors"
	"fmt"
	"time"
)

// ErrLate matches, by [errors.Is], what [Timed] and [Bucketed] return for a time that is too early.
var ErrLate = errors.New("window: the time is too early")

// A lateError is an ErrLate. Late values are common and their errors are seldom printed, so it
// formats its times only when asked.
type lateError struct {
	time, limit time.Time
	relation    string
}

func (e *lateError) Error() string {
	return fmt.Sprintf("%v: %s is %s %s",
		ErrLate, e.time.Format(time.RFC3339Nano), e.relation, e.limit.Format(time.RFC3339Nano))
}

func (e *lateError) Unwrap() error { return ErrLate }
