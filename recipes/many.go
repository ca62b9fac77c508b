package recipes

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/moments/moments/meanvar"
)

// A batch is a column of values, and the number of the group of each.
type batch struct {
	values *array.Float64
	groups []int32
}

// groupBy returns a state for each group, up to the highest that has a value. Each worker takes a list of batches.
func groupBy(work [][]batch) ([]meanvar.State, error) {
	partials, errs := make([][]meanvar.State, len(work)), make([]error, len(work))
	var wg sync.WaitGroup
	for worker, batches := range work {
		wg.Go(func() { partials[worker], errs[worker] = aggregate(batches) })
	}
	wg.Wait()
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	var total []meanvar.State
	for _, partial := range partials {
		total = grown(total, len(partial))
		for g, s := range partial {
			total[g].Merge(s)
		}
	}
	return total, nil
}

func aggregate(batches []batch) (states []meanvar.State, err error) {
	for _, b := range batches {
		for i, g := range b.groups { // an engine that numbers its keys already knows how many there are
			if i < b.values.Len() && b.values.IsValid(i) {
				states = grown(states, int(g)+1)
			}
		}
		validity, offset := b.values.NullBitmapBytes(), b.values.Data().Offset()
		if err := meanvar.AddValidGroups(states, b.values.Float64Values(), b.groups, validity, offset); err != nil {
			return nil, err
		}
	}
	return states, nil
}

// grown appends empty states until there are n.
func grown(states []meanvar.State, n int) []meanvar.State {
	return append(states, make([]meanvar.State, max(n-len(states), 0))...)
}

// A labelled series has one sample for each step of a query, or NaN where it has none.
type labelled struct {
	label   string
	samples []float64
}

func stdDevBy(all []labelled, steps int) (map[string][]float64, error) {
	states := map[string][]meanvar.State{}
	for _, s := range all {
		if states[s.label] == nil {
			states[s.label] = make([]meanvar.State, steps)
		}
		if err := meanvar.AddRow(states[s.label], s.samples); err != nil {
			return nil, fmt.Errorf("a series of %q: %w", s.label, err)
		}
	}
	deviations := map[string][]float64{}
	for label, ofSteps := range states {
		for _, s := range ofSteps {
			deviations[label] = append(deviations[label], s.PopStdDev())
		}
	}
	return deviations, nil
}

// normalize adds a vector to the states of its features, and then turns it into z-scores in place.
func normalize(features []meanvar.State, vector []float32) error {
	if err := meanvar.AddRow(features, vector); err != nil {
		return err
	}
	const floor = 1e-8 // so that a constant feature gives 0
	for i, s := range features {
		vector[i] = float32((float64(vector[i]) - s.Mean()) / math.Sqrt(s.PopVariance()+floor))
	}
	return nil
}
