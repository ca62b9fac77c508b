package window

import (
	"fmt"

	"github.com/moments/moments"
)

// Sliding holds the last n slots of a stream. A slot is one value, or one batch of values.
//
// Adding and reading take constant time, except that once every n calls, adding makes
// a pass over the window. A Sliding takes memory as slots come, 136 bytes for each, and
// allocates nothing once it is full. Make one with [NewSliding] or load one, and do not
// copy it.
type Sliding struct {
	size  int
	slots valueQueue
}

// NewSliding returns an empty window of the given number of slots, which must be at least 1.
func NewSliding(size int) (*Sliding, error) {
	if size < 1 {
		return nil, fmt.Errorf("window: the size %d is less than 1", size)
	}
	return &Sliding{size: size}, nil
}

// Size returns the number of slots that w was made with.
func (w *Sliding) Size() int { return w.size }

// Add adds one value. It takes a slot even if it is skipped for being NaN or ±Inf.
func (w *Sliding) Add(x float64) {
	w.slots.setValue(w.next(), x)
}

// AddState adds the values that s summarizes. They take one slot, even if there are none.
func (w *Sliding) AddState(s moments.State) {
	w.slots.setBatch(w.next(), inside(&s))
}

// next makes room for a slot, and returns it.
func (w *Sliding) next() *valueSlot {
	q, size := &w.slots, max(w.size, 1)
	if q.Len < size {
		return q.Push(size)
	}
	// The ring is full, so the new slot is the one that leaves.
	oldest := &q.Ring[q.Head]
	q.Pop(mergeSlot)
	q.Len++
	return oldest
}

// State returns the state of the values in the window.
func (w *Sliding) State() (s moments.State) {
	w.slots.read(&s)
	return s
}

// Reset empties the window, and keeps its memory.
func (w *Sliding) Reset() {
	w.slots.Reset()
}
