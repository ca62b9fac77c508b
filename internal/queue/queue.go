// Package queue has the queue behind windows that slide.
package queue

// A Queue holds the slots of a window, and gives their moments without ever subtracting. It is the
// queue of two stacks (Tangwongsan, Hirzel and Schneider), kept in one ring. For slots a to e:
//
//	             front                  back
//	        ┌──────┬──────┬──────┐┌──────┬──────┐
//	oldest  │ abc  │ bc   │ c    ││ d    │ e    │  newest        Back = de
//	        └──────┴──────┴──────┘└──────┴──────┘
//
// A new slot holds what it was given, and the field Back describes all such slots. Each front slot
// describes itself and the front slots after it. So the window is its oldest slot merged with Back,
// and a slot leaves without any arithmetic. When the front runs out, one pass turns the new slots
// into front ones.
//
// M is the type of the moments. The caller fills each new slot and merges it into Back.
type Queue[M any] struct {
	Ring  []Slot[M]
	Head  int // the index of the oldest slot
	Len   int
	Front int // how many slots are front ones
	Back  M
}

// A Slot is one place in the ring.
type Slot[M any] struct {
	M    M
	Time uint64 // for a window that needs one
}

// At returns the i-th oldest slot.
func (q *Queue[M]) At(i int) *Slot[M] {
	i += q.Head
	if i >= len(q.Ring) {
		i -= len(q.Ring)
	}
	return &q.Ring[i]
}

// Push returns a new slot at the end. The queue must have fewer than limit slots.
func (q *Queue[M]) Push(limit int) *Slot[M] {
	if q.Len == len(q.Ring) {
		q.Resize(min(WithRoom(q.Len), limit))
	}
	q.Len++
	return q.At(q.Len - 1)
}

// WithRoom returns the size of a ring for n slots. An eighth to spare keeps the amortized cost of
// growing constant, and the memory under 160 bytes a slot.
func WithRoom(n int) int {
	return n + n/8 + 4
}

// Resize moves the slots to a ring of another size, which must hold them.
func (q *Queue[M]) Resize(size int) {
	ring := make([]Slot[M], size)
	n := copy(ring[:q.Len], q.Ring[q.Head:])
	copy(ring[n:q.Len], q.Ring)
	q.Ring, q.Head = ring, 0
}

// Pop drops the oldest slot. merge adds the contents of a new slot to some moments.
func (q *Queue[M]) Pop(merge func(into, from *M)) {
	if q.Front == 0 {
		q.flip(merge)
	}
	q.Head++
	if q.Head == len(q.Ring) {
		q.Head = 0
	}
	q.Len--
	q.Front--
}

// flip makes every slot a front one. It passes over the oldest, which is about to leave.
func (q *Queue[M]) flip(merge func(into, from *M)) {
	var empty M
	q.Back = empty
	for i := q.Len - 1; i > 0; i-- {
		s := q.At(i)
		merge(&q.Back, &s.M)
		s.M = q.Back
	}
	q.Front, q.Back = q.Len, empty
}

// Reset drops every slot, and keeps the ring.
func (q *Queue[M]) Reset() {
	*q = Queue[M]{Ring: q.Ring}
}
