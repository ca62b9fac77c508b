package window

import (
	"fmt"
	"math"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/queue"
)

// Timed holds the values whose times lie in (latest − span, latest], where latest is the
// last time that it was given. It never reads the clock: call [Timed.Advance] before
// reading a window that may have been idle.
//
// Adding and reading take amortized constant time. A Timed grows by at most 160 bytes
// for each value or batch in it. Once that is over 64 KiB and three quarters of it lie
// idle, it gives them back. Make one with [NewTimed] or load one, and do not copy it.
type Timed struct {
	span    time.Duration
	started bool
	latest  time.Time
	clock   uint64 // latest, in nanoseconds from any start; only differences matter
	slots   valueQueue
}

// keptSlots is the size of a ring that is too small to be worth shrinking.
const keptSlots = 480

// NewTimed returns an empty window of the given span, which must be positive.
func NewTimed(span time.Duration) (*Timed, error) {
	if span <= 0 {
		return nil, fmt.Errorf("window: the span %v is not positive", span)
	}
	return &Timed{span: span}, nil
}

// Span returns the span that w was made with.
func (w *Timed) Span() time.Duration { return w.span }

// Add adds one value at time t. NaN and ±Inf are skipped. The time may equal the latest
// one; if it is earlier, Add returns [ErrLate] and changes nothing.
func (w *Timed) Add(t time.Time, x float64) error {
	next, err := w.next(t)
	if err == nil {
		w.slots.setValue(next, x)
	}
	return err
}

// AddState is [Timed.Add] for all the values that s summarizes.
func (w *Timed) AddState(t time.Time, s moments.State) error {
	next, err := w.next(t)
	if err == nil {
		w.slots.setBatch(next, inside(&s))
	}
	return err
}

func (w *Timed) next(t time.Time) (*valueSlot, error) {
	if w.started && t.Before(w.latest) {
		return nil, &lateError{t, w.latest, "earlier than the latest,"}
	}
	w.Advance(t)
	s := w.slots.Push(math.MaxInt)
	s.Time = w.clock
	return s, nil
}

// Advance makes t the latest time, and drops the values that are then too old. An earlier
// t does nothing.
func (w *Timed) Advance(t time.Time) {
	elapsed := t.Sub(w.latest) // which stops at the longest span
	if w.started && elapsed <= 0 {
		return
	}
	w.started, w.latest = true, t
	w.clock += uint64(elapsed)

	q := &w.slots
	if q.Len > 0 && w.expired(q.At(q.Len-1)) {
		q.Reset()
	}
	for q.Len > 0 && w.expired(q.At(0)) {
		q.Pop(mergeSlot)
	}
	w.shrink()
}

func (w *Timed) expired(s *valueSlot) bool {
	return w.clock-s.Time >= uint64(w.span)
}

func (w *Timed) shrink() {
	if q := &w.slots; len(q.Ring) > keptSlots && q.Len < len(q.Ring)/4 {
		q.Resize(queue.WithRoom(q.Len))
	}
}

// Latest returns the latest time that w was given, or the zero time before the first.
func (w *Timed) Latest() time.Time {
	return w.latest
}

// State returns the state of the values in the window.
func (w *Timed) State() (s moments.State) {
	w.slots.read(&s)
	return s
}

// Reset empties the window and forgets the latest time.
func (w *Timed) Reset() {
	w.started, w.latest = false, time.Time{}
	w.slots.Reset()
	w.shrink()
}
