package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOneLongKeyPadsNoOtherRow(t *testing.T) {
	long := strings.Repeat("z", 100_000)
	var text strings.Builder
	fmt.Fprintf(&text, "k,x\n%s,1\n", long)
	for i := range 2000 {
		fmt.Fprintf(&text, "k%d,1\n", i)
	}
	stdout, stderr, status := command(text.String(), "-by", "k", "-stats", "count")
	require.Zero(t, status, stderr)
	assert.Less(t, len(stdout), 2*text.Len())
	assert.Contains(t, stdout, "\n"+long+"  x           1\nk0     x           1\n")
}

func TestNotesOfOneKindAreCounted(t *testing.T) {
	const columns = 350
	row := func(cell string) string { return strings.Repeat(cell+",", columns) + "\n" }
	text := "# a comment\n" + row("c") + row("1") + row("2") + row("err") + row("3")
	_, stderr, status := command(text, "-stray", "skip")
	require.Zero(t, status, stderr)
	assert.Equal(t, 100, strings.Count(stderr, `"err" is not a number`))
	assert.Contains(t, stderr, "further notes of the same kind are not shown, 250 in all")
	assert.Contains(t, stderr, "comment was left out")
}
