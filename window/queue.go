package window

// A queue holds the slots of a window, and gives their moments without ever subtracting. It is the
// queue of two stacks (Tangwongsan, Hirzel and Schneider), kept in one ring. For slots a to e:
//
//	             front                  back
//	        ┌──────┬──────┬──────┐┌──────┬──────┐
//	oldest  │ abc  │ bc   │ c    ││ d    │ e    │  newest        back = de
//	        └──────┴──────┴──────┘└──────┴──────┘
//
// A new slot holds what it was given, and the field back describes all such slots. Each front slot
// describes itself and the front slots after it. So the window is its oldest slot merged with back,
// and a slot leaves without any arithmetic. When the front runs out, one pass turns the new slots
// into front ones.
//
// M is the type of the moments. The caller fills each new slot and merges it into back.
type queue[M any] struct {
	ring  []slot[M]
	head  int // the index of the oldest slot
	len   int
	front int // how many slots are front ones
	back  M
}

type slot[M any] struct {
	m    M
	time uint64 // for Timed
}

// at returns the i-th oldest slot.
func (q *queue[M]) at(i int) *slot[M] {
	i += q.head
	if i >= len(q.ring) {
		i -= len(q.ring)
	}
	return &q.ring[i]
}

// push returns a new slot at the end. The queue must have fewer than limit slots.
func (q *queue[M]) push(limit int) *slot[M] {
	if q.len == len(q.ring) {
		q.resize(min(withRoom(q.len), limit))
	}
	q.len++
	return q.at(q.len - 1)
}

// withRoom returns the size of a ring for n slots. An eighth to spare keeps the amortized cost of
// growing constant, and the memory under 160 bytes a slot.
func withRoom(n int) int {
	return n + n/8 + 4
}

func (q *queue[M]) resize(size int) {
	ring := make([]slot[M], size)
	n := copy(ring[:q.len], q.ring[q.head:])
	copy(ring[n:q.len], q.ring)
	q.ring, q.head = ring, 0
}

// pop drops the oldest slot. merge adds the contents of a new slot to some moments.
func (q *queue[M]) pop(merge func(into, from *M)) {
	if q.front == 0 {
		q.flip(merge)
	}
	q.head++
	if q.head == len(q.ring) {
		q.head = 0
	}
	q.len--
	q.front--
}

// flip makes every slot a front one. It passes over the oldest, which is about to leave.
func (q *queue[M]) flip(merge func(into, from *M)) {
	var empty M
	q.back = empty
	for i := q.len - 1; i > 0; i-- {
		s := q.at(i)
		merge(&q.back, &s.m)
		s.m = q.back
	}
	q.front, q.back = q.len, empty
}

// reset drops every slot, and keeps the ring.
func (q *queue[M]) reset() {
	*q = queue[M]{ring: q.ring}
}
