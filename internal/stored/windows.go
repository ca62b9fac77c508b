package stored

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/scalar"
)

// The kinds of window. Their records are version 1, hold states as stateRecord does, and are
// frozen like that.
var (
	Sliding  = newKind("window", "Sliding", "MOMW", slidingRecordOf)
	Timed    = newKind("window", "Timed", "MOMT", timedRecordOf)
	Bucketed = newKind("window", "Bucketed", "MOMK", bucketedRecordOf)
)

// MaxBuckets is the most steps in the span of a Bucketed.
const MaxBuckets = 1 << 20

// A Window is the contents of a Sliding, a Timed or a Bucketed.
type Window struct {
	Size       int64 // Sliding
	Span, Step time.Duration
	Started    bool
	Latest     time.Time

	Slots      []Slot // oldest first
	Cumulative int    // the number of first slots that each hold the later ones among them too
}

// A Slot is a value, a batch or a bucket.
type Slot struct {
	Age int64 // in nanoseconds before the latest time, or in steps before the latest bucket
	scalar.Moments
}

type slidingRecord struct {
	Size       int64         `json:"size"`
	Cumulative uint32        `json:"cumulative"`
	Slots      []stateRecord `json:"slots"`
}

func (r *slidingRecord) fields(c *codec) {
	words(c, &r.Size)
	halfWord(c, &r.Cumulative)
	list(c, &r.Slots, (*stateRecord).fields)
}

func slidingRecordOf(w *Window) slidingRecord {
	_, states := slotRecords(w.Slots)
	return slidingRecord{w.Size, uint32(w.Cumulative), states}
}

func (r *slidingRecord) restore() (w Window, _ error) {
	switch {
	case r.Size < 0 || r.Size > math.MaxInt:
		return w, fmt.Errorf("the size %d is out of range", r.Size)
	case int64(len(r.Slots)) > max(r.Size, 1):
		return w, fmt.Errorf("there are %d slots, and the size is %d", len(r.Slots), r.Size)
	}
	w = Window{Size: r.Size}
	err := w.setSlots(r.Slots, r.Cumulative)
	return w, err
}

// An instant is a time on the wall clock, if there is one.
type instant struct {
	Set         bool  `json:"set"`
	Seconds     int64 `json:"unix_seconds"`
	Nanoseconds int32 `json:"nanoseconds"`
}

func (t *instant) fields(c *codec) {
	c.bool(&t.Set)
	words(c, &t.Seconds)
	halfWord(c, &t.Nanoseconds)
}

func ageFields(age *int64, c *codec) { words(c, age) }

func latestOf(w *Window) instant {
	if !w.Started {
		return instant{}
	}
	return instant{true, w.Latest.Unix(), int32(w.Latest.Nanosecond())}
}

type timedRecord struct {
	Span       int64         `json:"span_ns"`
	Latest     instant       `json:"latest"`
	Cumulative uint32        `json:"cumulative"`
	Ages       []int64       `json:"ages_ns"`
	Slots      []stateRecord `json:"slots"`
}

func (r *timedRecord) fields(c *codec) {
	words(c, &r.Span)
	r.Latest.fields(c)
	halfWord(c, &r.Cumulative)
	list(c, &r.Ages, ageFields)
	list(c, &r.Slots, (*stateRecord).fields)
}

func timedRecordOf(w *Window) timedRecord {
	ages, states := slotRecords(w.Slots)
	return timedRecord{int64(w.Span), latestOf(w), uint32(w.Cumulative), ages, states}
}

func (r *timedRecord) restore() (w Window, _ error) {
	if r.Span < 0 {
		return w, errors.New("the span is negative")
	}
	w = Window{Span: time.Duration(r.Span)}
	if err := w.setSlots(r.Slots, r.Cumulative); err != nil {
		return w, err
	}
	err := w.setTimes(r.Latest, r.Ages, max(r.Span, 1), 0)
	return w, err
}

type bucketedRecord struct {
	Span    int64         `json:"span_ns"`
	Step    int64         `json:"step_ns"`
	Latest  instant       `json:"latest"`
	Ages    []int64       `json:"ages_steps"`
	Buckets []stateRecord `json:"buckets"`
}

func (r *bucketedRecord) fields(c *codec) {
	words(c, &r.Span, &r.Step)
	r.Latest.fields(c)
	list(c, &r.Ages, ageFields)
	list(c, &r.Buckets, (*stateRecord).fields)
}

func bucketedRecordOf(w *Window) bucketedRecord {
	ages, states := slotRecords(w.Slots)
	return bucketedRecord{int64(w.Span), int64(w.Step), latestOf(w), ages, states}
}

func (r *bucketedRecord) restore() (w Window, _ error) {
	w = Window{Span: time.Duration(r.Span), Step: time.Duration(r.Step)}
	if isZero := r.Span|r.Step == 0 && !r.Latest.Set; !isZero {
		if err := CheckSteps(w.Span, w.Step); err != nil {
			return w, err
		}
	}
	if err := w.setSlots(r.Buckets, 0); err != nil {
		return w, err
	}
	err := w.setTimes(r.Latest, r.Ages, r.Span/max(r.Step, 1), 1)
	return w, err
}

// CheckSteps reports why a Bucketed cannot have this span and step, or nil.
func CheckSteps(span, step time.Duration) error {
	switch {
	case step <= 0:
		return fmt.Errorf("the step %v is not positive", step)
	case span < step || span%step != 0 || span/step > MaxBuckets:
		return fmt.Errorf("the span %v is not 1 to %d whole steps of %v", span, MaxBuckets, step)
	}
	return nil
}

func slotRecords(slots []Slot) (ages []int64, states []stateRecord) {
	ages, states = make([]int64, len(slots)), make([]stateRecord, len(slots))
	for i := range slots {
		ages[i], states[i] = slots[i].Age, stateRecordOf(&slots[i].Moments)
	}
	return ages, states
}

func (w *Window) setSlots(states []stateRecord, cumulative uint32) (err error) {
	if uint64(cumulative) > uint64(len(states)) {
		return fmt.Errorf("%d slots of %d are cumulative", cumulative, len(states))
	}
	w.Slots, w.Cumulative = make([]Slot, len(states)), int(cumulative)
	for i, r := range states {
		w.Slots[i].Moments, err = r.restore()
		if err != nil {
			return fmt.Errorf("slot %d: %w", i, err)
		}
		if i > 0 && i < w.Cumulative && !check.MayHold(&w.Slots[i-1].Moments, &w.Slots[i].Moments) {
			return fmt.Errorf("slot %d is cumulative, but does not hold the next", i-1)
		}
	}
	return nil
}

// setTimes takes ages that are below a limit, and fall by at least a step from slot to slot.
func (w *Window) setTimes(latest instant, ages []int64, limit, step int64) error {
	switch {
	case len(ages) != len(w.Slots):
		return fmt.Errorf("there are %d ages for %d slots", len(ages), len(w.Slots))
	case latest.Nanoseconds < 0 || latest.Nanoseconds >= 1e9:
		return fmt.Errorf("the latest time has %d nanoseconds", latest.Nanoseconds)
	case latest.Set:
		w.Started, w.Latest = true, time.Unix(latest.Seconds, int64(latest.Nanoseconds))
	case latest != instant{} || len(ages) > 0:
		return errors.New("the latest time is not set, but there are times")
	}
	for i, age := range ages {
		if age < 0 || age >= limit || i > 0 && age > ages[i-1]-step {
			return fmt.Errorf("slot %d: the age %d is out of order or outside the span", i, age)
		}
		w.Slots[i].Age = age
	}
	return nil
}
