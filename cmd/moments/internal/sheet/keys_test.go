package sheet

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGroupsKeepTheirNumbersAsTheTableGrows(t *testing.T) {
	var g groups
	for range 2 {
		for i := range 5000 {
			key := fmt.Sprintf("%.d", i) // the first is empty
			got, err := g.Group([]byte(key))
			require.NoError(t, err)
			require.Equal(t, i, got)
			require.Equal(t, Key(key), g.Key(i))
		}
	}
	require.Equal(t, 5000, g.Groups())
}
