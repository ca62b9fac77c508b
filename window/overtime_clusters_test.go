package window

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/lanes"
)

// These are the windows of the picture in overtime_clusters.go.
func TestPlanByExample(t *testing.T) {
	var p plan
	planChunk(&p, []bounds{{0, 4}, {1, 6}, {1, 6}, {4, 7}, {5, 8}})
	require.Equal(t, 5, p.windows)
	assert.Equal(t, []lanes.Pick{{Frame: 4}, {Frame: 3}, {Frame: 3}, {}, {Frame: 3, Lane: 1}}, p.suffixes.picks[:5])
	assert.Equal(t, []lanes.Pick{{}, {Frame: 2}, {Frame: 2}, {Frame: 3}, {Lane: 1}}, p.prefixes.picks[:5])
	assert.Equal(t, []bounds{{4, 4}, {8, 8}, {}}, []bounds{p.middle(0), p.middle(1), p.middle(2)})
	assert.Equal(t, []int{4, 3}, []int{p.suffixes.length, p.prefixes.length})
}

// A suffix, a middle and a prefix must make each window, from frames that the scans store.
func TestPlansCoverEveryWindow(t *testing.T) {
	var p plan
	for _, l := range timelines {
		for _, span := range append(spans, 10*minMiddle, 10*maxSuffix) {
			t.Run(fmt.Sprint(l.name, " with a span of ", span), func(t *testing.T) {
				q := query{times: l.times(1000), span: span}
				windows := make([]bounds, len(q.times))
				q.findBounds(windows, q.times)
				for ; len(windows) > 0; windows = windows[p.windows:] {
					planChunk(&p, windows)
					require.Positive(t, p.windows)
					require.LessOrEqual(t, p.suffixes.length, maxSuffix)
					require.LessOrEqual(t, p.prefixes.length, maxPrefix)
					requireCovered(t, &p, windows[:p.windows])
				}
			})
		}
	}
}

func requireCovered(t *testing.T, p *plan, windows []bounds) {
	for i, want := range windows {
		suffix, prefix := p.suffixes.picks[i], p.prefixes.picks[i]
		middle := p.middle(int(suffix.Lane))
		got := bounds{middle.start - int(suffix.Frame), middle.end + int(prefix.Frame)}
		isStored := int(suffix.Frame) <= p.suffixes.length && int(prefix.Frame) <= p.prefixes.length
		holdsMiddle := suffix.Frame > 0 || middle.start == middle.end
		if got != want || suffix.Lane != prefix.Lane || !isStored || !holdsMiddle {
			require.Failf(t, "wrong picks", "window %v has %v and %v, about %v", want, suffix, prefix, middle)
		}
	}
}
