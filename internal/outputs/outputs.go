// Package outputs checks and fills the slices in which a caller receives the statistics of many series.
package outputs

import (
	"fmt"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// A Set is the slices of one call. A statistic is wanted if its slice is not nil.
type Set struct {
	Counts     []int64
	Floats     [lanes.NumStatistics][]float64 // the slices of all the statistics but Count
	Population bool
}

// Check returns the statistics that are wanted. It is an error unless their slices have n elements, and memory of their
// own. That is memory which neither of two inputs has.
func Check[T, U any](s *Set, n int, data []T, more []U) (want lanes.Want, err error) {
	// A stack may move at a call, so all the addresses are taken first.
	inputs := [...]region{regionOf(data), regionOf(more)}
	var regions [lanes.NumOutputs]region
	for k := range regions {
		regions[k] = regionOf(s.Floats[k])
	}
	regions[lanes.Count] = regionOf(s.Counts)

	for k := range lanes.NumOutputs {
		length, wanted := s.length(k)
		if !wanted {
			continue
		}
		own, name := regions[k], lanes.Table[k].Name
		if length != n {
			return 0, fmt.Errorf("unequal lengths: dst.%s has room for %d results, and there are %d", name, length, n)
		}
		if own.overlaps(inputs[0]) || own.overlaps(inputs[1]) {
			return 0, fmt.Errorf("dst.%s overlaps an input", name)
		}
		for earlier := want; earlier != 0; earlier = earlier.Rest() {
			if own.overlaps(regions[earlier.First()]) {
				return 0, fmt.Errorf("dst.%s overlaps dst.%s", name, lanes.Table[earlier.First()].Name)
			}
		}
		want |= k.Want()
	}
	return want, nil
}

func (s *Set) length(k lanes.Statistic) (n int, wanted bool) {
	if k == lanes.Count {
		return len(s.Counts), s.Counts != nil
	}
	return len(s.Floats[k]), s.Floats[k] != nil
}

// Store sets the elements of statistic k from an index on. The lanes give every result as a float64, and counts too.
func (s *Set) Store(k lanes.Statistic, index int, results []float64) {
	if k != lanes.Count {
		copy(s.Floats[k][index:], results)
		return
	}
	counts := s.Counts[index:][:len(results)]
	for i, n := range results {
		counts[i] = int64(n)
	}
}

// StoreMoments sets one element of each slice from moments of any size.
func (s *Set) StoreMoments(index int, m *scalar.Moments) {
	form := scalar.Sample
	if s.Population {
		form = scalar.Population
	}
	if s.Counts != nil {
		s.Counts[index] = m.Count
	}
	for k, dst := range &s.Floats {
		if dst != nil {
			dst[index] = lanes.Table[k].OfMoments(*m, form)
		}
	}
}
