package moments

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Programs may fill a Summary by position. So its fields may neither grow nor move, although apidiff allows both.
func TestASummaryKeepsItsFieldsInOrder(t *testing.T) {
	assert.Equal(t,
		Summary{Count: 1, Skipped: 2, Mean: 3, Variance: 4, StdDev: 5, Skewness: 6, ExKurtosis: 7, Min: 8, Max: 9},
		Summary{1, 2, 3, 4, 5, 6, 7, 8, 9})
}
