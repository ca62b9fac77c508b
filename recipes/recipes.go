// Package recipes holds the code of docs/recipes.md, so that it is run against the real
// libraries. It is its own module, which keeps them out of users' builds. Copy from it; it
// is not an API.
package recipes

import (
	"fmt"
	"math"
	"slices"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"gonum.org/v1/gonum/mat"

	"github.com/moments/moments"
)

func ofColumns(m *mat.Dense) ([]moments.State, error) {
	raw := m.RawMatrix()
	states := make([]moments.State, raw.Cols)
	if raw.Rows == 0 {
		return states, nil
	}
	return states, moments.AddColumns(states, raw.Data[:(raw.Rows-1)*raw.Stride+raw.Cols], raw.Stride)
}

func ofArray(a *array.Float64) (moments.State, error) {
	return moments.OfValid(a.Float64Values(), a.NullBitmapBytes(), a.Data().Offset())
}

func ofChunked(c *arrow.Chunked) (total moments.State, err error) {
	for _, chunk := range c.Chunks() {
		floats, ok := chunk.(*array.Float64)
		if !ok {
			return moments.State{}, fmt.Errorf("the array holds %v, not float64", c.DataType())
		}
		s, err := ofArray(floats)
		if err != nil {
			return moments.State{}, err
		}
		total.Merge(s)
	}
	return total, nil
}

type order struct {
	Shop  string
	Price float64
}

// A pricer keeps its slice between calls, so each goroutine needs one of its own.
type pricer struct{ prices []float64 }

func (p *pricer) meanVariance(orders []order) (mean, variance float64, count int) {
	prices := slices.Grow(p.prices[:0], len(orders))[:len(orders)]
	for i := range orders {
		prices[i] = orders[i].Price
	}
	p.prices = prices
	return moments.PopMeanVariance(prices)
}

func strictVariance(xs []float64) float64 {
	_, variance, count := moments.PopMeanVariance(xs)
	if count < len(xs) {
		return math.NaN()
	}
	return variance
}

func byShop(shops []string, prices []float64) (names []string, states []moments.State, err error) {
	numbers, groups := map[string]int{}, make([]int, len(shops))
	for i, shop := range shops {
		number, seen := numbers[shop]
		if !seen {
			number = len(names)
			numbers[shop] = number
			names = append(names, shop)
		}
		groups[i] = number
	}
	states = make([]moments.State, len(names))
	return names, states, moments.AddGroups(states, prices, groups)
}
