package rolling

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/lanes"
)

// These are the windows of the picture in time_clusters.go.
func TestPlanByExample(t *testing.T) {
	var p plan
	planChunk(&p, []bounds{{0, 4}, {1, 6}, {1, 6}, {4, 7}, {5, 8}})
	require.Equal(t, 5, p.windows)
	assert.Equal(t, []lanes.Pick{{Frame: 4}, {Frame: 3}, {Frame: 3}, {}, {Frame: 3, Lane: 1}}, p.suffixes.picks[:5])
	assert.Equal(t, []lanes.Pick{{}, {Frame: 2}, {Frame: 2}, {Frame: 3}, {Lane: 1}}, p.prefixes.picks[:5])
	assert.Equal(t, []bounds{{4, 4}, {8, 8}, {}}, []bounds{p.shared(0), p.shared(1), p.shared(2)})
	assert.Equal(t, []int{4, 3}, []int{p.suffixes.length, p.prefixes.length})
}

// A suffix, a shared range and a prefix must make each window, from frames that the scans store.
func TestPlansCoverEveryWindow(t *testing.T) {
	var p plan
	for _, l := range fixture.Timelines {
		for _, span := range append(fixture.Spans, 10*minShared, 10*maxSuffix) {
			t.Run(fmt.Sprint(l.Name, " with a span of ", span), func(t *testing.T) {
				q := query{times: l.Times(1000), span: span}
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
		shared := p.shared(int(suffix.Lane))
		got := bounds{shared.start - int(suffix.Frame), shared.end + int(prefix.Frame)}
		isStored := int(suffix.Frame) <= p.suffixes.length && int(prefix.Frame) <= p.prefixes.length
		holdsShared := suffix.Frame > 0 || shared.start == shared.end
		if got != want || suffix.Lane != prefix.Lane || !isStored || !holdsShared {
			require.Failf(t, "wrong picks", "window %v has %v and %v, about %v", want, suffix, prefix, shared)
		}
	}
}
