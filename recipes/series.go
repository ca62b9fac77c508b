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
	if !ok || values.NullN() > 0 {
		return nil, fmt.Errorf("want lists of float64 without nulls in them, not this %v", lists.DataType())
	}
	means := make([]float64, lists.Len())
	if len(means) == 0 {
		return means, nil
	}
	offsets := lists.Offsets()[lists.Data().Offset():][:len(means)+1]
	return means, moments.OfLists(moments.Summaries{Mean: means}, values.Float64Values(), offsets)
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
	if err := b.ScaleWeights(math.Exp2(-elapsed / halfLife)); err != nil {
		return err
	}
	b.Add(x, y)
	return nil
}
