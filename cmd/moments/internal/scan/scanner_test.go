package scan

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The scanner reads back whatever encoding/csv writes.
func FuzzScanner(f *testing.F) {
	f.Add("a", "b,\"c\"\r\nd", "")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		var text bytes.Buffer
		rows := [][]string{{a, b, c}, {c, a}}
		require.NoError(t, csv.NewWriter(&text).WriteAll(rows))
		s := Scanner{rest: text.Bytes(), ended: true}
		s.SetRules(',', WordRule{})
		for _, row := range rows {
			require.NoError(t, s.Next())
			require.Len(t, s.Fields, len(row))
			for i, field := range s.Fields {
				assert.Equal(t, strings.Trim(row[i], " \t"),
					strings.Trim(strings.ReplaceAll(string(field), `""`, `"`), " \t"))
			}
		}
		assert.Empty(t, s.rest)
	})
}
