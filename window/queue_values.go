package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/queue"
	"github.com/moments/moments/internal/scalar"
)

// A valueQueue is the queue of a Sliding or a Timed. A new slot holds either the moments of a batch or
// a single value, which is quicker to add than moments are to merge.
type valueQueue struct{ queue.Queue[scalar.Moments] }

type valueSlot = queue.Slot[scalar.Moments]

// oneValue is the Count of a slot that holds a single value. The value is in Min.
const oneValue = -1

// mergeSlot adds the contents of a slot to some moments.
func mergeSlot(into, from *scalar.Moments) {
	if from.Count == oneValue {
		into.Add(from.Min)
	} else {
		into.Merge(from)
	}
}

// setValue fills the slot from Push with one value.
func (q *valueQueue) setValue(s *valueSlot, x float64) {
	s.M.Count, s.M.Min = oneValue, x
	q.Back.Add(x)
}

// setBatch fills the slot from Push with the moments of a batch. A single value is stored as a batch
// of one, so such a batch becomes a single value again, and a loaded window goes on with the same bits.
func (q *valueQueue) setBatch(s *valueSlot, m *scalar.Moments) {
	if m.Count+m.Skipped == 1 {
		var value scalar.Moments
		value.Add(m.Min)
		if value == *m {
			q.setValue(s, m.Min)
			return
		}
	}
	s.M = *m
	q.Back.Merge(m)
}

// read sets s to the state of all the slots. Its callers do nothing else, so that they are inlined:
// returning a State from a call would add a fifth to the time of adding and reading.
func (q *valueQueue) read(s *moments.State) {
	m := inside(s)
	if q.Front == 0 {
		*m = q.Back
		return
	}
	*m = q.Ring[q.Head].M
	m.Merge(&q.Back)
}
