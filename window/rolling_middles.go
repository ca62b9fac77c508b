package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
)

// middles gives the middle of one stretch after another: the Size − stretch values that end with the
// first value of the stretch. A middle is a short piece, followed by pieces as long as a stretch.
// Those slide through a queue, so that each is summed once.
//
//	┌───────┬───────────┬───────────┬───────────┐
//	│ short │ piece     │ piece     │ piece     │ the rest of the stretch
//	└───────┴───────────┴───────────┴───────────┘
type middles struct {
	pieces queue[scalar.Either]
	end    int // the index after the newest piece
}

// start readies m for the stretches from an index on.
func (m *middles) start(s *series, first int) {
	n := s.Size/s.stretch - 1
	m.pieces.reset()
	if len(m.pieces.ring) < n {
		m.pieces.resize(n)
	}
	m.end = first + 1 - n*s.stretch
}

// at returns the middle of the stretch that starts at an index.
func (m *middles) at(s *series, first int) scalar.Either {
	q, n := &m.pieces, s.Size/s.stretch-1
	for ; n > 0 && m.end <= first; m.end += s.stretch {
		if q.len == n {
			q.pop((*scalar.Either).Merge)
		}
		piece := &q.push(n).m
		*piece = s.of(m.end, m.end+s.stretch)
		q.back.Merge(piece)
	}
	middle := s.of(first+1-(s.Size-s.stretch), first+1-n*s.stretch)
	if q.front > 0 {
		middle.Merge(&q.at(0).m)
	}
	middle.Merge(&q.back)
	return middle
}

// of returns the moments of as much of the series from one index to another as exists.
func (s *series) of(from, to int) (m scalar.Either) {
	from, to = max(from, 0), max(to, 0)
	if s.ofPairs() {
		pairs, _ := moments.OfPairs(s.xs[from:to], s.ys[from:to]) // the lengths are equal
		m.Pairs = *insidePairs(&pairs)
	} else {
		values := moments.Of(s.xs[from:to])
		m.Values = *inside(&values)
	}
	return m
}
