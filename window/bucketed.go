package window

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/stored"
)

// Bucketed keeps one state for each step of time, and takes times in any order. Buckets start
// at whole steps since the Unix epoch, by the wall clock, so the windows of other goroutines
// and machines line up with it. The window is the span/step buckets that end with the one that
// holds the latest time. It never reads the clock: call [Bucketed.Advance] before reading a
// window that may have been idle.
//
// It takes 128 bytes for each bucket, whatever the traffic. Adding allocates nothing but an
// error, and reading merges all the buckets.
//
// Make one with [NewBucketed] or load one, and do not copy it.
type Bucketed struct {
	span, step time.Duration

	started bool
	start   time.Time     // of the latest bucket
	ahead   time.Duration // from there to the latest time

	ring []scalar.Moments // the latest bucket is at head, and the older ones follow it
	head int

	// A loaded window waits here until it is changed, lest a few bytes make a decoder
	// allocate a large ring.
	loaded []stored.Slot
}

// NewBucketed returns an empty window. The span must be 1 to 2^20 whole steps.
func NewBucketed(span, step time.Duration) (*Bucketed, error) {
	if err := stored.CheckSteps(span, step); err != nil {
		return nil, fmt.Errorf("window: %w", err)
	}
	w := &Bucketed{span: span, step: step}
	w.unpack()
	return w, nil
}

// Span returns the span that w was made with.
func (w *Bucketed) Span() time.Duration { return w.span }

// Step returns the step that w was made with.
func (w *Bucketed) Step() time.Duration { return w.step }

var errNoStep = errors.New("window: this Bucketed has no span and step; make it with NewBucketed")

// unpack makes the ring if there is none, and reports whether w can have one.
func (w *Bucketed) unpack() bool {
	if w.ring == nil && w.step > 0 {
		w.ring = make([]scalar.Moments, w.span/w.step)
		for _, s := range w.loaded {
			w.ring[s.Age] = s.Moments
		}
		w.loaded = nil
	}
	return w.ring != nil
}

// bucket returns the bucket that lies age steps before the latest.
func (w *Bucketed) bucket(age int) *scalar.Moments {
	age += w.head
	if age >= len(w.ring) {
		age -= len(w.ring)
	}
	return &w.ring[age]
}

// buckets yields the age and the moments of each bucket that is not empty, oldest first.
func (w *Bucketed) buckets() iter.Seq2[int, *scalar.Moments] {
	return func(yield func(int, *scalar.Moments) bool) {
		for i := range w.loaded {
			if !yield(int(w.loaded[i].Age), &w.loaded[i].Moments) {
				return
			}
		}
		for age := len(w.ring) - 1; age >= 0; age-- {
			if m := w.bucket(age); m.Counts != (scalar.Counts{}) && !yield(age, m) {
				return
			}
		}
	}
}

// Add adds one value at time t. NaN and ±Inf are skipped. If t is before the oldest bucket, Add
// returns [ErrLate] and changes nothing.
func (w *Bucketed) Add(t time.Time, x float64) error {
	m, err := w.bucketAt(t)
	if err == nil {
		m.Add(x)
	}
	return err
}

// AddState is [Bucketed.Add] for all the values that s summarizes.
func (w *Bucketed) AddState(t time.Time, s moments.State) error {
	m, err := w.bucketAt(t)
	if err == nil {
		m.Merge(inside(&s))
	}
	return err
}

func (w *Bucketed) bucketAt(t time.Time) (*scalar.Moments, error) {
	if w.ring == nil && !w.unpack() {
		return nil, errNoStep
	}
	switch offset := w.offset(t); {
	case !w.started || offset >= w.step:
		w.Advance(t)
	case offset >= 0:
		w.ahead = max(w.ahead, offset)
	case offset >= w.step-w.span:
		return w.bucket(int((w.step - 1 - offset) / w.step)), nil
	default:
		return nil, &lateError{t, w.start.Add(w.step - w.span), "before the oldest bucket, which starts at"}
	}
	return &w.ring[w.head], nil
}

// offset is t.Sub(w.start), which is slow because it has to stop at the longest Duration.
func (w *Bucketed) offset(t time.Time) time.Duration {
	if seconds := t.Unix() - w.start.Unix(); seconds > -1<<32 && seconds < 1<<32 {
		return time.Duration(seconds*1e9 + int64(t.Nanosecond()-w.start.Nanosecond()))
	}
	return t.Sub(w.start)
}

// Advance makes t the latest time, and empties the buckets that are then too old. An earlier
// t does nothing.
func (w *Bucketed) Advance(t time.Time) {
	if !w.unpack() || w.started && w.offset(t) <= w.ahead {
		return
	}
	before := w.start
	w.setLatest(t)
	for range min(max(w.start.Sub(before), 0), w.span) / w.step {
		w.head = (w.head + len(w.ring) - 1) % len(w.ring)
		w.ring[w.head] = scalar.Moments{}
	}
}

func (w *Bucketed) setLatest(t time.Time) {
	// The nanoseconds since the epoch may not fit 64 bits, and may be negative.
	step := int64(w.step)
	seconds := t.Unix() % step
	if seconds < 0 {
		seconds += step
	}
	hi, lo := bits.Mul64(uint64(seconds), 1e9)
	w.ahead = time.Duration((bits.Rem64(hi, lo, uint64(step)) + uint64(t.Nanosecond())) % uint64(step))
	w.started, w.start = true, t.Round(0).Add(-w.ahead)
}

// Merge adds the buckets of other, which must have the same span and step. The latest time
// becomes the later of the two, and buckets that are then too old are left out.
func (w *Bucketed) Merge(other *Bucketed) error {
	switch {
	case other == nil:
		return errors.New("window: merging a nil Bucketed")
	case other.span != w.span || other.step != w.step:
		return fmt.Errorf("window: cannot merge a span of %v in steps of %v into one of %v in steps of %v",
			other.span, other.step, w.span, w.step)
	case !other.started:
		return nil
	}
	w.Advance(other.Latest())
	behind := int(min(w.start.Sub(other.start), w.span) / w.step)
	for age, m := range other.buckets() {
		if age+behind < len(w.ring) {
			w.bucket(age + behind).Merge(m)
		}
	}
	return nil
}

// Latest returns the latest time that w was given, by the wall clock, or the zero time before
// the first.
func (w *Bucketed) Latest() time.Time {
	return w.start.Add(w.ahead)
}

// State returns the state of the values in the window.
func (w *Bucketed) State() (s moments.State) {
	for _, m := range w.buckets() {
		inside(&s).Merge(m)
	}
	return s
}

// Reset empties the window and forgets the latest time.
func (w *Bucketed) Reset() {
	clear(w.ring)
	*w = Bucketed{span: w.span, step: w.step, ring: w.ring}
}
