package window

import "github.com/moments/moments"

// A merger is a pointer to a State or a Bivariate.
type merger[S any] interface {
	*S
	Merge(S)
}

// middles gives the middle of one stretch after another: the Size − stretch values that end with
// its first. That is some pieces as long as a stretch, which it keeps in two stacks as a queue
// does, and a shorter piece before them.
type middles[S any, P merger[S]] struct {
	older []S // newest first; each holds those before it too
	newer []S
	back  S   // all the newer ones
	end   int // of the newest piece

	sum      S   // scratch, which would escape from a stack
	suffixes []S // for mend
}

// start readies m for the stretches from an index on.
func (m *middles[S, P]) start(s *series, first int) {
	m.older, m.newer, m.back = m.older[:0], m.newer[:0], *new(S)
	m.end = first + 1 - (s.Size/s.stretch-1)*s.stretch
}

// at returns the middle of the stretch that starts at an index. It calls of for each piece.
func (m *middles[S, P]) at(s *series, first int, of func(from, to int) S) S {
	pieces := s.Size/s.stretch - 1
	for ; pieces > 0 && m.end <= first; m.end += s.stretch {
		if len(m.older)+len(m.newer) == pieces {
			m.dropOldest()
		}
		m.newer = append(m.newer, of(m.end, m.end+s.stretch))
		P(&m.back).Merge(m.newer[len(m.newer)-1])
	}
	m.sum = of(first+1-(s.Size-s.stretch), first+1-pieces*s.stretch)
	if len(m.older) > 0 {
		P(&m.sum).Merge(m.older[len(m.older)-1])
	}
	P(&m.sum).Merge(m.back)
	return m.sum
}

func (m *middles[S, P]) dropOldest() {
	if len(m.older) == 0 {
		m.sum = *new(S)
		for i := len(m.newer) - 1; i >= 0; i-- {
			P(&m.sum).Merge(m.newer[i])
			m.older = append(m.older, m.sum)
		}
		m.newer, m.back = m.newer[:0], *new(S)
	}
	m.older = m.older[:len(m.older)-1]
}

// ofValues returns the state of as much of xs[from:to] as exists.
func (s *series) ofValues(from, to int) moments.State {
	return moments.Of(s.xs[max(from, 0):max(to, 0)])
}

// ofPairs is ofValues for pairs.
func (s *series) ofPairs(from, to int) moments.Bivariate {
	from, to = max(from, 0), max(to, 0)
	pairs, _ := moments.OfPairs(s.xs[from:to], s.ys[from:to]) // the lengths are equal
	return pairs
}
