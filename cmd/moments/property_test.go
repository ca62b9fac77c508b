package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// A new rule of the reader must pass this test, and a new way of saving tables belongs among its habits.
func TestTablesGiveTheirFiguresOrARefusalWithTheCause(t *testing.T) {
	r := fixture.Seeded(39)
	rounds := fixture.Size(1, 1, 5)
	for i, first := range habits {
		t.Run(first.name, func(t *testing.T) {
			for _, second := range habits[i+1:] {
				for range rounds {
					delimiters := []string{",", ";", "\t", " "}
					if testing.Short() {
						delimiters = []string{pick(r, delimiters...)}
					}
					for _, delimiter := range delimiters {
						d := newDraft(r, delimiter)
						if d.takeUp(first) && d.takeUp(second) {
							checkDraft(t, d)
						}
					}
				}
			}
		})
	}
}

// takeUp applies a habit, if it goes with what the draft is so far.
func (d *draft) takeUp(h habit) bool {
	if h.when != nil && !h.when(d) {
		return false
	}
	h.apply(d)
	return true
}

func checkDraft(t *testing.T, d *draft) {
	t.Helper()
	text, all := d.text(), d.truths()
	sound := slices.DeleteFunc(slices.Clone(all), func(f truth) bool { return f.stray })
	strict := all
	if len(sound) < len(all) {
		strict = nil
	}
	for _, mode := range []struct {
		stray string
		want  []truth
	}{
		{"drop", sound},
		{"skip", all},
		{"error", strict},
	} {
		stdout, stderr, status := command(text, "-json", "-stray", mode.stray)
		context := []any{"-stray %s of\n%s%s", mode.stray, text, stderr}
		causes := slices.Clone(d.faults)
		if len(mode.want) == 0 {
			causes = append(causes, "is not a number")
		}
		if len(mode.want) == 0 || status != 0 && len(causes) > 0 {
			require.Equal(t, 1, status, context...)
			require.Regexp(t, `line \d+: .*(`+strings.Join(causes, "|")+")", stderr, context...)
			continue
		}

		require.Zero(t, status, context...)
		type result struct {
			Column string
			Count  int64
			Sum    float64
		}
		var got []result
		require.NoError(t, json.Unmarshal([]byte(stdout), &got))
		got = slices.DeleteFunc(got, func(c result) bool { return c.Count == 0 })
		require.Len(t, got, len(mode.want), context...)
		for i, want := range mode.want {
			require.Equal(t, want.name, got[i].Column, context...)
			require.Equal(t, want.count, got[i].Count, context...)
			require.InEpsilon(t, want.sum, got[i].Sum, 1e-13, context...)
		}
	}
}
