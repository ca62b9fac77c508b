package recipes

import (
	"fmt"
	"math"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

func ofEachRow(data []float32, width int) (mean, deviation []float64, err error) {
	rows := len(data) / max(width, 1)
	mean, deviation = make([]float64, rows), make([]float64, rows)
	err = moments.OfRows(moments.Summaries{Mean: mean, StdDev: deviation}, data, width, width)
	return mean, deviation, err
}

func meanOfEachList(lists *array.List) ([]float64, error) {
	values, ok := lists.ListValues().(*array.Float64)
	if !ok {
		return nil, fmt.Errorf("the array holds %v, not lists of float64", lists.DataType())
	}
	means := make([]float64, lists.Len())
	if len(means) == 0 {
		return means, nil
	}
	offsets := lists.Offsets()[lists.Data().Offset():][:len(means)+1]
	if err := moments.OfLists(moments.Summaries{Mean: means}, values.Float64Values(), offsets); err != nil {
		return nil, err
	}
	hasNulls := values.NullN() > 0
	for i := range means {
		if lists.IsNull(i) {
			means[i] = math.NaN()
			continue
		}
		for j := offsets[i]; hasNulls && j < offsets[i+1]; j++ {
			if values.IsNull(int(j)) {
				return nil, fmt.Errorf("list %d has a null in it", i)
			}
		}
	}
	return means, nil
}

func bollinger(prices []float64) (lower, middle, upper []float64, err error) {
	n := len(prices)
	lower, middle, upper = make([]float64, n), make([]float64, n), make([]float64, n)
	deviation := upper
	err = window.Rolling{Size: 20}.Fill(moments.Summaries{Mean: middle, StdDev: deviation, Population: true}, prices)
	for i, d := range deviation {
		lower[i], upper[i] = middle[i]-2*d, middle[i]+2*d
	}
	return lower, middle, upper, err
}

func addDecaying(b *moments.Bivariate, halfLife, elapsed, x, y float64) error {
	if !(halfLife > 0 && elapsed >= 0) {
		return fmt.Errorf("want a positive half-life and no negative time, not %v and %v", halfLife, elapsed)
	}
	// After about 1074 half-lives the factor would round to zero, which ScaleWeights refuses.
	factor := max(math.Exp2(-elapsed/halfLife), math.SmallestNonzeroFloat64)
	if err := b.ScaleWeights(factor); err != nil {
		return err
	}
	b.Add(x, y)
	return nil
}
