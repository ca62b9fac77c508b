package recipes

import (
	"math"
	"sync"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

// A recent holds the last size values, in no particular order. Its size must be positive.
type recent struct {
	size, oldest int
	xs           []float64
}

func (r *recent) add(x float64) (mean, variance float64, count int) {
	if len(r.xs) < r.size {
		r.xs = append(r.xs, x)
	} else {
		r.xs[r.oldest] = x
		r.oldest = (r.oldest + 1) % r.size
	}
	return moments.PopMeanVariance(r.xs)
}

type shared struct {
	lock  sync.Mutex
	total moments.State
}

func (s *shared) add(xs ...float64) {
	batch := moments.Of(xs)
	s.lock.Lock()
	defer s.lock.Unlock()
	s.total.Merge(batch)
}

func (s *shared) state() moments.State {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.total
}

// The gauge reads xs[i] from times[i] on. The times must not fall.
func timeWeighted(times []int64, xs []float64, from, to int64) (moments.State, error) {
	held := make([]float64, len(times))
	for i, start := range times {
		end := to
		if i+1 < len(times) {
			end = min(times[i+1], to)
		}
		held[i] = float64(max(end-max(start, from), 0))
	}
	return moments.OfWeighted(xs, held)
}

// Give the Decaying each event by AddAfter, with any finite value. idle is the time since the last.
func eventRate(events *window.Decaying, idle float64) float64 {
	weight := events.State().Weight() * math.Exp2(-idle/events.HalfLife())
	return weight * math.Ln2 / events.HalfLife()
}

func newUnbiasedAverage(alpha float64) (*window.Decaying, error) {
	return window.NewDecaying(-math.Ln2 / math.Log1p(-alpha))
}
