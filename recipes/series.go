package recipes

import (
	"fmt"
	"math"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/moments/moments"
)

func ofEachRow(data []float32, width int) (mean, deviation []float64, err error) {
	rows := len(data) / max(width, 1)
	mean, deviation = make([]float64, rows), make([]float64, rows)
	err = moments.OfRows(moments.Summaries{Mean: mean, StdDev: deviation}, data, width, width)
	return mean, deviation, err
}

// The lists of a view need not follow one another, so its type is left out.
type listArray interface {
	*array.List | *array.LargeList
	array.ListLike
}

func meanOfEachList[L listArray](lists L) ([]float64, error) {
	values, ok := lists.ListValues().(*array.Float64)
	if !ok {
		return nil, fmt.Errorf("the array holds %v, not lists of float64", lists.DataType())
	}
	means, offsets := make([]float64, lists.Len()), make([]int64, lists.Len()+1)
	for i := range means {
		offsets[i], offsets[i+1] = lists.ValueOffsets(i)
	}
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

func ofSparseRow(stored []float64, width int) (moments.State, error) {
	s := moments.Of(stored)
	err := s.AddWeighted(0, float64(width-len(stored)))
	return s, err
}
