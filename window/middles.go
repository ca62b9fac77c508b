package window

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// middles gives the moments of one middle after another. Neither end of a middle may lie before that of the last.
// The series is divided into pieces of one length. Those that lie wholly within the middle slide through a queue, so
// that each is summed once. What is left at either end is shorter than a piece, and is summed for each middle.
//
//	┌──────┬───────────┬───────────┬───────────┬──────┐
//	│ head │ piece     │ piece     │ piece     │ tail │
//	└──────┴───────────┴───────────┴───────────┴──────┘
type middles struct {
	pieces   queue[scalar.Either]
	pieceLen int
	end      int // the index after the newest piece
}

// start empties m. Its first piece will start at an index, or where a middle does if that is later. It makes room for
// some pieces at once, and for more when they come.
func (m *middles) start(first, pieceLen, pieces int) {
	m.pieces.reset()
	if len(m.pieces.ring) < pieces {
		m.pieces.resize(pieces)
	}
	m.pieceLen, m.end = pieceLen, first
}

// of returns the moments of the values from one index to another.
func (m *middles) of(s *series, from, to int) scalar.Either {
	q := &m.pieces
	for q.len > 0 && m.end-q.len*m.pieceLen < from {
		q.pop((*scalar.Either).Merge)
	}
	for m.end = max(m.end, from); to-m.end >= m.pieceLen; m.end += m.pieceLen {
		piece := &q.push(math.MaxInt).m
		*piece = s.of(m.end, m.end+m.pieceLen)
		q.back.Merge(piece)
	}
	middle := s.of(from, m.end-q.len*m.pieceLen)
	if q.front > 0 {
		middle.Merge(&q.at(0).m)
	}
	middle.Merge(&q.back)
	if m.end < to {
		tail := s.of(m.end, to)
		middle.Merge(&tail)
	}
	return middle
}
