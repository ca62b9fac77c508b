package window

import (
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/stored"
)

// These methods turn each window into the contents that package stored encodes, and back.

func (w *Sliding) contents() *stored.Window {
	return &stored.Window{Size: int64(w.size), Slots: w.slots.contents(0), Cumulative: w.slots.Front}
}

func (w *Sliding) set(c stored.Window) {
	*w = Sliding{int(c.Size), queueOf(&c)}
}

func (w *Timed) contents() *stored.Window {
	return &stored.Window{
		Span: w.span, Started: w.started, Latest: w.latest,
		Slots: w.slots.contents(w.clock), Cumulative: w.slots.Front,
	}
}

func (w *Timed) set(c stored.Window) {
	*w = Timed{span: c.Span, started: c.Started, latest: c.Latest, slots: queueOf(&c)}
}

func (q *valueQueue) contents(clock uint64) []stored.Slot {
	slots := make([]stored.Slot, q.Len)
	for i := range slots {
		s := q.At(i)
		slots[i].Age = int64(clock - s.Time)
		mergeSlot(&slots[i].Moments, &s.M)
	}
	return slots
}

// queueOf returns a queue whose clock is at zero.
func queueOf(c *stored.Window) valueQueue {
	var q valueQueue
	q.Ring, q.Len, q.Front = make([]valueSlot, len(c.Slots)), len(c.Slots), c.Cumulative
	for i := range c.Slots {
		from, to := &c.Slots[i], &q.Ring[i]
		to.Time = -uint64(from.Age)
		if i < q.Front {
			to.M = from.Moments
		} else {
			q.setBatch(to, &from.Moments)
		}
	}
	return q
}

func (w *Bucketed) contents() *stored.Window {
	c := &stored.Window{Span: w.span, Step: w.step, Started: w.started, Latest: w.Latest()}
	for age, m := range w.buckets() {
		c.Slots = append(c.Slots, stored.Slot{Age: int64(age), Moments: *m})
	}
	return c
}

func (w *Bucketed) set(c stored.Window) {
	*w = Bucketed{span: c.Span, step: c.Step, loaded: c.Slots}
	if c.Started {
		w.setLatest(c.Latest)
	}
}

func (d *Decaying) contents() *stored.Fading {
	c := &stored.Fading{HalfLife: d.halfLife, Unit: arith.WideOf(1)}
	c.Moments, c.Correction = d.all()
	if c.Count > 0 {
		c.Unit = d.now.Wide(0).Scaled(d.now.exp)
	}
	return c
}

func (d *Decaying) set(c stored.Fading) {
	unit, exp := c.Unit.Split()
	*d = Decaying{halfLife: c.HalfLife, past: newPast(&c.Moments, c.Correction, arith.WideOf(1))}
	d.now = growth{unit, exp.Bits()}.normal()
}
