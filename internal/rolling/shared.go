package rolling

import (
	"math"

	"github.com/moments/moments/internal/queue"
	"github.com/moments/moments/internal/scalar"
)

// sharedRanges gives the moments of one shared range after another. Neither end of a shared range may lie before that
// of the last. The series is divided into pieces of one length. Those that lie wholly within the shared range slide
// through a queue, so that each is summed once. What is left at either end is shorter than a piece, and is summed for
// each shared range.
//
//	┌──────┬───────────┬───────────┬───────────┬──────┐
//	│ head │ piece     │ piece     │ piece     │ tail │
//	└──────┴───────────┴───────────┴───────────┴──────┘
type sharedRanges struct {
	pieces   queue.Queue[scalar.Either]
	pieceLen int
	end      int // the index after the newest piece
}

// start empties m. Its first piece will start at an index, or where a shared range does if that is later. It makes room
// for some pieces at once, and for more when they come.
func (m *sharedRanges) start(first, pieceLen, pieces int) {
	m.pieces.Reset()
	if len(m.pieces.Ring) < pieces {
		m.pieces.Resize(pieces)
	}
	m.pieceLen, m.end = pieceLen, first
}

// of returns the moments of the values from one index to another.
func (m *sharedRanges) of(j *Job, from, to int) scalar.Either {
	q := &m.pieces
	for q.Len > 0 && m.end-q.Len*m.pieceLen < from {
		q.Pop((*scalar.Either).Merge)
	}
	for m.end = max(m.end, from); to-m.end >= m.pieceLen; m.end += m.pieceLen {
		piece := &q.Push(math.MaxInt).M
		*piece = j.of(m.end, m.end+m.pieceLen)
		q.Back.Merge(piece)
	}
	shared := j.of(from, m.end-q.Len*m.pieceLen)
	if q.Front > 0 {
		shared.Merge(&q.At(0).M)
	}
	shared.Merge(&q.Back)
	if m.end < to {
		tail := j.of(m.end, to)
		shared.Merge(&tail)
	}
	return shared
}
