package window

import "github.com/moments/moments/internal/scalar"

// A queue is the slots of a window, kept as two stacks in one ring (Tangwongsan, Hirzel
// and Schneider). New slots hold what they were given, and back describes them all. Each
// of the front slots, which are older, describes itself and the front slots after it. So
// the window is its oldest slot merged with back, and a slot leaves without arithmetic.
// When the front runs out, one pass turns the new slots into front ones.
type queue struct {
	ring  []slot
	head  int // the place of the oldest slot
	len   int
	front int // how many slots are front ones
	back  scalar.Moments
}

type slot struct {
	m    scalar.Moments // or, in a new slot, one value: Count is then single, and Min the value
	time uint64         // for Timed
}

const single = -1

// at returns the i-th oldest slot.
func (q *queue) at(i int) *slot {
	i += q.head
	if i >= len(q.ring) {
		i -= len(q.ring)
	}
	return &q.ring[i]
}

// push returns a slot at the end of a queue that has fewer than limit.
func (q *queue) push(limit int) *slot {
	if q.len == len(q.ring) {
		q.resize(min(withRoom(q.len), limit))
	}
	q.len++
	return q.at(q.len - 1)
}

// withRoom returns the size of a ring for n slots. An eighth to spare keeps the cost of
// growing constant, and the memory under 160 bytes a slot.
func withRoom(n int) int {
	return n + n/8 + 4
}

func (q *queue) resize(size int) {
	ring := make([]slot, size)
	n := copy(ring[:q.len], q.ring[q.head:])
	copy(ring[n:q.len], q.ring)
	q.ring, q.head = ring, 0
}

// setValue fills the slot from push with one value.
func (q *queue) setValue(s *slot, x float64) {
	s.m.Count, s.m.Min = single, x
	q.back.Add(x)
}

// setBatch fills the slot from push with many.
func (q *queue) setBatch(s *slot, m *scalar.Moments) {
	if m.Count+m.Skipped == 1 { // as is how a single value is stored
		var value scalar.Moments
		value.Add(m.Min)
		if value == *m {
			q.setValue(s, m.Min)
			return
		}
	}
	s.m = *m
	q.back.Merge(m)
}

// pop drops the oldest slot.
func (q *queue) pop() {
	if q.front == 0 {
		q.flip()
	}
	q.head++
	if q.head == len(q.ring) {
		q.head = 0
	}
	q.len--
	q.front--
}

// flip makes every slot a front one, but for the oldest, which is about to leave.
func (q *queue) flip() {
	var newer scalar.Moments
	for i := q.len - 1; i > 0; i-- {
		s := q.at(i)
		if s.m.Count == single {
			newer.Add(s.m.Min)
		} else {
			newer.Merge(&s.m)
		}
		s.m = newer
	}
	q.front, q.back = q.len, scalar.Moments{}
}

// read sets m to the moments of all the slots.
func (q *queue) read(m *scalar.Moments) {
	if q.front == 0 {
		*m = q.back
		return
	}
	*m = q.ring[q.head].m
	m.Merge(&q.back)
}

// reset drops every slot, and keeps the ring.
func (q *queue) reset() {
	*q = queue{ring: q.ring}
}
