package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLinesReadsOnlyThoseLines(t *testing.T) {
	const text = "x\n1\n2\n4\n8\n16\n32"
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for list, want := range map[string]float64{
			"1-": 63, "1,3": 2, "1,3-4,6-": 54, "1-2, 3": 3, "2-3,7-900": 35, "7": 32,
		} {
			_, all := summaries(t, strings.ReplaceAll(text, "\n", lineEnd), "-lines", list)
			assert.InDelta(t, want, all[0].Mean*float64(all[0].Count), 1e-12, "%s with %q", list, lineEnd)
		}
	}
	names, all := summaries(t, text, "-lines", "1-3", "-lines", "5", "-skip", "2")
	assert.Equal(t, []any{"value", 5.0}, []any{names[0], all[0].Mean})
}

func TestLinesKeepsTheNumbersOfTheFile(t *testing.T) {
	const text = "title\nx,y\n\"junk\n1,2\n\n3,4\n5,oops\n7,8\n"
	_, stderr, _ := command(text, "-lines", "2,4,7-", "-stray", "error")
	assert.Contains(t, stderr, `line 7: column "y": "oops"`)
}

// The layout must come from the lines that were chosen, and not from the start of the file.
func TestLinesMayLieFarApart(t *testing.T) {
	const gap = 40_000
	text := "a;b\n" + strings.Repeat("no table here, 1\n", gap) + "1,5;2\n2,5;4\n"
	names, all := summaries(t, text, "-lines", fmt.Sprint("1,", gap+2, "-"))
	assert.Equal(t, []any{[]string{"a", "b"}, 2.0, 3.0}, []any{names, all[0].Mean, all[1].Mean})
}

func TestABadListOfLinesIsBadUsage(t *testing.T) {
	for list, cause := range map[string]string{
		"": "malformed", "a": "malformed", "0": "malformed", "-5": "malformed", "1,,2": "malformed",
		"1--3": "malformed", "+1": "malformed", "1-99999999999999999999": "malformed",
		"5-3": `"5-3" falls`, "7,3": `falls at "3"`, "1-5,5-8": `falls at "5-8"`, "4-,9": `falls at "9"`,
	} {
		_, stderr, status := command("1\n", "-lines", list)
		assert.Equal(t, 2, status, list)
		assert.Contains(t, stderr, cause)
	}
	_, stderr, status := command("1\n", "-lines", "2-")
	assert.Equal(t, []any{1, "moments: standard input: -lines leaves no lines\n"}, []any{status, stderr})
}

func TestLinesMustNotCutAQuotedCell(t *testing.T) {
	for _, text := range []string{
		"x,t\n1,\"a \"\"b\"\"\nc\nd\"\n2,e\n", "t,x\n\"a\n\n\",1\ne,2\n", "x;t\r\n1;\"a\r\nb\r\nc\"\r\n2;\"e\"",
	} {
		for _, list := range []string{"1-2", "1-3,5", "1,3-", "1,4-", "1-2,4-"} {
			stdout, stderr, status := command(text, "-lines", list)
			assert.Equal(t, []any{1, ""}, []any{status, stdout}, list)
			assert.Contains(t, stderr, "-lines cuts the quoted cell on lines 2 to 4", list)
		}
		for list, want := range map[string]float64{"1-4": 1, "1,5": 2, "1-2,3-": 1.5} {
			_, all := summaries(t, text, "-lines", list)
			assert.InDelta(t, want, all[0].Mean, 0, list)
		}
	}
	_, all := summaries(t, "x,t\n1,\"a\n3,b\"\n", "-lines", "1,3", "-quotes=false")
	assert.InDelta(t, 3, all[0].Mean, 0)
}
