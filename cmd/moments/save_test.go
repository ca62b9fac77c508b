package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

const twoColumns = "u,v\n1,10\n3,30\n"

func TestSaveReplacesOnlySavedFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.csv", "b.csv"} {
		require.NoError(t, os.WriteFile(name, []byte(twoColumns), 0o600))
	}
	require.NoError(t, os.WriteFile("t.moments", nil, 0o600))
	summaries(t, twoColumns, "-save", "t.moments")
	for _, c := range [][]string{
		{"not a saved one", "a.csv", "b.csv"},
		{"not a saved one", "a.csv"},
		{`would lose "v"`, "t.moments", "-columns", "u", "t.moments"},
		{`would lose "u"`, "t.moments", "-columns", "v"},
	} {
		before, stdin := fixture.Must(os.ReadFile(c[1])), fixture.Must(os.Open(c[1]))
		var stderr bytes.Buffer
		assert.Equal(t, 1, run(append([]string{"-save"}, c[1:]...), stdin, io.Discard, &stderr))
		assert.Contains(t, stderr.String(), c[0])
		assert.Equal(t, before, fixture.Must(os.ReadFile(c[1])))
		require.NoError(t, stdin.Close())
	}
	_, stderr, _ := command("u,v\n5,oops\n7,no\n", "-save", "t.moments", "t.moments", "-")
	assert.Contains(t, stderr, `would lose "v"`)

	summaries(t, "", "-save", "t.moments", "t.moments", "a.csv")
	_, all := summaries(t, "", "t.moments")
	assert.Equal(t, []int64{4, 4}, []int64{all[0].Count, all[1].Count})
}

func TestSaveKeepsLinksAndMode(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOOS == "js" {
		t.Skip("needs links and modes")
	}
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("deep/er", 0o700))
	links := map[string]string{"near": "deep/er", "deep/er/link": "../t.moments", "first": "near/link"}
	for link, target := range links {
		require.NoError(t, os.Symlink(target, link))
	}
	summaries(t, twoColumns, "-save", "first") // which dangles
	require.NoError(t, os.Chmod("deep/t.moments", 0o640))
	summaries(t, twoColumns, "-save", "first")
	assert.Equal(t, "near/link", fixture.Must(os.Readlink("first")))
	assert.Equal(t, os.FileMode(0o640), fixture.Must(os.Lstat("deep/t.moments")).Mode())
	assert.Len(t, fixture.Must(filepath.Glob("deep/*")), 2)
}

func TestGzipMayBePadded(t *testing.T) {
	var data bytes.Buffer
	for _, part := range []string{"1\n2\n", "6\n"} {
		w := gzip.NewWriter(&data)
		fixture.Must(w.Write([]byte(part)))
		require.NoError(t, w.Close())
	}
	_, all := summaries(t, data.String()+string(make([]byte, 5000)))
	assert.InDelta(t, 3, all[0].Mean, 0)
	_, stderr, _ := command(data.String() + "\x00\x00something else")
	assert.Contains(t, stderr, "gzip")
}

func TestSaveKeepsABackupOfAForgottenPart(t *testing.T) {
	t.Chdir(t.TempDir())
	summaries(t, "x\n1\n", "-save", "a.moments")
	summaries(t, "x\n2\n4\n", "-save", "b.moments")
	first := fixture.Must(os.ReadFile("a.moments"))

	_, stderr, status := command("", "-save", "a.moments", "b.moments")
	require.Zero(t, status)
	assert.Contains(t, stderr, "kept as a.moments.bak")
	assert.Equal(t, first, fixture.Must(os.ReadFile("a.moments.bak")))

	summaries(t, "", "-save", "a.moments", "b.moments")
	assert.Equal(t, first, fixture.Must(os.ReadFile("a.moments.bak.1")), "a second mistake keeps the first backup")

	// There is no backup if the target is an input, or if there is new data.
	summaries(t, "", "-save", "a.moments", "a.moments", "b.moments")
	summaries(t, "x\n1\n", "-save", "a.moments", "b.moments", "-")
	assert.Len(t, fixture.Must(os.ReadDir(".")), 4)
}

func TestSaveRefusesAReadOnlyFileAndAFlag(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("kept", nil, 0o444))
	_, stderr, status := command(twoColumns, "-save", "kept")
	assert.Equal(t, 1, status)
	assert.Contains(t, stderr, "read-only")
	assert.Empty(t, fixture.Must(os.ReadFile("kept")))

	_, _, status = command(twoColumns, "-save", "-json")
	assert.Equal(t, 2, status)
	assert.NoFileExists(t, "-json")
}

func TestAFileNamedTwiceGetsANote(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.csv", "b.csv"} {
		require.NoError(t, os.WriteFile(name, []byte(twoColumns), 0o600))
	}
	_, stderr, _ := command("", "a.csv", "b.csv")
	assert.Empty(t, stderr)
	_, stderr, _ = command("", "a.csv", "./a.csv")
	assert.Contains(t, stderr, "./a.csv: this file was named more than once")
	_, all := summaries(t, "", "a.csv", "./a.csv")
	assert.EqualValues(t, 4, all[0].Count)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailureToPrintSaysThatTheFileWasSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	var stderr bytes.Buffer
	assert.Equal(t, 1, run([]string{"-save", "t.moments"}, strings.NewReader(twoColumns), fullDisk{}, &stderr))
	assert.Regexp(t, "the states were saved in t.moments, .*no space left", stderr.String())
	_, all := summaries(t, "", "t.moments")
	assert.EqualValues(t, 2, all[0].Count)
}
